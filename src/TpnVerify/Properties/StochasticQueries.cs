using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Properties;

/// <summary>A quantity of the net's stochastic reading, which solving and simulating estimate.</summary>
internal abstract record StochasticQuery : Query
{
    /// <summary>The quantities that must be estimated to know this one.</summary>
    public virtual IEnumerable<StochasticQuery> Leaves() => [this];
}

/// <summary>The long-run mean of an expression; of a condition, its probability.</summary>
internal sealed record Steady(Expression Value) : StochasticQuery;

/// <summary>Long-run events per unit of time.</summary>
internal abstract record Frequency : StochasticQuery;

internal sealed record FiringFrequency(IReadOnlyList<int> Transitions) : Frequency;

/// <summary>Counts the firings that make a condition true, even for no time.</summary>
internal sealed record EntryFrequency(Expression Condition) : Frequency;

/// <summary>The probability that a condition has held, even for no time, by a time or exactly at it.</summary>
/// <param name="By">Null for any time at all.</param>
internal sealed record Chance(Expression Condition, Rational? By) : StochasticQuery;

/// <summary>The mean time until a condition first holds.</summary>
internal sealed record MeanTime(Expression Condition) : StochasticQuery;

/// <summary>A constant within a <see cref="Combined"/> quantity.</summary>
internal sealed record Known(Rational Value) : StochasticQuery
{
    public override IEnumerable<StochasticQuery> Leaves() => [];
}

/// <summary>The sum, difference, product or quotient of two quantities.</summary>
internal sealed record Combined(StochasticQuery Left, ArithmeticOperator Operator, StochasticQuery Right) : StochasticQuery
{
    public override IEnumerable<StochasticQuery> Leaves() => Left.Leaves().Union(Right.Leaves());
}
