using System.Diagnostics;
using System.Globalization;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// Grows the experiments in rounds until every measure is precise and every bound decided. Bounds are tested sequentially: the k-th look
/// spends 1 / (k (k + 1)) of the risk, so all looks together stay within it, with no indifference region.
/// </summary>
internal sealed class Campaign(Model model, SimulationOptions options, Budget budget)
{
    private const double LeastGrowth = 1.5, MostGrowth = 4;

    /// <summary>A long-run bound holds only if so many looks in a row found the runs warm.</summary>
    private const int LeastWarmLooks = 2;

    /// <summary>A precise measure goes on up to this many events while a transition has hardly fired, in case it matters.</summary>
    private const long EventsForCaveats = 1 << 23;

    /// <summary>A heavy tail that takes more events than this is pursued only if the limit leaves room to see it many times over.</summary>
    private const long EventsForTails = 1 << 27, TimesOver = 16;

    /// <summary>How long the runs' last results may be read after the time is up.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private readonly Measure[] _measures = [.. model.Measures.Where(measure => measure.Query is StochasticQuery)];
    private readonly (Property Property, MeasureBound Bound)[] _bounds = [.. Bounds.Of(model)];
    private readonly Dictionary<StochasticQuery, (Experiment Experiment, int Gauge)> _sources = [];
    private readonly Dictionary<StochasticQuery, Observations?> _seen = [];
    private readonly Dictionary<StochasticQuery, int> _warmLooks = [];
    private readonly Dictionary<Experiment, (double Growth, Remedy Remedy)> _wanted = [];
    private readonly List<Experiment> _experiments = [];
    private readonly List<string> _warnings = [];
    private long _pilotEvents;
    private double _eventsForTails;

    private long Events => _pilotEvents + _experiments.Sum(experiment => experiment.Events);

    /// <summary>Also gives the estimate that each bound was last judged by.</summary>
    public (StochasticResult Result, Estimate[] Bounded) Run()
    {
        var estimates = Array.ConvertAll(_measures, _ => Estimate.None);
        var bounded = Array.ConvertAll(_bounds, _ => Estimate.None);
        var verdicts = Array.ConvertAll(_bounds, entry => new PropertyResult(entry.Property, Verdict.Unknown));
        var stop = budget.Guard(() =>
        {
            Prepare();
            return Iterate(estimates, bounded, verdicts);
        });
        if (stop is not null && (stop.Reason == StopReason.Undefined || _seen.Count == 0))
        {
            Array.Fill(estimates, Estimate.None with { Doubt = stop.Message });
            verdicts = Array.ConvertAll(_bounds, entry => new PropertyResult(entry.Property, Verdict.Unknown) { Reason = stop.Message });
        }

        var result = new StochasticResult
        {
            Measures = [.. _measures.Zip(estimates, (measure, estimate) => new MeasureEstimate(measure, estimate))],
            Properties = verdicts,
            Warnings = _warnings,
            Stop = stop,
            Events = Events,
        };
        return (result, bounded);
    }

    private static IEnumerable<StochasticQuery> LeavesOf(Measure measure) => ((StochasticQuery)measure.Query).Leaves();

    private static bool MayNeverEnd(StochasticQuery query) => query is MeanTime or Chance { By: null };

    private void Prepare()
    {
        var leaves = _measures.Concat(_bounds.Select(entry => entry.Bound.Measure))
            .SelectMany(LeavesOf, (measure, query) => (Query: query, measure.Importance, measure.Name)).DistinctBy(leaf => leaf.Query).ToList();
        var horizons = leaves.Select(leaf => (leaf.Query as Chance)?.By).OfType<Rational>();
        var prepared = new PreparedNet(new StochasticNet(model.Net, model.Path), horizons) { Budget = budget };
        List<StochasticQuery> plain = [];
        foreach (var (query, given, name) in leaves)
        {
            if (!options.Rare || query is MeanTime)
            {
                plain.Add(query);
                _warnings.AddRange(options.Rare ? [$"'{name}' is a mean time, which splitting cannot speed up"] : []);
                continue;
            }

            var setup = SetUp(prepared, [query], given is null ? Importance.Of(prepared, query) : new ImportanceFunction(given, []));
            var (thresholds, events) = Pilot.Choose(setup, options.MaxEvents / leaves.Count / 4);
            _pilotEvents += events;
            _warnings.AddRange(thresholds.Levels.Length == 0 ? [$"no thresholds were found for '{name}', so it is simulated plainly; if it is rare, give it an importance"] : []);
            Add(setup with { Thresholds = thresholds });
        }

        // A quantity with no horizon has runs of its own, since one that never ends would hold up the others.
        foreach (var alike in plain.Index().GroupBy(each => MayNeverEnd(each.Item) ? 2 + each.Index : each.Item is Chance ? 0 : 1, each => each.Item))
        {
            Add(SetUp(prepared, [.. alike], null));
        }

        // The other half is for the net, and for what the runs leave to the garbage collector.
        long spare = (budget.MaxMemory / 2) - _experiments.Sum(experiment => Experiment.Groups * experiment.Setup.BytesPerRun);
        int growing = Math.Max(1, _experiments.OfType<SteadyExperiment>().Count());
        foreach (var experiment in spare >= 0 ? _experiments : throw new MemoryLimitException())
        {
            experiment.Memory = (Experiment.Groups * experiment.Setup.BytesPerRun) + (spare / growing);
        }
    }

