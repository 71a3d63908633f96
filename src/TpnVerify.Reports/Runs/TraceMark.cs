using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Reports.Drawing;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Runs;

/// <summary>The start or the expiry of a missed deadline, or the start of a loop, placed among the steps of its trace.</summary>
/// <param name="After">The number of steps before it.</param>
/// <param name="Id">Names it in a drawing.</param>
internal sealed record TraceMark(int After, Rational Time, string Id, string Text)
{
    public bool IsExpiry { get; init; }

    /// <summary>The marks of a result, in order.</summary>
    public static TraceMark[] Of(Net net, Replay replay, PropertyResult? result)
    {
        if (result?.Trace is { LoopStart: { } stem, Steps: var steps })
        {
            return [new(stem, stem == 0 ? 0 : steps[stem - 1].Time, "loop_start", stem < steps.Count ? "loop starts" : "dead state repeats")];
        }

        if (result?.Deadline is not { } missed)
        {
            return [];
        }

        int start = (result.Property.Claim is LeadsTo claim ? StartOf(net, replay, claim) : null) ?? StepsBy(missed.Started);
        return
        [
            new(start, missed.Started, "deadline_started", "deadline starts"),
            new(StepsBy(missed.Expired), missed.Expired, "deadline_expired", "deadline expires") { IsExpiry = true },
        ];

        int StepsBy(Rational time) => replay.Steps.Count(step => step.Time <= time);
    }

    /// <summary>Several steps may share the starting time, so the markings say which of them it was.</summary>
    private static int? StartOf(Net net, Replay replay, LeadsTo claim)
    {
        int[] marking = net.InitialMarking();
        int? start = Next(null, 0);
        foreach (var (index, step) in replay.Steps.Index())
        {
            foreach (var change in step.Changes)
            {
                marking[change.Place] = change.After;
            }

            start = Next(start, index + 1);
        }

        return start;

        int? Next(int? earlier, int steps) => Claims.TryHolds(net, claim.Response, marking) == true
            ? null
            : earlier ?? (Claims.TryHolds(net, claim.Trigger, marking) == true ? steps : null);
    }
}
