using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Language.Writing;

/// <summary>Writes stochastic measures as .htpn text. Their constants are bare SI numbers, so each takes the unit that makes the whole fit.</summary>
internal sealed class StochasticQueryWriter(FormulaWriter formulas, HtpnNames names, Unit time)
{
    public string Of(StochasticQuery query, Unit unit) => query switch
    {
        Steady steady => $"steady({formulas.Of(steady.Value, unit)})",
        FiringFrequency firings => $"frequency({string.Join(", ", firings.Transitions.Select(transition => names.Transitions[transition]))})",
        EntryFrequency entries => $"frequency({formulas.Of(entries.Condition)})",
        Chance { By: { } by } chance => $"chance({formulas.Of(chance.Condition)}, {formulas.Number(by, time)})",
        Chance chance => $"chance({formulas.Of(chance.Condition)})",
        MeanTime mean => $"meanTime({formulas.Of(mean.Condition)})",
        Known known => formulas.Factor(new Constant(known.Value), unit),
        Combined combined => OfParts(combined, unit),
        _ => throw new InvalidOperationException($"No text is known for {query.GetType().Name}."),
    };

    private static bool IsSum(Combined combined) => combined.Operator is ArithmeticOperator.Add or ArithmeticOperator.Subtract;

    /// <summary>How readily a part takes any unit: 0 if it cannot.</summary>
    private static int Give(StochasticQuery query) => query switch
    {
        Known => 2,
        Steady => 1,
        Combined both => IsSum(both) ? Math.Min(Give(both.Left), Give(both.Right)) : Math.Max(Give(both.Left), Give(both.Right)),
        _ => 0,
    };

    private string OfParts(Combined both, Unit unit)
    {
        bool divides = both.Operator == ArithmeticOperator.Divide;
        Dimension left = Own(both.Left), right = Own(both.Right), whole = unit.Dimension;
        (left, right) = IsSum(both) ? (whole, whole)
            : Give(both.Left) >= Give(both.Right) ? (divides ? whole * right : whole / right, right)
            : (left, divides ? left / whole : whole / left);
        char symbol = both.Operator switch { ArithmeticOperator.Add => '+', ArithmeticOperator.Subtract => '-', _ => divides ? '/' : '*' };
        return $"{Part(both.Left, left)} {symbol} {Part(both.Right, right)}";

        string Part(StochasticQuery part, Dimension dimension) =>
            Of(part, dimension == whole ? unit : Units.Si(dimension)) is var text && part is Combined ? $"({text})" : text;
    }

    private Dimension Own(StochasticQuery query) => query switch
    {
        Steady steady => formulas.UnitOf(steady.Value).Dimension,
        Frequency => Dimension.None / time.Dimension,
        MeanTime => time.Dimension,
        Combined both when IsSum(both) => Own(Give(both.Left) <= Give(both.Right) ? both.Left : both.Right),
        Combined both => both.Operator == ArithmeticOperator.Divide ? Own(both.Left) / Own(both.Right) : Own(both.Left) * Own(both.Right),
        _ => Dimension.None,
    };
}
