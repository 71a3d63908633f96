using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Declares the place, variable or event of one statement, or a whole array of them.</summary>
/// <param name="variable">Null for a place.</param>
internal sealed class PlaceDeclarer(
    Frame frame, PlaceStatement statement, (long Low, Int128 Count)[] ranges, VariableRange? variable)
{
    /// <summary>A row of an array takes memory even if it is empty, when no limit on places counts it.</summary>
    private const int StepsPerRow = 16;

    private NameKind Kind => variable is null ? NameKind.Place : NameKind.Var;

    private TextSpan InitialSpan => statement.Initial!.Span;

    public static Frame[]? Declare(Frame frame, PlaceStatement statement)
    {
        var indices = statement.Name.Indices;
        var ranges = indices.Select(
            index => ConstantBinder.BindRange(frame, index.Low, index.High)).OfType<(long Low, Int128 Count)>().ToArray();
        var variable = statement.Range is null ? null : VariableRangeBinder.Bind(frame, statement.Range);
        var initial = statement.Initial is null
            ? null
            : KindBinder.Bind(NameKind.Const, frame, statement.Initial, "an initial value");
        bool failed = ranges.Length < indices.Count
            || (variable is null && statement.Range is not null)
            || (initial is null && statement.Initial is not null);
        if (failed)
        {
            return null;
        }

        var size = ranges.Aggregate(Int128.One, (total, range) => Int128.Min(total * Int128.Max(range.Count, 1), int.MaxValue));
        frame.Nodes.MakeRoom(size, frame, statement.Span);
        if (statement.Initial is ListSyntax list)
        {
            frame.Log.NoteFixedCount(frame.Source, list.Items);
        }

        new PlaceDeclarer(frame, statement, ranges, variable).Fill([], initial);
        return [];
    }

    /// <summary>Declares all that the indices so far lead to.</summary>
    private void Fill(long[] indices, Value? initial)
    {
        if (indices.Length == ranges.Length)
        {
            AddPlace(indices, initial);
            return;
        }

        var (low, count) = ranges[indices.Length];
        var list = statement.Name.Indices[indices.Length].High is null ? null : initial as ArrayValue;
        if (list is not null && list.Items.Count != count)
        {
            throw frame.Error(Problem.InvalidValue, InitialSpan,
                $"this list has {list.Items.Count} items for {count} places", "give one for each");
        }

        long[]? keys = list?.Items.Keys.Order().ToArray();
        frame.Limits.Spend(StepsPerRow, frame.Source, statement.Span);
        DeclaredNames.Enter(frame.Root, frame, statement.Name, indices, Kind, new ArrayValue());
        for (int step = 0; step < count; step++)
        {
            Fill([.. indices, low + step], list is null ? initial : list.Items[keys![step]].Force());
        }
    }

    private void AddPlace(long[] indices, Value? initial)
    {
        string local = DeclaredNames.Spell(statement.Name, indices);
        var place = new Place(frame.Instance.Prefix + local, initial is null ? 0 : TokensFor(initial))
        {
            Label = statement.Label,
            Module = frame.Instance.Module,
            Variable = variable,
            Role = statement.IsEvent ? PlaceRole.Event : PlaceRole.Ordinary,
            Source = frame.Locate(statement.Span),
        };
        var value = PlaceFusion.Find(frame.Instance, local, place) ?? frame.Nodes.Add(place, frame, statement.Span);
        if (statement.IsEvent && value is Quantity { Expression: PlaceValue own })
        {
            frame.Nodes.Events[own.Place] = (frame, statement.Span);
        }

        DeclaredNames.Enter(frame.Root, frame, statement.Name, indices, Kind, value);
    }

    private int TokensFor(Value initial)
    {
        if (initial is not Quantity { Constant: { } value } quantity)
        {
            throw frame.Error(
                Problem.WrongKind, InitialSpan, "one place cannot start with a list",
                "give a number, or declare an array such as p[1..3]");
        }

        UnitCheck.Require(
            frame, InitialSpan, quantity, variable?.Unit ?? Unit.None, variable is null ? "a place" : "this variable");
        if (variable is { Unit: var unit } range)
        {
            return range.TokensFor(value)
                ?? throw frame.Error(Problem.InvalidValue, InitialSpan, $"the variable cannot hold {unit.Format(value)}",
                $"it runs from {unit.Format(range.Low)} to {unit.Format(range.High)} in steps of {unit.Format(range.Step)}");
        }

        if (!value.TryGetInteger(out long tokens) || tokens is < 0 or > NetLimits.MaxTokens)
        {
            throw frame.Error(
                Problem.InvalidValue, InitialSpan, $"a place cannot hold {value} tokens",
                $"give a whole number from 0 to {NetLimits.MaxTokens}");
        }

        return (int)tokens;
    }
}
