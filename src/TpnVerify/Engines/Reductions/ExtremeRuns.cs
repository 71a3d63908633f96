using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Tries the run in which everything takes as long as it may, and the one in which everything is as quick, since a timing error usually
/// lies at such a corner. A breadth-first search reaches the end of a long run only after every shorter one. This proves no absence.
/// </summary>
internal static class ExtremeRuns
{
    private const int StepsPerTransition = 4, LeastSteps = 200;

    public static List<int>? Reaching(Net net, Expression target, Budget budget) => (Play(net, target, budget, slow: false) ?? Play(net, target, budget, slow: true))?.Firings;

    /// <summary>The run up to the first marking that meets the target, or null if it does not come to one soon.</summary>
    public static Walk? Play(Net net, Expression target, Budget budget, bool slow)
    {
        budget.ThrowIfExpired();
        var walk = new Walk(net);
        long[] lastFired = new long[net.Transitions.Count];
        int[] next = new int[net.Places.Count];
        bool LeadsToTarget(int transition)
        {
            budget.ThrowIfExpired();
            walk.State.Marking.CopyTo(next);
            net.Rule.TakeInputs(transition, walk.State.Marking, next);
            return net.Rule.GiveOutputs(transition, walk.State.Marking, next) is null && target.Holds(next, net.Rule);
        }

        while (!target.Holds(walk.State.Marking, net.Rule))
        {
            int[] enabled = [.. walk.State.EnabledTransitions()];
            if (enabled.Length == 0 || walk.Firings.Count > LeastSteps + (StepsPerTransition * net.Transitions.Count) || budget.Expired() is not null)
            {
                return null;
            }

            Rational soonest = enabled.Min(walk.EarlyMomentOf), deadline = enabled.Min(walk.LateMomentOf) ?? soonest;
            int[] firable = walk.FirableAt(slow ? deadline : Rational.Min(soonest, deadline));

            // One that meets the target goes first. Else a slow run fires only what it must, and all take turns.
            int chosen = firable.Length < 2 ? firable.FirstOrDefault(-1) : firable.FirstOrDefault(LeadsToTarget, firable.MinBy(transition => (slow && walk.LateMomentOf(transition) != deadline, lastFired[transition])));
            if (chosen < 0 || !walk.TryFire(chosen))
            {
                return null;
            }

            lastFired[chosen] = walk.Firings.Count;
        }

        return walk;
    }
}
