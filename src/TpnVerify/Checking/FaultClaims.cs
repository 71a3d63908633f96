using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Checking;

internal static class FaultClaims
{
    /// <summary>Whether a claim says that some run exists. A run that needs a fault is no evidence for it.</summary>
    public static bool NeedsARun(Claim claim) => claim switch
    {
        Reachable => true,
        MeasureBound { Measure.IsStochastic: true } => false,
        MeasureBound { Measure.Query: Earliest or Extreme { Highest: false } } bound => bound.Relation is Relation.Less or Relation.LessOrEqual,
        MeasureBound bound => bound.Relation is Relation.Greater or Relation.GreaterOrEqual,
        _ => false,
    };

    /// <summary>
    /// Whether a claim about all runs says too that some run exists: one that gives a measure its value, or that reaches the condition
    /// of a latest time.
    /// </summary>
    public static bool MayHoldByAFault(Claim claim) =>
        claim is MeasureBound { Relation: Relation.Equal or Relation.NotEqual } or MeasureBound { Measure.Query: Latest };
}
