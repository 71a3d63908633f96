using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>How far below and above its interval a value may lie, for outcomes that the runs have hardly seen.</summary>
internal readonly record struct Widening(double Below, double Above)
{
    public static Widening operator +(Widening a, Widening b) => new(a.Below + b.Below, a.Above + b.Above);

    public Estimate Of(Estimate estimate) => estimate with { Low = estimate.Low - Below, High = estimate.High + Above };
}

/// <summary>A transition that was enabled, but fired in too few groups.</summary>
/// <param name="Start">A state from which it may become enabled; null for the initial one.</param>
/// <param name="IsAwaited">Most runs are waiting for it, so it will fire in the end.</param>
internal readonly record struct SeldomFiring(int Transition, int Groups, PlayState? Start = null, bool IsAwaited = false);

/// <summary>
/// What outcomes that are too rare to have been seen could do to one long-run mean, frequency or mean time: long outcomes of a heavy
/// tail, what follows a seldom firing, and a long stay in a marking that no run entered. It lasts as long as its experiment.
/// </summary>
internal sealed class RareOutcomes(Setup setup, int gauge)
{
    private readonly Gauge _gauge = setup.Gauges.All[gauge];
    private Detours? _detours;
    private LongStay? _stay;

    /// <summary>Adds the caveats and the widening to what the runs show by themselves.</summary>
    /// <param name="time">That of all runs together.</param>
    /// <param name="seldom">The firings to follow up.</param>
    public Observations Qualify(Observations seen, IReadOnlyList<Runner> runners, double time, IReadOnlyList<SeldomFiring> seldom)
    {
        bool isLongRun = _gauge.Kind < GaugeKind.Chance;
        Player[] players = [.. runners.Select(runner => runner.Player)];
        var evidence = new TailEvidence(setup, _gauge.ConeOfInfluence, players, isLongRun ? time / players.Length : double.PositiveInfinity);
        var tails = _gauge.Kind == GaugeKind.Chance ? null : evidence.Unseen();
        seen = seen with { Caveat = seen.Caveat ?? evidence.MissedBySplitting() };
        if (!setup.IsSplit && seldom.Count > 0)
        {
            seen = WithDetours(seen, runners, time, seldom);
        }

        if (tails is not null)
        {
            return seen with { Caveat = tails.Caveat, Widening = seen.Widening + OfHiddenTime(seen, runners, tails.Time, time), GrowthForTails = tails.Growth };
        }

        var stay = setup.IsSplit ? null : StayNear(players, time);
        if (stay?.CaveatFor(setup.PreparedNet, time) is not { } tooShort)
        {
            return seen;
        }

        return seen with
        {
            Caveat = seen.Caveat is { } earlier ? tooShort with { Text = $"{earlier.Text}; {tooShort.Text}" } : tooShort,
            Widening = seen.Widening + OfHiddenTime(seen, runners, LongStay.UnseenVisits * stay.Time, time),
        };
    }

    /// <summary>A long run may not yet have left its first stays behind, so a stay that gives concern is looked for again.</summary>
    private LongStay? StayNear(Player[] players, double time)
    {
        var (influence, prepared) = (_gauge.ConeOfInfluence, setup.PreparedNet);
        if (setup.Budget.Expired() is not null || (_stay is not null && _stay.CaveatFor(prepared, time) is null))
        {
            return _stay;
        }

        if (setup.Queries[gauge] is MeanTime meanTime)
        {
            return _stay ??= LongStay.Near(prepared, influence, prepared.Stochastic.Net.InitialMarking(), meanTime.Condition);
        }

        var running = Array.Find(players, player => influence.Transitions.Any(transition => player.State.EventQueue[transition] != EventQueue.Never));
        return _stay = running is null ? null : LongStay.Near(prepared, influence, [.. running.State.Marking], null);
    }

    /// <summary>During the hidden time, a value that has only been 0 or 1 is taken to stay so. Anything else may pile up without limit.</summary>
    private Widening OfHiddenTime(Observations seen, IReadOnlyList<Runner> runners, double hidden, double time)
    {
        if (_gauge.Kind == GaugeKind.MeanTime)
        {
            return new Widening(0, hidden / seen.Exposure);
        }

        double share = double.IsFinite(hidden) ? hidden / (hidden + time) : 1, mean = seen.Means.Average();
        double lowest = runners.Min(runner => runner.Tally.Lowest[gauge]), highest = runners.Max(runner => runner.Tally.Highest[gauge]);
        bool isProbability = _gauge.Kind == GaugeKind.Average && lowest >= 0 && highest <= 1;
        return new Widening(lowest >= 0 ? share * mean : double.PositiveInfinity, isProbability ? share * (1 - mean) : double.PositiveInfinity);
    }

    private Observations WithDetours(Observations seen, IReadOnlyList<Runner> runners, double time, IReadOnlyList<SeldomFiring> seldom)
    {
        var (widening, areAllKnown) = (default(Widening), true);
        var unusual = seldom.Select(firing => firing.Transition).Concat(seen.NeverEnabled).ToHashSet();
        long events = runners.Sum(runner => runner.Events);
        foreach (var firing in seldom)
        {
            var detours = (_detours ??= new Detours(setup, gauge)).After(firing.Transition, firing.Start, unusual.Contains, events, seldom.Count);
            bool isEndless = detours is [.., { Time: double.PositiveInfinity }];

            // A timeout may be one that can never run out.
            bool isTimeout = !firing.IsAwaited && setup.PreparedNet.Stochastic.Net.Transitions[firing.Transition].Interval.Earliest.Sign > 0;
            if (detours is null || (isEndless && isTimeout))
            {
                areAllKnown = false;
                continue;
            }

            widening += isEndless
                ? OfHiddenTime(seen, runners, double.PositiveInfinity, time)
                : OfFirings(seen, detours, Detours.MostFirings(firing.Groups));
        }

        // A mean time names its seldom firings only when they matter.
        var caveat = seen.Caveat!;
        bool matters = _gauge.Kind == GaugeKind.MeanTime && widening.Above > seen.Means.Average() / 4;
        return seen with
        {
            Caveat = caveat with { IsAllowedFor = caveat.IsAllowedFor && areAllKnown, IsGrave = caveat.IsGrave || matters },
            Widening = seen.Widening + widening,
        };
    }

    /// <summary>Each firing is taken to move the sums as far as the worst of its detours did.</summary>
    private Widening OfFirings(Observations seen, Detour[] detours, double firings)
    {
        double quantum = setup.PreparedNet.QuantumTime, mean = seen.Means.Average();
        double[] excesses = Array.ConvertAll(detours, detour => _gauge.Kind switch
        {
            GaugeKind.MeanTime => detour.Time * quantum,
            GaugeKind.Average => (detour.Sum - (mean * detour.Time)) * quantum,
            _ => detour.Sum - (mean * detour.Time * quantum),
        });
        return new Widening(Math.Max(0, -excesses.Min()) * firings / seen.Exposure, Math.Max(0, excesses.Max()) * firings / seen.Exposure);
    }
}