    private Setup SetUp(PreparedNet prepared, StochasticQuery[] queries, ImportanceFunction? importance) =>
        new(prepared, queries, new Gauges(prepared, queries, importance), Thresholds.None, options.Seed, (uint)_experiments.Count, budget);

    private void Add(Setup setup)
    {
        _experiments.Add(setup.Queries[0] is Chance or MeanTime ? new TransientExperiment(setup) : new SteadyExperiment(setup));
        foreach (var (gauge, query) in setup.Queries.Index())
        {
            _sources[query] = (_experiments[^1], gauge);
        }
    }

    private Stop? Iterate(Estimate[] estimates, Estimate[] bounded, PropertyResult[] verdicts)
    {
        _experiments.ForEach(experiment => _wanted[experiment] = (MostGrowth, Remedy.LongerRuns));
        for (int look = 1; ; look++)
        {
            Grow();
            bool isDone = true;
            for (int i = 0; i < _measures.Length; i++)
            {
                isDone &= Assess(_measures[i], out estimates[i]);
            }

            foreach (var (i, (property, bound)) in _bounds.Index())
            {
                bounded[i] = EstimateOf(bound.Measure, (1 - options.Confidence) / (look * (look + 1.0)));
                verdicts[i] = Judge(property, bound, bounded[i]);
                if (verdicts[i].Verdict == Verdict.Unknown)
                {
                    isDone = false;
                    Want(bound.Measure, MostGrowth);
                }
            }

            if (budget.Expired() is not null || _wanted.Keys.All(experiment => experiment.IsExhausted))
            {
                bool lacksMemory = _wanted.Keys.Any(experiment => experiment.LacksMemory);
                return isDone ? null : budget.Expired() ?? (lacksMemory ? budget.MemoryLimit : new Stop(StopReason.EventLimit, WhyUnfinished()));
            }
        }
    }

    private string WhyUnfinished()
    {
        const string Unfinished = "the precision was not reached, or a bound not decided";
        return _eventsForTails is > 0 and < 1e15
            ? string.Create(CultureInfo.InvariantCulture, $"{Unfinished}; a heavy tail needs a limit of {Math.Ceiling(_eventsForTails * 1.1):F0} events")
            : Events < options.MaxEvents / 16 ? $"{Unfinished}, and further runs would not help"
            : $"{Unfinished}, within the limit of {options.MaxEvents} events";
    }

    private void Grow()
    {
        var growing = _experiments.Where(experiment => _wanted.ContainsKey(experiment) && !experiment.IsExhausted).ToHashSet();
        long share = (options.MaxEvents - Events) / Math.Max(growing.Count, 1);

        // Those that may use up the time go last.
        foreach (var experiment in _experiments.Where(growing.Contains).OrderBy(experiment => MayNeverEnd(experiment.Setup.Queries[0])))
        {
            experiment.Grow(_wanted[experiment].Growth, _wanted[experiment].Remedy, share);
        }

        budget.Report(0, Events, 0);
        _wanted.Clear();
        _eventsForTails = 0;
        long? expiredAt = null;
        foreach (var (query, (experiment, gauge)) in _sources.Where(source => growing.Contains(source.Value.Experiment)))
        {
            expiredAt ??= budget.Expired() is null ? null : Stopwatch.GetTimestamp();
            bool isTooLate = expiredAt is { } since && Stopwatch.GetElapsedTime(since) > Grace;

            // A round that a limit left with nothing to show takes nothing from the one before.
            if (!isTooLate && experiment.Observe(gauge) is { } seen)
            {
                _seen[query] = seen;
                _warmLooks[query] = seen.HasForgottenStart ? _warmLooks.GetValueOrDefault(query) + 1 : 0;
            }

            _seen.TryAdd(query, null);
        }
    }

