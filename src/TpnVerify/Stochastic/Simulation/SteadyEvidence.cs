using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Reads one long-run quantity off the runs, and looks for every sign that they do not yet show the long run.</summary>
internal sealed class SteadyEvidence(Setup setup, IReadOnlyList<SteadyRun> runs, int gauge, RareOutcomes rareOutcomes)
{
    public const string NeverFellBack =
        "a split run did not fall back within the limits; if the net never recovers from the rare event, ask for chance or meanTime";

    private const string NeverChanged = "the value never changed after warm-up, so the interval cannot allow for a rare and lasting change";

    // In standard errors. Places are many, so theirs is higher.
    private const double SignificantDrift = 3.5, SignificantPlaceDrift = 5, SuspectDrift = 2, SuspectPlaceDrift = 2.75;
    private const double SuspectCorrelation = 0.45;
    private const int LeastEventsToDiffer = 1 << 12, LeastEventsForEachRun = 64, ManyTokens = 8;

    private readonly StochasticQuery _query = setup.Queries[gauge];
    private readonly ConeOfInfluence _influence = setup.Gauges.All[gauge].ConeOfInfluence;
    private readonly List<SeldomFiring> _seldom = [];

    public Observations Observe()
    {
        long[] hits = [.. ByGroup(run => run.Last.Hits[gauge] - run.First.Hits[gauge]).Select(mean => (long)Math.Round(mean * runs.Count / Experiment.Groups))];
        bool hasEnded = runs.All(run => !run.Runner.IsSpoiled && !_influence.Transitions.Any(transition => IsPending(run, transition)));
        bool isStill = hasEnded || hits.Sum() == 0;
        double[]? outcomes = _query is Steady && isStill ? [.. runs.Select(run => run.Last.Values[gauge])] : null;
        double scale = _query is Frequency ? 1 / setup.PreparedNet.QuantumTime : 1;
        string? doubt = WhyNotRecurring(isStill) ?? (hasEnded ? null : WhyNotWarm(isStill));
        var caveat = runs.Any(run => run.Runner.IsSpoiled) ? new Caveat(NeverFellBack, Remedy.None, IsGrave: true) : SeldomFired(hasEnded);
        bool neverChanges = !hasEnded && outcomes is not null && Array.TrueForAll(outcomes, outcome => outcome == outcomes[0]);
        var seen = new Observations(
            _query,
            ByGroup(run => outcomes is not null ? run.Last.Values[gauge] : hasEnded ? 0 : scale * run.First.SlopeTo(run.Last, gauge)),
            hasEnded ? new long[Experiment.Groups] : hits,
            runs.Sum(run => (double)(run.Last.Time - run.First.Time)) * setup.PreparedNet.QuantumTime,
            setup.IsSplit)
        {
            Doubt = doubt,
            Caveat = caveat ?? (neverChanges ? new Caveat(NeverChanged, Remedy.None) { IsAllowedFor = true } : null),
            Outcomes = outcomes,
            HasForgottenStart = hasEnded || ((isStill || ValueHasMixed()) && _influence.Places.All(PlaceHasMixed)),
            NeverEnabled = [.. _influence.Transitions.Where(transition => !runs.Any(run => WasEnabled(run, transition, 0)))],
            Remedy = hasEnded ? (_query is Steady ? Remedy.MoreRuns : Remedy.None)
                : doubt is not null || caveat is { IsGrave: true } || !NeedsMoreRuns(neverChanges) ? Remedy.LongerRuns | (doubt is null ? caveat?.Remedy ?? 0 : 0)
                : Remedy.MoreRuns | (caveat?.Remedy ?? 0),
        };
        if (hasEnded || runs.Any(run => run.Runner.IsSpoiled))
        {
            return seen;
        }

        double time = runs.Sum(run => (double)run.Last.Time) * setup.PreparedNet.QuantumTime;
        seen = rareOutcomes.Qualify(seen, [.. runs.Select(run => run.Runner)], time, _seldom);

        // Runs that have yet to draw a heavy tail drift as they meet it, and the tail is the better reason.
        return seen with
        {
            Doubt = seen.GrowthForTails > 1 ? seen.Caveat!.Text : doubt,
            Remedy = seen.Caveat is { IsGrave: true } && caveat is not { IsGrave: true } ? Remedy.LongerRuns : seen.Remedy,
        };
    }

    private static bool IsPending(SteadyRun run, int transition) => run.Runner.Player.State.EventQueue[transition] != EventQueue.Never;

    private static bool WasEnabled(SteadyRun run, int transition, long since) =>
        Math.Max(run.Runner.Player.StartedAt[transition], run.Runner.Player.FiredAt[transition]) > since || IsPending(run, transition);

    private static bool Differs(double[] changes, double errors, double floor) => Math.Abs(changes.Average()) > (errors * Statistics.StandardError(changes)) + floor;

    /// <summary>Whether two samples look like independent draws of one quantity.</summary>
    private static bool AreAlike(double[] early, double[] late, double errors, double correlation) =>
        !Differs([.. late.Zip(early, (after, before) => after - before)], errors, 1e-9 * Math.Abs(late[0]))
        && !(MathNet.Numerics.Statistics.Correlation.Pearson(early, late) > correlation);

