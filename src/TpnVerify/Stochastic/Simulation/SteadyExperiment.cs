using System.Numerics;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// Long-run means and frequencies, from runs that are extended together. Where longer runs do not help, as when they settle in different
/// parts of the net, more runs are added instead.
/// </summary>
internal sealed class SteadyExperiment(Setup setup) : Experiment(setup)
{
    private const int PilotEvents = 128, FirstDoublings = 4, MostRuns = 1 << 18, MostNodesInAllRuns = 1 << 22;

    private readonly List<SteadyRun?> _runs = [.. new SteadyRun?[Groups]];
    private readonly List<Int128> _ends = [];
    private long _pilotEvents;
    private bool _addedRunsLast;

    public override long Events => _pilotEvents + _runs.Sum(run => run?.Runner.Events ?? 0);

    public override string WhyNothing => _runs.Exists(run => run is { Runner.IsSpoiled: true }) ? SteadyEvidence.NeverFellBack : base.WhyNothing;

    public override void Grow(double factor, Remedy remedy, long events)
    {
        if (_ends.Count == 0)
        {
            _ends.Add(Pilot(Math.Min(PilotEvents, events / (Groups << FirstDoublings))));
            events -= _pilotEvents;

            // Every run gets its first stretch before any gets more, so that an early timeout finds data in all.
            ForEach(Groups, index => (_runs[index] = NewRun(index)).Extend(_ends, events / Groups));
            events -= Events - _pilotEvents;
            Lengthen(1 << FirstDoublings);
        }
        else
        {
            double affordable = 1 + (0.6 * events / Math.Max(Events, 1));
            int times = RunsFactor(Math.Min(Math.Max(factor, 2), affordable));
            LacksMemory = remedy.HasFlag(Remedy.MoreRuns) && 2 * _runs.Count * Setup.BytesPerRun > Memory;
            _addedRunsLast = times > 1 && remedy.HasFlag(Remedy.MoreRuns) && !(_addedRunsLast && remedy.HasFlag(Remedy.LongerRuns));
            if (_addedRunsLast)
            {
                _runs.AddRange(new SteadyRun?[_runs.Count * (times - 1)]);
            }
            else if (remedy.HasFlag(Remedy.LongerRuns))
            {
                // Splitting cannot be cut off part-way, so its last round is sized to fit.
                Lengthen(!Setup.IsSplit ? factor : affordable > 1.1 ? Math.Min(factor, affordable) : 1);
            }
        }

        int behind = _runs.Count(run => run is null || run.IsBehind(_ends));
        ForEach(_runs.Count, index => (_runs[index] ??= NewRun(index)).Extend(_ends, events / Math.Max(behind, 1)));
        IsExhausted = behind == 0 || _runs.Exists(run => run is null || run.WasCut);
    }

    public override Observations? Observe(int gauge) =>
        _runs.Exists(run => run is null || run.Last.Time == 0) ? null : new SteadyEvidence(Setup, _runs!, gauge, RareOutcomesOf(gauge)).Observe();

    private SteadyRun NewRun(int index) => new(Setup.NewRunner(index), 0.75 + (Setup.Stream(index, Purpose.Stretch).Uniform() / 2));

    /// <summary>A power of two, within what memory allows.</summary>
    private int RunsFactor(double wanted)
    {
        var net = Setup.PreparedNet.Stochastic.Net;
        int most = Math.Min(MostRuns, MostNodesInAllRuns / (net.Places.Count + net.Transitions.Count + 1) / (Setup.Thresholds.Levels.Length + 1));
        most = (int)Math.Min(most, Memory / Setup.BytesPerRun);
        return 1 << BitOperations.Log2((uint)Math.Min(wanted, most / _runs.Count));
    }

    private void Lengthen(double factor)
    {
        for (; factor > 1.001 && _ends[^1] < Int128.MaxValue >> 8; factor /= Math.Min(factor, 2))
        {
            _ends.Add(_ends[^1] + 1 + (Int128)((double)_ends[^1] * (Math.Min(factor, 2) - 1)));
        }
    }

    /// <summary>The quanta that a few events take.</summary>
    private Int128 Pilot(long events)
    {
        var runner = (Setup with { Thresholds = Thresholds.None }).NewRunner(0, Purpose.Length);
        runner.EventLimit = Math.Max(1, events);
        runner.RunUntil(Int128.MaxValue);
        _pilotEvents = runner.Events;
        return Int128.Max(runner.Clock, 1);
    }
}
