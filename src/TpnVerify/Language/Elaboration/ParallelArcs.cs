using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Arcs of one kind between the same place and transition, as when fusion makes two places one.</summary>
internal static class ParallelArcs
{
    /// <summary>One arc of each kind for each place.</summary>
    public static Arc[] Merge(IEnumerable<Arc> arcs, Frame frame, TextSpan span) =>
        [.. arcs.GroupBy(arc => (arc.Kind, arc.Place)).Select(same => MergeAlike([.. same], frame, span))];

    private static Arc MergeAlike(Arc[] same, Frame frame, TextSpan span) => same[0].Kind switch
    {
        _ when same.Length == 1 => same[0],
        ArcKind.Input or ArcKind.Output => Sum(same, frame, span),
        ArcKind.Inhibitor or ArcKind.StopwatchInhibitor => same.MinBy(arc => arc.Weight),
        _ => same.MaxBy(arc => arc.Weight),
    };

    private static Arc Sum(Arc[] same, Frame frame, TextSpan span)
    {
        if (same.Any(arc => arc.VaryingWeight is not null))
        {
            var total = new Arithmetic(
                ArithmeticOperator.Add, [.. same.Select(arc => arc.VaryingWeight ?? new Constant(arc.Weight))]);
            return same[0] with { Weight = 1, VaryingWeight = total };
        }

        long weight = same.Sum(arc => (long)arc.Weight);
        return weight <= NetLimits.MaxTokens
            ? same[0] with { Weight = (int)weight }
            : throw frame.Error(Problem.Limit, span, $"the weights for one place add up to more than {NetLimits.MaxTokens}",
                "use fewer tokens");
    }
}