    private double[] ByGroup(Func<SteadyRun, double> value)
    {
        double[] means = new double[Experiment.Groups];
        for (int index = 0; index < runs.Count; index++)
        {
            means[index % means.Length] += value(runs[index]) / (runs.Count / means.Length);
        }

        return means;
    }

    private string? WhyNotRecurring(bool isStill)
    {
        long mostEver = runs.Max(run => run.Last.Hits[gauge]);
        return runs.Any(run => run.HasStrayed) ? "the net was not seen to recover from the rare event; if it cannot, ask for chance or meanTime"
            : _query is not Frequency ? null
            : mostEver == 0 ? "the event was never seen, so its upper bound supposes that it comes singly and that its causes have had time to act; "
                + "try --rare, or ask for chance or meanTime"
            : isStill ? Bounds.NotRecurring
            : mostEver == 1 && !setup.IsSplit ? "no run saw the event twice, so it may not recur; if it cannot, ask for chance or meanTime"
            : null;
    }

    private string? WhyNotWarm(bool isStill)
    {
        double rounding = 1e-9 * Math.Abs(runs[0].First.SlopeTo(runs[0].Last, gauge));
        if (!isStill && Differs(ByGroup(run => run.Middle.SlopeTo(run.Last, gauge) - run.First.SlopeTo(run.Middle, gauge)), SignificantDrift, rounding))
        {
            return "the value is still drifting, so the runs may not have warmed up";
        }

        int[] drifting = [.. _influence.Places.Where(place => Differs(ByGroup(run => (double)run.Last.Marking[place] - run.First.Marking[place]), SignificantPlaceDrift, 0))];
        return drifting.Length == 0 ? null
            : $"the runs may not have warmed up, since places are still drifting: {Text.NameList.Of(drifting.Select(place => setup.PreparedNet.Stochastic.Net.Places[place].Name))}";
    }

    private bool ValueHasMixed() => AreAlike(
        ByGroup(run => run.First.SlopeTo(run.Middle, gauge)), ByGroup(run => run.Middle.SlopeTo(run.Last, gauge)), SuspectDrift, SuspectCorrelation);

    /// <summary>Only a place with many tokens can fill slowly while every transition fires often.</summary>
    private bool PlaceHasMixed(int place) => runs.All(run => run.Last.Marking[place] < ManyTokens) || AreAlike(
        ByGroup(run => run.First.Marking[place]), ByGroup(run => run.Last.Marking[place]), SuspectPlaceDrift, SuspectCorrelation);

    /// <summary>A transition that is enabled after warm-up must fire after it in nearly every group; one that was enabled only before, at all.</summary>
    private Caveat? SeldomFired(bool hasEnded)
    {
        List<int> early = [];
        foreach (int transition in _influence.Transitions.Where(transition => runs.Any(run => WasEnabled(run, transition, 0))))
        {
            var enabling = hasEnded ? null : runs.FirstOrDefault(run => WasEnabled(run, transition, run.First.Steps));
            int groups = ByGroup(run => run.Runner.Player.FiredAt[transition] > (enabling is null ? 0 : run.First.Steps) ? 1 : 0).Count(share => share > 0);
            if (groups >= Statistics.LeastActiveGroups)
            {
                continue;
            }

            if (enabling is null)
            {
                early.Add(transition);
                continue;
            }

            int waiting = runs.Count(run => IsPending(run, transition) && run.Runner.Player.StartedAt[transition] <= run.First.Steps);
            _seldom.Add(new SeldomFiring(transition, groups, enabling.Runner.Player.State, IsAwaited: waiting > runs.Count / 2));
        }

        int[] late = [.. _seldom.Select(firing => firing.Transition)];
        int[] slow = [.. _seldom.Where(firing => firing.IsAwaited).Select(firing => firing.Transition)];
        if (slow.Length > 0)
        {
            string text = $"the runs are too short to show the long run, since they are still waiting for: {setup.PreparedNet.NamesOf(slow)}";
            return new Caveat(text, Remedy.LongerRuns, IsGrave: true);
        }

        var remedy = (late.Length > 0 ? Remedy.LongerRuns : 0) | (early.Count > 0 ? Remedy.MoreRuns : 0);
        return remedy == Remedy.None ? null
            : Caveat.Seldom(setup.PreparedNet, late.Concat(early), remedy) with { IsAllowedFor = early.Count == 0 && !setup.IsSplit };
    }

    /// <summary>Whether the runs differ from each other far more than each does from itself, or show nothing however long they get.</summary>
    private bool NeedsMoreRuns(bool neverChanges)
    {
        double events = runs.Average(run => run.Runner.Events);
        double between = Statistics.StandardError(ByGroup(run => run.Middle.SlopeTo(run.Last, gauge) + run.First.SlopeTo(run.Middle, gauge)));
        double within = Statistics.StandardError(ByGroup(run => run.Middle.SlopeTo(run.Last, gauge) - run.First.SlopeTo(run.Middle, gauge)));
        return neverChanges ? events > (double)LeastEventsForEachRun * runs.Count : between > 4 * within && runs.Max(run => run.Runner.Events) >= LeastEventsToDiffer;
    }
}
