using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Planning;
using TpnVerify.Properties;

namespace TpnVerify.Checking;

/// <summary>Turns the answer to a measure's obligation into its value, and into the verdict on a bound.</summary>
internal static class MeasureOutcome
{
    public static MeasureResult Of(Measure measure, Answer answer, Net net)
    {
        var result = new MeasureResult(measure) { Trace = answer.Run?.Trace };
        return answer.Evidence switch
        {
            Inconclusive open => result with { Reason = open.Stop.Message },
            ExtremeMarking marking => result with { Value = marking.Value, Attained = true },
            ExtremeWait wait => result with
            {
                Value = wait.Value,
                Attained = wait.Shortfall.Sign == 0,
                Reason = wait.StopsTime ? $"the trace waits until {net.TimeUnit.Format(answer.Run!.End)}, where time stops" : null,
            },
            Pumping pumping => result with { Unbounded = true, Reason = pumping.Growth.Describe(net) },
            IdleWait => result with { Unbounded = true, Reason = "after the trace, time can pass for ever" },
            EndlessWait wait => result with { Unbounded = true, Reason = wait.Lasso.DescribeDelay() },
            _ when measure.Query is Longest =>
                result with { Value = Rational.Zero, Attained = true, Trace = new Trace([]), Reason = "the trigger never holds without the response" },
            _ => result with { Unbounded = true, Reason = "no run reaches the condition" },
        };
    }

    public static PropertyResult OfBound(Property property, MeasureBound bound, Answer answer, Net net)
    {
        var (measure, result) = (bound.Measure, Of(bound.Measure, answer, net));
        if (!result.IsKnown)
        {
            var refuted = answer.WithinScopes is { } partial ? RefutedBy(Of(measure, partial, net), property, bound) : null;
            return refuted ?? new PropertyResult(property, Verdict.Unknown) { Reason = result.Reason };
        }

        string value = result.Value is { } finite ? measure.Unit.Format(finite) + (result.Attained ? "" : ", approached but never attained") : "unbounded";
        bool holds = bound.Relation.Admits(result.Value?.CompareTo(bound.Limit) ?? 1);
        return new PropertyResult(property, holds ? Verdict.Holds : Verdict.Violated)
        {
            Trace = holds ? null : result.Trace,
            Slack = holds && result.Value is { } worst ? Slack.Of(worst, bound.Relation, bound.Limit, measure.Unit) : null,
            Reason = $"{measure.Text} is {value}" + (holds || result.Reason is null ? "" : $": {result.Reason}"),
        };
    }

    /// <summary>A run that passes a bound before it leaves the scopes violates that bound, whatever follows.</summary>
    private static PropertyResult? RefutedBy(MeasureResult partial, Property property, MeasureBound bound)
    {
        if (partial.Value is not { } value)
        {
            return null;
        }

        int furtherOut = bound.Measure.Query is Earliest or Extreme { Highest: false } ? -1 : 1;
        int order = Math.Sign(value.CompareTo(bound.Limit));
        if (order == -furtherOut || bound.Relation.Admits(order) || bound.Relation.Admits(furtherOut))
        {
            return null;
        }

        return new PropertyResult(property, Verdict.Violated)
        {
            Trace = partial.Trace,
            Reason = $"{bound.Measure.Text} is {bound.Measure.Unit.Format(value)} or {(furtherOut > 0 ? "more" : "less")}",
        };
    }
}
