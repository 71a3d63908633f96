using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds a path through the arrays and instances of a .htpn model, such as segment[i + 1].applied.</summary>
internal sealed class PathBinder(ExpressionBinder expressions, BindingContext context)
{
    /// <summary>What the first word stands for; null if the name is not a path.</summary>
    public Value? FindRoot(NameSyntax name)
    {
        string first = name.Parts[0].Name.Text;
        bool isBuiltIn = name.BareWord is not null && BuiltInNames.Conditions.ContainsKey(first);
        return context.FindRangeVariable(first) is not null || isBuiltIn ? null : context.Model?.Find(first);
    }

    public Value? Bind(NameSyntax name, Value root)
    {
        if (expressions.Names.StartsHyphenatedName(name.Span))
        {
            return null;
        }

        var selectors = new List<Selector>();
        foreach (var part in name.Parts)
        {
            selectors.Add(new Selector(part.Name.Span, part.Name.Text, null));
            foreach (var index in part.Indices)
            {
                if (expressions.BindIndex(index) is not { } value)
                {
                    return null;
                }

                if (Units.HasDimension(value.Unit))
                {
                    return context.Report(Problem.Unit, index.Span,
                        $"an index must be a plain number, but this is {Units.Describe(value.Unit)}", "divide it by its step");
                }

                selectors.Add(new Selector(index.Span, null, value));
            }
        }

        return Follow(root, selectors, 1, selectors[0].Member!);
    }

    /// <param name="path">What has been followed so far, for messages.</param>
    private Value? Follow(Value from, List<Selector> selectors, int next, string path)
    {
        var value = from.Force();
        if (value is Refusal refusal)
        {
            return context.Report(refusal.Problem, selectors[0].Span, refusal.Message, refusal.Hint);
        }

        if (value is null || next == selectors.Count)
        {
            return value;
        }

        var selector = selectors[next];
        switch (value, selector)
        {
            case (Quantity { Inner: { } inner }, { Member: not null }):
                return Follow(inner, selectors, next, path);
            case (Members members, { Member: { } member }):
                return members.Find(member) is { } found
                    ? Follow(found, selectors, next + 1, $"{path}.{member}")
                    : FollowFlat(members, selectors, next, path);
            case (ArrayValue array, { Index.Constant: { } index }):
                return index.TryGetInteger(out long whole) && array.Items.TryGetValue(whole, out var item)
                    ? Follow(item, selectors, next + 1, $"{path}[{index}]")
                    : context.Report(Problem.InvalidValue, selector.Span,
                        $"the index {index} is out of range for '{path}'", DescribeIndices(array));
            case (ArrayValue array, { Index: not null }):
                return FollowEach(array, selectors, next, path);
            case (_, { Member: null }):
                return context.Report(Problem.WrongKind, selector.Span, $"'{path}' is {value.Noun}, which takes no index",
                    "remove the index");
            default:
                string hint = value is ArrayValue ? "add an index" : "remove the dot";
                return context.Report(
                    Problem.WrongKind, selector.Span, $"'{path}' is {value.Noun}, which has no members", hint);
        }
    }

    /// <summary>An index that depends on the marking may pick any item.</summary>
    private Value? FollowEach(ArrayValue array, List<Selector> selectors, int next, string path)
    {
        array.IsClosed = true;
        long[] keys = [.. array.Items.Keys.Order()];
        var followed = keys.Select(key => Follow(array.Items[key], selectors, next + 1, $"{path}[{key}]"));
        Value[] items = [.. followed.TakeWhile(item => item is not null).OfType<Value>()];
        var lookup = new Lookup(selectors[next].Span, path, selectors[next].Index!.Expression, keys);
        return items.Length < keys.Length ? null : Choose(lookup, items);
    }

    /// <summary>The names of an imported net are flat, whatever dots and brackets they have.</summary>
    private Quantity? FollowFlat(Members instance, List<Selector> selectors, int next, string path)
    {
        var rest = selectors.Skip(
            next).Select(selector => selector.Member is { } word ? "." + word : $"[{selector.Index!.Constant}]");
        string member = string.Concat(rest)[1..];
        string name = $"{path}.{member}";
        var first = selectors[next];
        if (instance.Find(member) is { } found)
        {
            return expressions.AsQuantity(found.Force(), first.Span);
        }

        if (context.Environment.FindValue(name) is { } place)
        {
            return place;
        }

        if (context.Environment.FindTransition(name) is not null)
        {
            return expressions.Names.ReportUnknownValue(selectors[0].Span, name);
        }

        string hint = context.Suggest(first.Member!, instance.Names, "names in it");
        return context.Report(Problem.UnknownName, first.Span, $"'{path}' has no '{first.Member}'", hint);
    }

    private string DescribeIndices(ArrayValue array)
    {
        if (array.Items.Count == 0 || !NearestName.IsWorthSeeking(context.Diagnostics))
        {
            return $"it has {(array.Items.Count == 0 ? "no items" : Plural.Of(array.Items.Count, "item"))}";
        }

        long first = array.Items.Keys.Min(), last = array.Items.Keys.Max();
        return $"its indices run from {first} to {last}{(last - first >= array.Items.Count ? ", with gaps" : "")}";
    }

    /// <summary>The item at an index that depends on the marking. Among rows it is a row of such choices.</summary>
    private Value? Choose(Lookup lookup, Value[] items)
    {
        if (!context.Spend(items.Length, lookup.Span))
        {
            return null;
        }

        if (items is [ArrayValue first, ..] && items.All(item => HasSameIndices(item, first)))
        {
            return ArrayValue.Of(first.Items.Keys.Select(key => (key, ChooseInColumn(lookup, items, key))));
        }

        if (items.Length == 0 || !items.All(item => item is Quantity))
        {
            return context.Report(Problem.NotConstant, lookup.Span,
                $"this index depends on the marking, so '{lookup.Path}' must hold values, or rows of one length",
                "use a constant index, or go on to a single value");
        }

        Operand[] cells = [.. items.Select(item => new Operand(lookup.Span, (Quantity)item))];
        var undefined = new Undefined(
            $"the index of '{lookup.Path}' at {context.Source.LocationOf(lookup.Span.Start)} is out of range");
        return expressions.Arithmetic.CommonUnit("choose between", cells) is { } unit
            ? new Quantity(SearchTree(0, cells.Length), unit)
            : null;

        Choice SearchTree(int start, int end)
        {
            int middle = (start + end) / 2;
            var key = new Constant(lookup.Keys[middle]);
            return end - start == 1
                ? new Choice(new Comparison(lookup.Index, Relation.Equal, key), cells[start].Expression, undefined)
                : new Choice(
                    new Comparison(lookup.Index, Relation.Less, key), SearchTree(start, middle), SearchTree(middle, end));
        }
    }

    private Value? ChooseInColumn(Lookup lookup, Value[] rows, long key)
    {
        Value[] column = [.. rows.Select(row => ((ArrayValue)row).Items[key].Force()).OfType<Value>()];
        return column.Length < rows.Length
            ? null
            : context.Model!.Limits.Nested(context.Source, lookup.Span, () => Choose(lookup, column));
    }

    private static bool HasSameIndices(Value item, ArrayValue other) =>
        item is ArrayValue row && row.Items.Count == other.Items.Count && row.Items.Keys.All(other.Items.ContainsKey);

    /// <summary>One step of a path: a member, or an index.</summary>
    private sealed record Selector(TextSpan Span, string? Member, Quantity? Index);

    private sealed record Lookup(TextSpan Span, string Path, Expression Index, long[] Keys);
}
