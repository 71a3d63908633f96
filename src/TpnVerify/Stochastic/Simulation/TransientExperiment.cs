namespace TpnVerify.Stochastic.Simulation;

/// <summary>Chances and mean times, from many runs that each start afresh.</summary>
internal sealed class TransientExperiment(Setup setup) : Experiment(setup)
{
    private const int FirstRuns = 8, PatienceGrowth = 8;

    private readonly Runner?[] _runners = new Runner?[Groups];
    private readonly Int128 _horizon = setup.Gauges.All.Max(gauge => gauge.Horizon);
    private Totals[] _totals = [];
    private long _runs; // In each group.
    private long _discardedEvents, _patience = Runner.FirstPatience;
    private bool _metEndlessRun;

    // A run counts as an event, so that the limit also ends runs in which nothing happens.
    public override long Events => _discardedEvents + _runners.Sum(runner => runner?.Events ?? 0) + (_runs * Groups);

    /// <summary>Plain runs that hit or miss give an exact interval, whatever they have not seen.</summary>
    private bool IsBinomial => Setup.Queries[0] is Properties.Chance && !Setup.IsSplit;

    public override void Grow(double factor, Remedy remedy, long events)
    {
        if (NeedsPatience())
        {
            StartOver();
        }

        double affordable = _runs == 0 ? events / Groups / 2 : 0.9 * events / (Events - _discardedEvents) * _runs;
        long runs = (long)Math.Min(_runs == 0 ? FirstRuns : Math.Ceiling(_runs * (factor - 1)), affordable), target = _runs + runs;
        long[] limits = Array.ConvertAll(_runners, runner => (runner?.Events ?? 0) + (events / Groups) - runs);
        IsExhausted = runs <= 0 || runs < _runs / 100;

        // In batches, so that a timeout loses little.
        while (!IsExhausted && _runs < target)
        {
            IsExhausted = !PlayBatch(Math.Min(target - _runs, Math.Max(1, _runs / 2)), limits);
        }
    }

    public override Observations? Observe(int gauge)
    {
        if (_runs == 0)
        {
            return null;
        }

        bool isTime = Setup.Gauges.All[gauge].Kind == GaugeKind.MeanTime;
        double Mean(Totals total) => !isTime ? total.Sums[gauge] / _runs
            : total.Hits[gauge] < _runs ? double.PositiveInfinity
            : total.Sums[gauge] * Setup.PreparedNet.QuantumTime / _runs;
        var seen = new Observations(
            Setup.Queries[gauge], [.. _totals.Select(Mean)], [.. _totals.Select(total => total.Hits[gauge])], _runs * Groups, Setup.IsSplit)
        {
            Undecided = _totals.Sum(total => total.Undecided),
        };
        return IsBinomial || double.IsInfinity(seen.Means.Sum()) ? seen : Qualify(seen, gauge);
    }

    /// <summary>A batch that is cut short is dropped whole, since keeping its finished runs would favour the short ones.</summary>
    private bool PlayBatch(long runs, long[] limits)
    {
        bool[] isFinished = new bool[Groups];
        ForEach(Groups, group =>
        {
            var runner = _runners[group] ??= Setup.NewRunner(group);
            (runner.EventLimit, runner.Patience) = (limits[group], _patience);
            isFinished[group] = Play(runner, runs);
        });

        // With nothing else to go on, the unfinished runs count as undecided, which favours none.
        bool areAllFinished = !isFinished.Contains(false);
        if (areAllFinished || (_runs == 0 && IsBinomial && isFinished.Contains(true)))
        {
            _runs += runs;
            _totals = [.. _runners.Select((runner, group) => Totals.Of(runner, Setup.Queries.Count, isFinished[group]))];
        }

        return areAllFinished;
    }

    private bool Play(Runner runner, long runs)
    {
        for (long run = 0; run < runs; run++)
        {
            if (_runs + run > 0)
            {
                runner.Restart();
            }

            long before = runner.Events;
            if (!runner.RunUntil(_horizon))
            {
                // It has outlasted all its group's earlier runs together, and many times their mean.
                if (runner.Events - before > Math.Max(before, 64 * (1 + (before / Math.Max(1, _runs + run)))))
                {
                    _metEndlessRun = true;
                }

                return false;
            }

            if (run % 256 == 255 && Setup.Budget.Expired() is not null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the undecided runs of a chance with no horizon widen its interval more than chance does.</summary>
    private bool NeedsPatience()
    {
        double undecided = _totals.Sum(total => total.Undecided), reached = _totals.Sum(total => total.Sums[0]);
        double error = _runs == 0 ? 0 : Statistics.StandardError([.. _totals.Select(total => total.Sums[0])]) * Groups;
        return undecided > Math.Max(error, reached == 0 ? 1 : 0);
    }

    private void StartOver()
    {
        (_discardedEvents, _patience, _runs, _totals) = (Events, _patience * PatienceGrowth, 0, []);
        Array.Clear(_runners);
    }

    private Observations Qualify(Observations seen, int gauge)
    {
        if (Setup.IsSplit && Array.Exists(_runners, runner => runner!.IsSpoiled))
        {
            return seen with { Caveat = new Caveat("a split run was cut short by a limit, and may have been the one that matters", Remedy.None, IsGrave: true) };
        }

        if (_metEndlessRun && !Setup.IsSplit)
        {
            return seen with
            {
                Caveat = new Caveat("a run that was far longer than the others had not ended at the limit, and may never end", Remedy.None, IsGrave: true),
                Widening = new Widening(0, double.PositiveInfinity),
            };
        }

        var (influence, horizon) = (Setup.Gauges.All[gauge].ConeOfInfluence, Setup.Gauges.All[gauge].Horizon);
        SeldomFiring[] seldom = [.. influence.Transitions
            .Where(transition => Array.Exists(_runners, runner => runner!.Player.StartedAt[transition] > 0))
            .Where(transition => Setup.PreparedNet.QuantaIn(Setup.PreparedNet.Stochastic.Net.Transitions[transition].Interval.Earliest) <= horizon)
            .Select(transition => new SeldomFiring(transition, _runners.Count(runner => runner!.Player.FiredAt[transition] > 0)))
            .Where(firing => firing.Groups < Statistics.LeastActiveGroups)];
        var caveat = seldom.Length == 0 ? null : Caveat.Seldom(Setup.PreparedNet, seldom.Select(firing => firing.Transition), Remedy.MoreRuns);
        seen = seen with { Caveat = caveat is null ? null : caveat with { IsAllowedFor = !Setup.IsSplit } };
        return RareOutcomesOf(gauge).Qualify(seen, _runners!, seen.Means.Average() * seen.Exposure, seldom);
    }

    /// <summary>A group's tally at the end of a batch.</summary>
    private sealed record Totals(double[] Sums, long[] Hits, double Undecided)
    {
        public static Totals Of(Runner? runner, int gauges, bool isFinished) => isFinished
            ? new Totals([.. runner!.Tally.Sums], [.. runner.Tally.Hits], runner.Undecided)
            : new Totals(new double[gauges], new long[gauges], 1);
    }
}
