using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Elaboration;

// Places and variables, alone and in arrays.
internal sealed partial class Elaborator
{
    /// <summary>A row of an array takes memory even if it is empty, when no limit on places counts it.</summary>
    private const int StepsPerRow = 16;

    private Frame[]? DeclarePlaces(Frame frame, PlaceStatement statement)
    {
        var name = statement.Name;
        var ranges = name.Indices.Select(index => RangeOf(frame, index)).OfType<(long Low, Int128 Count)>().ToArray();
        var variable = statement.Range is { } syntax ? BindRange(frame, syntax) : null;
        var initial = statement.Initial is null ? null : BindAs(NameKind.Const, frame, statement.Initial, "an initial value");
        if (ranges.Length < name.Indices.Count || (variable is null && statement.Range is not null) || (initial is null && statement.Initial is not null))
        {
            return null;
        }

        Nodes.MakeRoom(
            ranges.Aggregate(Int128.One, (total, range) => Int128.Min(total * Int128.Max(range.Count, 1), int.MaxValue)), frame, statement.Span);
        var kind = variable is null ? NameKind.Place : NameKind.Var;
        if (statement.Initial is ListSyntax items)
        {
            NoteFixedCount(frame, items.Items);
        }

        Fill([], initial);
        return [];

        void Fill(long[] indices, Value? start)
        {
            if (indices.Length == ranges.Length)
            {
                string local = Spell(name, indices);
                var place = new Place(frame.Instance.Prefix + local, start is null ? 0 : TokensFor(frame, statement.Initial!.Span, start, variable))
                {
                    Label = statement.Label,
                    Module = frame.Instance.Module,
                    Variable = variable,
                    Role = statement.IsEvent ? PlaceRole.Event : PlaceRole.Ordinary,
                    Source = frame.Locate(statement.Span),
                };
                var value = Fuse(frame.Instance, local, place) ?? Nodes.Add(place, frame, statement.Span);
                if (statement.IsEvent && value is Quantity { Expression: PlaceValue own })
                {
                    _events[own.Place] = (frame, statement.Span);
                }

                Enter(frame.Root, frame, name, indices, kind, value);
                return;
            }

            var (low, count) = ranges[indices.Length];
            var list = name.Indices[indices.Length].High is null ? null : start as Table;
            if (list is not null && list.Items.Count != count)
            {
                throw frame.Error(statement.Initial!.Span, $"this list has {list.Items.Count} items for {count} places", "give one for each");
            }

            long[]? keys = list?.Items.Keys.Order().ToArray();
            Work.Spend(StepsPerRow, frame.Source, statement.Span);
            Enter(frame.Root, frame, name, indices, kind, new Table());
            for (int step = 0; step < count; step++)
            {
                Fill([.. indices, low + step], list is null ? start : list.Items[keys![step]].Force());
            }
        }
    }

    private static int TokensFor(Frame frame, TextSpan span, Value initial, VariableRange? range)
    {
        if (initial is not Quantity { Constant: { } value } quantity)
        {
            throw frame.Error(span, "one place cannot start with a list", "give a number, or declare an array such as p[1..3]");
        }

        RequireUnit(frame, span, quantity, range?.Unit ?? Unit.None, range is null ? "a place" : "this variable");
        if (range is not null)
        {
            return range.TokensFor(value) ?? throw frame.Error(span, $"the variable cannot hold {range.Unit.Format(value)}",
                $"it runs from {range.Unit.Format(range.Low)} to {range.Unit.Format(range.High)} in steps of {range.Unit.Format(range.Step)}");
        }

        return value.TryGetInteger(out long tokens) && tokens is >= 0 and <= NetLimits.MaxTokens
            ? (int)tokens
            : throw frame.Error(span, $"a place cannot hold {value} tokens", $"give a whole number from 0 to {NetLimits.MaxTokens}");
    }

    private VariableRange? BindRange(Frame frame, VariableSyntax syntax)
    {
        const string Role = "the range of a variable";
        Quantity? low = ConstantOf(frame, syntax.Low, Role), high = ConstantOf(frame, syntax.High, Role);
        var step = syntax.Step is null ? null : ConstantOf(frame, syntax.Step, Role);
        if (low is null || high is null || (step is null && syntax.Step is not null))
        {
            return null;
        }

        var span = syntax.Low.Span;
        var unit = new[] { high, low, step }.FirstOrDefault(part => part is not null && part.Unit != Unit.None)?.Unit ?? Unit.None;
        RequireUnit(frame, span, low, unit, "this range");
        RequireUnit(frame, syntax.High.Span, high, unit, "this range");
        if (step is not null)
        {
            RequireUnit(frame, syntax.Step!.Span, step, unit, "this range");
        }
        else if (unit.Symbol.Length > 0)
        {
            throw frame.Error(span, $"a range in '{unit.Symbol}' needs a step", $"add one, as in 'step 1 {unit.Symbol}'");
        }

        Rational from = low.Constant!.Value, to = high.Constant!.Value, size = step?.Constant ?? 1;
        if (size.Sign <= 0 || to < from)
        {
            throw frame.Error(span, "a range must run upwards", "put the lowest value first, and use a step above zero");
        }

        return ((to - from) / size).TryGetInteger(out long steps) && steps <= NetLimits.MaxTokens
            ? new VariableRange(from, size, (int)steps, unit)
            : throw frame.Error(span, $"steps of {unit.Format(size)} do not lead from {unit.Format(from)} to {unit.Format(to)}",
                $"make the range a whole number of steps, at most {NetLimits.MaxTokens}");
    }
}
