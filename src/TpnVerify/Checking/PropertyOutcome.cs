using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Planning;
using TpnVerify.Properties;

namespace TpnVerify.Checking;

/// <summary>Turns the answer to a property's obligation into its verdict and reason, whichever engine gave it.</summary>
internal static class PropertyOutcome
{
    private const string TimedCaveat = "every firing sequence can be so continued under some timing of it, though perhaps not under each";

    public static PropertyResult Of(Property property, Answer answer, Net net)
    {
        if (property.Claim is MeasureBound bound)
        {
            return MeasureOutcome.OfBound(property, bound, answer, net);
        }

        if (answer.Evidence is Inconclusive open)
        {
            return new PropertyResult(property, Verdict.Unknown) { Reason = open.Stop.Message };
        }

        bool hasRun = answer.Run is not null;
        var result = new PropertyResult(property, hasRun == (property.Claim is Reachable) ? Verdict.Holds : Verdict.Violated) { Trace = answer.Run?.Trace };
        return (property.Claim, answer.Evidence) switch
        {
            (LeadsTo claim, Proof { LongestWait: { } longest }) =>
                result with { Slack = Slack.Of(longest, Relation.LessOrEqual, claim.Within, net.TimeUnit) },
            (LeadsTo claim, LateWait) => Missed(result, claim, answer.Run!.TimeAfter(answer.ObservedFrom), net.TimeUnit),
            (Live or Reversible, Proof) => result with { Reason = net.IsTimed ? TimedCaveat : null },
            (_, ViolatingRun run) =>
                result with { Trace = result.Trace! with { LoopStart = run.LoopStart }, Reason = string.Join("; ", Explain(run, net)) },
            _ => result with { Reason = Explain(answer.Evidence, net) },
        };
    }

    private static string? Explain(Evidence evidence, Net net) => evidence switch
    {
        Pumping pumping => pumping.Growth.Describe(net),
        FailedUpdate failure => failure.Error.Describe(net, failure.Firings[^1]),
        EndlessWait wait => $"the wait can outlast any limit: {wait.Lasso.DescribeDelay()}",
        CutOff { Transition: { } transition } => $"after the trace, '{net.Transitions[transition].Name}' can never fire",
        CutOff => "after the trace, the initial marking can never come again",
        _ => null,
    };

    private static PropertyResult Missed(PropertyResult result, LeadsTo claim, Rational start, Unit unit)
    {
        var missed = new MissedDeadline(start, start + claim.Within);
        var (started, expired) = (unit.Format(missed.Started), unit.Format(missed.Expired));
        return result with
        {
            Deadline = missed,
            Reason = claim is LastsAtMost
                ? $"the condition holds from {started}, and still does after the limit expires at {expired}"
                : $"the trigger holds at {started}, and the deadline expires at {expired} with no response",
        };
    }

    private static IEnumerable<string> Explain(ViolatingRun run, Net net)
    {
        if (run.FirstWait is { } wait)
        {
            yield return $"the run waits {(wait == 0 ? "at the start" : $"after step {wait}")}, which selt counts as a step";
        }

        if (run.LostAfter is { } lost)
        {
            yield return $"the formula fails {(lost == 0 ? "in the initial state" : $"at step {lost}")}, whatever follows";
        }

        if (run.WaitsForEver)
        {
            yield return "the run waits for ever at the end of the trace, where no upper bound forces a firing";
        }

        if (run.LoopStart is not { } start)
        {
            yield break;
        }

        bool hasLoop = start < run.Firings.Count;
        yield return hasLoop ? $"the trace repeats from step {start + 1} for ever" : "the trace ends in a dead state, which repeats for ever";
        bool needsNoTime = run.Firings.Skip(start).All(fired => net.Transitions[fired].Interval.StartsAtOnce);
        if (hasLoop && run.LostAfter is null && net.IsTimed && needsNoTime)
        {
            yield return "the loop can take no time, and a run that stops time counts";
        }
    }
}
