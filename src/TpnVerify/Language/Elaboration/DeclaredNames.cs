using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Spells the names of declarations, and enters them in frames.</summary>
internal static class DeclaredNames
{
    public const string RenameHint = "rename one of them; in a 'for', give the name an index, as in p[i]";

    /// <returns>Null after an error.</returns>
    public static long[]? IndicesOf(Frame frame, DeclaredName name)
    {
        var bound = name.Indices.Select(index => ConstantBinder.BindRange(frame, index.Low, index.High)?.Low);
        long[] indices = [.. bound.OfType<long>()];
        return indices.Length == name.Indices.Count ? indices : null;
    }

    public static string Spell(DeclaredName name, long[] indices) =>
        name.Word.Text + string.Concat(indices.Select(index => $"[{(Rational)index}]"));

    /// <summary>
    /// Gives a name, or one item of an array, its meaning. An empty <see cref="ArrayValue"/> only says that the array
    /// exists.
    /// </summary>
    /// <param name="home">The frame that is to hold the name.</param>
    /// <param name="frame">The frame in which the declaration stands.</param>
    public static void Enter(Frame home, Frame frame, DeclaredName name, long[] indices, NameKind kind, Value value)
    {
        var (word, span) = (name.Word.Text, name.Word.Span);
        if (kind is not (NameKind.Place or NameKind.Var) && BuiltInNames.Has(word, asFunction: value is FunctionValue))
        {
            throw frame.Error(Problem.Duplicate, span, $"'{word}' is built in", "choose another name");
        }

        if (!home.Entries.TryGetValue(word, out var entry))
        {
            home.Entries[word] = entry = new Entry(kind, indices.Length == 0 ? value : new ArrayValue(), span);
        }

        var held = entry.Kind == kind ? entry.Value : Deferred.Failed;
        for (int level = 0; level < indices.Length; level++)
        {
            if (held is not ArrayValue array)
            {
                throw Clash();
            }

            if (array.Items.TryGetValue(indices[level], out held))
            {
                continue;
            }

            if (array.IsClosed)
            {
                throw frame.Error(Problem.Cycle, span, $"this adds to '{word}', but depends on all of '{word}'",
                    "break the circle with a const");
            }

            held = level == indices.Length - 1 ? value : new ArrayValue();
            array.Items[indices[level]] = held;
        }

        if (!ReferenceEquals(held, value) && !(held is ArrayValue && value is ArrayValue))
        {
            throw Clash();
        }

        InputException Clash() => frame.Error(
            Problem.Duplicate, span,
            $"'{Spell(name, indices)}' is already declared, on line {frame.Locate(entry.Span).Line}", RenameHint);
    }
}