    /// <summary>Returns whether the measure is done.</summary>
    private bool Assess(Measure measure, out Estimate estimate)
    {
        estimate = EstimateOf(measure, 1 - options.Confidence);
        var caveat = CaveatOf(LeavesOf(measure).Where(leaf => leaf is not MeanTime || _seen[leaf]?.Caveat is { IsGrave: true }));
        bool isSound = estimate.Doubt is null && caveat is not { IsGrave: true }, isDone = isSound && estimate.Precision <= options.Precision;
        if (!isDone || (caveat is { Remedy: not Remedy.None } && Events < Math.Min(EventsForCaveats, options.MaxEvents / 8)))
        {
            Want(measure, isSound && !isDone ? 1.2 * Math.Pow(estimate.Precision / options.Precision, 2) : MostGrowth);
        }

        estimate = estimate with { Doubt = estimate.Doubt ?? caveat?.Text };
        return isDone;
    }

    private PropertyResult Judge(Property property, MeasureBound bound, Estimate estimate)
    {
        var result = Bounds.Judge(property, bound, estimate);
        var caveats = LeavesOf(bound.Measure).Select(leaf => _seen[leaf]?.Caveat).OfType<Caveat>().OrderByDescending(caveat => caveat.IsGrave);
        if (result.Verdict == Verdict.Unknown)
        {
            return estimate.Doubt is null && caveats.FirstOrDefault() is { } caveat ? result with { Reason = $"{result.Reason}; {caveat.Text}" } : result;
        }

        // Runs that were too rare to be seen can lengthen a mean time without limit, but hardly shorten it. They can only add to a chance.
        bool holds = result.Verdict == Verdict.Holds, isAboveLimit = estimate.Low > bound.Limit.ToDouble();
        bool isSafeSide = isAboveLimit && (bound.Measure.Query is MeanTime || (bound.Measure.Query is Chance && !holds));
        bool isWarm = LeavesOf(bound.Measure).All(leaf => leaf is not (Steady or Frequency) || _warmLooks[leaf] >= LeastWarmLooks);
        string? objection = caveats.FirstOrDefault(caveat => !isSafeSide && (holds || !caveat.IsAllowedFor))?.Text
            ?? (holds && !isWarm ? "the runs are not yet known to have warmed up" : null);
        if (objection is not null)
        {
            return new PropertyResult(property, Verdict.Unknown) { Reason = $"{result.Reason}, but {objection}" };
        }

        string[] unseen = [.. LeavesOf(bound.Measure).SelectMany(leaf => _seen[leaf]!.NeverEnabled).Distinct()
            .Select(transition => model.Net.Transitions[transition].Name)];
        return holds && unseen.Length > 0
            ? result with { Reason = $"{result.Reason}, leaving aside transitions that no run enabled: {Text.NameList.Of(unseen)}" }
            : result;
    }

    private Caveat? CaveatOf(IEnumerable<StochasticQuery> leaves) => leaves.Select(leaf => _seen[leaf]?.Caveat).OfType<Caveat>().MaxBy(caveat => caveat.IsGrave);

    /// <summary>The limit on events that it takes to pursue a quantity's heavy tails; 0 if it has none to wait for.</summary>
    private double LimitForTails(StochasticQuery leaf)
    {
        double growth = _seen[leaf]?.GrowthForTails ?? 1, events = growth * _sources[leaf].Experiment.Events;
        return growth <= 1 ? 0 : events * (events > EventsForTails ? TimesOver : 2);
    }

    private void Want(Measure measure, double growth)
    {
        double needed = LeavesOf(measure).Select(LimitForTails).DefaultIfEmpty().Max();
        if (needed > options.MaxEvents && Events >= Math.Min(EventsForCaveats / 8, options.MaxEvents / 8))
        {
            _eventsForTails = Math.Max(_eventsForTails, needed);
            return;
        }

        foreach (var leaf in LeavesOf(measure))
        {
            var (most, remedy) = _wanted.GetValueOrDefault(_sources[leaf].Experiment);
            _wanted[_sources[leaf].Experiment] = (
                Math.Max(most, double.IsNaN(growth) ? MostGrowth : Math.Clamp(growth, LeastGrowth, MostGrowth)), remedy | (_seen[leaf]?.Remedy ?? Remedy.LongerRuns));
        }
    }

    private Estimate EstimateOf(Measure measure, double risk) => LeavesOf(measure).FirstOrDefault(leaf => _seen[leaf] is null) is { } missing
        ? Estimate.None with { Doubt = _sources[missing].Experiment.WhyNothing }
        : Statistics.Of((StochasticQuery)measure.Query, leaf => _seen[leaf]!, risk);
}
