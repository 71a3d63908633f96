using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>The longest mean stay in any marking near a run. One that is too rare to have been entered may still hold most of the time.</summary>
/// <param name="Time">Infinite for a marking that is never left.</param>
/// <param name="Exits">The transitions that end it.</param>
internal sealed record LongStay(double Time, int[] Exits)
{
    /// <summary>A marking that no run entered may still be expected about this often in all of them.</summary>
    public const double UnseenVisits = 5;

    private const int MostMarkings = 1 << 13;

    /// <summary>A stay is of no concern once the runs together are this many times as long.</summary>
    private const double LeastTimes = 256;

    /// <param name="goal">Where a run ends, if anywhere.</param>
    public static LongStay Near(PreparedNet prepared, ConeOfInfluence influence, int[] start, Expression? goal)
    {
        var search = new UntimedSearch(prepared, influence);
        var longest = new LongStay(0, []);
        search.Explore(start, MostMarkings, goal, (marking, firable) =>
        {
            double time = firable.Count > 0 ? firable.Min(transition => MeanOf(transition, marking)) : search.IsExact ? double.PositiveInfinity : 0;
            longest = time > longest.Time ? new LongStay(time, [.. firable]) : longest;
        });
        return longest;

        double MeanOf(int transition, int[] marking) => prepared.Timings[transition].Kind == DelayKind.Exponential
            ? 1 / prepared.Stochastic.RateOf(transition, marking)
            : prepared.Timings[transition].MeanTime;
    }

    /// <summary>Null if the runs are long enough beside it.</summary>
    public Caveat? CaveatFor(PreparedNet prepared, double timeOfAllRuns) => Time * LeastTimes <= timeOfAllRuns ? null : new Caveat(
        Exits.Length == 0
            ? "the runs can still reach a marking that they would never leave"
            : $"the runs are too short beside a stay that they can reach, which ends with: {prepared.NamesOf(Exits)}",
        Remedy.LongerRuns,
        IsGrave: true);
}
