using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Testing.Oracles;

/// <summary>The marking after a firing, and the transitions that keep their clocks across it.</summary>
internal sealed record OracleFiring(int[] Marking, IReadOnlySet<int> Persistent);

/// <summary>The untimed firing rule and the value of expressions, written from the semantics. It reads the net as data only.</summary>
internal sealed class OracleRule(Net net)
{
    public Net Net => net;

    public int[] InitialMarking() => [.. net.Places.Select(place => place.InitialTokens)];

    public int[] Enabled(int[] marking) => [.. Enumerable.Range(0, net.Transitions.Count).Where(t => IsEnabled(t, marking))];

    public bool IsEnabled(int transition, int[] marking) =>
        net.Transitions[transition].Arcs.All(arc => arc.Kind switch
        {
            ArcKind.Input or ArcKind.Read => marking[arc.Place] >= WeightOf(arc, marking),
            ArcKind.Inhibitor => marking[arc.Place] < arc.Weight,
            _ => true,
        })
        && (net.Transitions[transition].Guard is not { } guard || Holds(guard, marking));

    public bool IsInScope(int[] marking) => net.Scopes.All(scope => Holds(scope.Condition, marking));

    public bool IsRunning(int transition, int[] marking) =>
        net.Transitions[transition].Arcs.All(arc => arc.Kind switch
        {
            ArcKind.Stopwatch => marking[arc.Place] >= arc.Weight,
            ArcKind.StopwatchInhibitor => marking[arc.Place] < arc.Weight,
            _ => true,
        })
        && (net.Transitions[transition].Running is not { } running || Holds(running, marking));

    public bool Outranks(int higher, int lower) =>
        net.Transitions[higher].Priority > net.Transitions[lower].Priority
        || net.Transitions[higher].Above.Any(below => below == lower || Outranks(below, lower));

    public OracleFiring Fire(int transition, int[] before)
    {
        var arcs = net.Transitions[transition].Arcs.ToLookup(arc => arc.Kind);
        int[] between = [.. before];
        foreach (var arc in arcs[ArcKind.Input])
        {
            between[arc.Place] -= WeightOf(arc, before);
        }

        foreach (var arc in arcs[ArcKind.Reset])
        {
            between[arc.Place] = 0;
        }

        int[] after = [.. between];
        foreach (var arc in arcs[ArcKind.Output])
        {
            after[arc.Place] = checked(after[arc.Place] + WeightOf(arc, before));
        }

        foreach (var update in net.Transitions[transition].Updates)
        {
            var value = ValueOf(update.Value, after);
            after[update.Place] = Count(net.Places[update.Place].Variable is { } range ? (value - range.Low) / range.Step : value);
        }

        return new OracleFiring(after, Enabled(before).Where(t => t != transition && IsEnabled(t, between) && IsEnabled(t, after)).ToHashSet());
    }

    public bool Holds(Expression condition, int[] marking) => condition switch
    {
        Not => !Holds(condition.Operands[0], marking),
        AllOf => condition.Operands.All(operand => Holds(operand, marking)),
        AnyOf => condition.Operands.Any(operand => Holds(operand, marking)),
        IsEnabled enabled => IsEnabled(enabled.Transition, marking),
        IsDeadlock => Enabled(marking).Length == 0 && IsInScope(marking),
        Comparison comparison => Relates(ValueOf(condition.Operands[0], marking), comparison.Relation, ValueOf(condition.Operands[1], marking)),
        Condition => throw new NotSupportedException($"The oracle does not know {condition.GetType().Name}."),
        _ => ValueOf(condition, marking) != 0,
    };

    public Rational ValueOf(Expression expression, int[] marking) => expression switch
    {
        Constant constant => constant.Value,
        PlaceValue { Variable: { } range } value => range.Low + (range.Step * marking[value.Place]),
        PlaceValue value => marking[value.Place],
        Choice => ValueOf(expression.Operands[Holds(expression.Operands[0], marking) ? 1 : 2], marking),
        Arithmetic sum => sum.Operands.Select(operand => ValueOf(operand, marking)).Aggregate((a, b) => Apply(a, sum.Operator, b)),
        Condition => Holds(expression, marking) ? 1 : 0,
        _ => throw new NotSupportedException($"The oracle does not know {expression.GetType().Name}."),
    };

    private int WeightOf(Arc arc, int[] marking) => arc.VaryingWeight is { } weight ? Count(ValueOf(weight, marking)) : arc.Weight;

    private static int Count(Rational value) =>
        value.IsInteger && value >= 0 ? (int)value.Numerator : throw new NotSupportedException($"{value} is not a token count.");

    private static bool Relates(Rational a, Relation relation, Rational b) => relation switch
    {
        Relation.Equal => a == b,
        Relation.NotEqual => a != b,
        Relation.Less => a < b,
        Relation.LessOrEqual => a <= b,
        Relation.Greater => a > b,
        _ => a >= b,
    };

    private static Rational Apply(Rational a, ArithmeticOperator operation, Rational b) => operation switch
    {
        ArithmeticOperator.Add => a + b,
        ArithmeticOperator.Subtract => a - b,
        ArithmeticOperator.Multiply => a * b,
        ArithmeticOperator.Divide => a / b,
        ArithmeticOperator.Min => a < b ? a : b,
        ArithmeticOperator.Max => a > b ? a : b,
        ArithmeticOperator.Floor => (a / b).Floor() * b,
        _ => (a / b).Ceiling() * b,
    };
}
