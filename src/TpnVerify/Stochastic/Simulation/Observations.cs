using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>What kind of further effort would improve an estimate.</summary>
[Flags]
internal enum Remedy
{
    None = 0,
    LongerRuns = 1,
    MoreRuns = 2,
}

/// <summary>Something that the runs have hardly seen, and that their interval therefore cannot allow for. No bound holds despite it.</summary>
/// <param name="IsGrave">It is likely to matter, so a measure is not done either.</param>
internal sealed record Caveat(string Text, Remedy Remedy, bool IsGrave = false)
{
    /// <summary>The interval has been widened by what it could do, so a bound may still be violated.</summary>
    public bool IsAllowedFor { get; init; }

    public static Caveat Seldom(PreparedNet prepared, IEnumerable<int> transitions, Remedy remedy, bool isGrave = false) => new(
        $"the interval cannot allow for what follows transitions that were enabled but seldom or never fired: {prepared.NamesOf(transitions)}", remedy, isGrave);
}

/// <summary>What the independent groups of an experiment saw of one quantity.</summary>
/// <param name="Means">One for each group.</param>
/// <param name="Hits">By group, as in <see cref="Tally.Hits"/>.</param>
/// <param name="Exposure">The runs, or the time, over all groups.</param>
internal sealed record Observations(StochasticQuery Query, double[] Means, long[] Hits, double Exposure, bool IsWeighted)
{
    /// <summary>Why no verdict at all may rest on them.</summary>
    public string? Doubt { get; init; }

    public Caveat? Caveat { get; init; }

    public Widening Widening { get; init; }

    /// <summary>How many times the effort so far it takes to see every heavy tail.</summary>
    public double GrowthForTails { get; init; } = 1;

    /// <summary>For a chance: the weight of the runs that were given up before they hit or missed.</summary>
    public double Undecided { get; init; }

    /// <summary>Even tests that often raise a false alarm find no sign that the runs remember their start.</summary>
    public bool HasForgottenStart { get; init; } = true;

    public Remedy Remedy { get; init; } = Remedy.MoreRuns;

    /// <summary>For a long-run mean that no longer changes in any run: its value in each.</summary>
    public double[]? Outcomes { get; init; }

    /// <summary>Transitions that could affect the quantity, but that no run enabled.</summary>
    public IReadOnlyList<int> NeverEnabled { get; init; } = [];
}
