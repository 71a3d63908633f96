using System.Runtime.InteropServices;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// Searches the markings of the part of a net that can affect a quantity, as if any delay could win its race. So it finds every marking
/// that a run can reach, and with bounded delays perhaps more.
/// </summary>
internal sealed class UntimedSearch(PreparedNet prepared, ConeOfInfluence influence)
{
    private const int MostTokens = 1 << 20, MostWork = 1 << 24;

    /// <summary>Only a delay with an upper or a lower bound keeps a run from a marking that the search finds.</summary>
    public bool IsExact { get; } = influence.Transitions.All(transition => prepared.Timings[transition].Kind == DelayKind.Immediate
        || prepared.Stochastic.Net.Transitions[transition].Interval is { Earliest.Sign: 0, Latest: null });

    /// <summary>Returns whether it came to the end within the limit, and met no undefined value.</summary>
    /// <param name="goal">Ends the search, which then returns false, if <paramref name="visit"/> is null; else ends a run.</param>
    /// <param name="visit">Is given each marking that is no goal, and the transitions that may fire in it.</param>
    public bool Explore(int[] start, long limit, Expression? goal, Action<int[], List<int>>? visit = null)
    {
        limit = Math.Min(limit, Math.Min(MostTokens / (start.Length + 16), MostWork / (influence.Transitions.Length + 1)));
        var seen = new HashSet<string> { KeyOf(start) };
        var pending = new Queue<int[]>([start]);
        try
        {
            while (pending.TryDequeue(out int[]? marking))
            {
                bool isGoal = goal?.Holds(marking, prepared.Rule) == true;
                if (isGoal && visit is null)
                {
                    return false;
                }

                if (!isGoal && !Expand(marking))
                {
                    return false;
                }
            }

            return true;
        }
        catch (Exception undefined) when (undefined is EvaluationException or Text.InputException)
        {
            return false;
        }

        bool Expand(int[] marking)
        {
            var firable = FirableIn(marking);
            visit?.Invoke(marking, firable);
            foreach (int transition in firable)
            {
                int[] next = [.. marking];
                prepared.Rule.TakeInputs(transition, marking, next);
                if (prepared.Rule.GiveOutputs(transition, marking, next) is not null || seen.Count > limit)
                {
                    return false;
                }

                if (seen.Add(KeyOf(next)))
                {
                    pending.Enqueue(next);
                }
            }

            return true;
        }
    }

    private List<int> FirableIn(int[] marking)
    {
        List<int> enabled = [.. influence.Transitions.Where(transition => CanFire(transition, marking))];
        int[] due = [.. enabled.Where(transition => prepared.Timings[transition].Kind == DelayKind.Immediate)];
        if (due.Length == 0)
        {
            return enabled;
        }

        // A fixed delay that ends at this instant goes first if it has the priority.
        var first = enabled.Where(transition => prepared.Timings[transition].Kind == DelayKind.Fixed
            && due.Any(immediate => prepared.Rule.Priorities.Outranks(transition, immediate)));
        List<int> firable = [.. first];
        double[] weights = new double[due.Length];
        int count = prepared.Stochastic.Contend(due, weights, marking).Count;
        firable.AddRange(due.Take(count).Where((_, index) => weights[index] > 0));
        return firable;
    }

    private bool CanFire(int transition, int[] marking) =>
        prepared.Timings[transition].Kind != DelayKind.Absent
        && prepared.Rule.IsEnabled(transition, marking)
        && prepared.Rule.IsRunning(transition, marking)
        && (prepared.Timings[transition].Kind != DelayKind.Exponential || prepared.Stochastic.RateOf(transition, marking) > 0);

    private string KeyOf(int[] marking) => new(MemoryMarshal.Cast<int, char>(Array.ConvertAll(influence.Places, place => marking[place]).AsSpan()));
}
