using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>Plays a slice's run on the whole net, firing the other transitions only when time could not go on without them.</summary>
internal static class Lifting
{
    private const int MostOtherFirings = 100_000;

    /// <summary>Null if the rest of the net did not let time pass, or the budget ran out.</summary>
    public static List<int>? Lift(Net whole, Net slice, Trace run, Budget budget)
    {
        var walk = new Walk(whole);
        bool IsOther(int transition) => slice.FindTransition(whole.Transitions[transition].Name) is null;
        foreach (var step in run.Steps)
        {
            budget.ThrowIfOverdue();
            while (walk.State.EnabledTransitions().Where(other => IsOther(other) && CannotWait(whole, walk.State, other, step.Time)).ToArray() is { Length: > 0 } due)
            {
                int pressing = due.MinBy(other => MomentOf(whole, walk, other));
                int next = walk.FirableAt(MomentOf(whole, walk, pressing))
                    .FirstOrDefault(other => IsOther(other) && (other == pressing || whole.Rule.Priorities.Outranks(other, pressing)), -1);
                if (next < 0 || walk.Firings.Count > run.Steps.Count + MostOtherFirings || budget.Expired() is not null || !walk.TryFire(next))
                {
                    return null;
                }
            }

            int own = whole.FindTransition(step.Transition)!.Value;
            if (!walk.FirableAt(step.Time).Contains(own) || !walk.TryFire(own))
            {
                return null;
            }
        }

        return walk.Firings;
    }

    /// <summary>Before an open end, the middle of the interval while it is still ahead: halving what is left would double the denominators at every firing.</summary>
    private static Rational MomentOf(Net net, Walk walk, int transition) =>
        net.Transitions[transition].Interval is { LatestOpen: true, Latest: { } latest } interval
        && ((interval.Earliest + latest) / 2) - walk.State.ClockOf(transition) is { Sign: >= 0 } wait
            ? walk.State.Now + wait
            : walk.LateMomentOf(transition)!.Value;

    private static bool CannotWait(Net net, TimedState state, int transition, Rational time) =>
        net.Transitions[transition].Interval.HasEndedAt(state.ClockOf(transition) + time - state.Now);
}
