using TpnVerify.Checking.Traces;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Reductions;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Checking.Reduced;

/// <summary>Looks for some cases in one cone of the net: exactly at first, and by other means if the classes crowd into few markings.</summary>
internal sealed class PartSearch
{
    /// <summary>Extreme runs can be long, so the search for a short one gets this many times the usual start; less in a large net, whose classes cost more.</summary>
    private const int PatienceForShortRuns = 10, TransitionsInASmallNet = 200;

    /// <summary>A search of hulls may outgrow the exact one by this factor. If that is not enough, it is tried again later.</summary>
    private const int HullGrowth = 4, LeastHull = 1000;

    /// <summary>A search for growth is this many times smaller than the sorted one, and is repeated when that has grown by the second factor.</summary>
    private const int SortedPerProbed = 16, ProbeGrowth = 4, LeastProbe = 256;

    private readonly Inquiry _inquiry;
    private readonly Settlements _settled;
    private readonly Net _net;
    private readonly Dictionary<Expression, Expression> _local;
    private long _classesForNextHull, _classesProbed;
    private bool _triedExtremes;

    public PartSearch(Inquiry inquiry, Settlements settled, Cone cone, IEnumerable<Case> cases, bool seekSymmetry)
    {
        bool hasAllTransitions = cone.Size == inquiry.Net.Transitions.Count;
        Expression Within(Case found)
        {
            inquiry.Budget.ThrowIfExpired();
            return found.Within(cone, hasAllTransitions);
        }

        var anyCase = cases.GroupBy(found => found.Target, Within).ToDictionary(ways => ways.Key, Expression (ways) => new AnyOf([.. ways]));
        cone = cone.Showing(anyCase.Values);
        var slice = inquiry.Allows(Reduction.Slicing) && !(hasAllTransitions && cone.Places.HasAllSet()) ? new Slice(inquiry.Net, cone) : null;
        (_inquiry, _settled, _net) = (inquiry, settled, slice?.Net ?? inquiry.Net);
        _local = anyCase.ToDictionary(pair => pair.Key, pair => slice?.Translate(pair.Value) ?? pair.Value);
        Symmetry = seekSymmetry && inquiry.Allows(Reduction.Symmetry) ? SymmetryFinder.Find(_net, [.. _local.Values], inquiry.Budget) : null;
        Used = (slice is null ? 0 : Reduction.Slicing) | (Symmetry is null ? 0 : Reduction.Symmetry);
    }

    public Symmetry? Symmetry { get; }

    public Reduction Used { get; private set; }

    /// <summary>The targets none of whose cases here can be met.</summary>
    public HashSet<Expression> Refuted { get; } = [];

    private IEnumerable<Expression> Open => _local.Keys.Where(target => !Refuted.Contains(target) && _settled.Of(target) is null);

    public void Run()
    {
        var watches = NewWatches();
        using var search = ClassSearch.Run(
            _net,
            new SearchGoal
            {
                Watches = [.. watches.Values],
                Symmetry = Symmetry,
                Inclusion = _inquiry.Budget.Options.Tuning.Inclusion,
                ClassesWhenUnbounded = _inquiry.Budget.Options.Tuning.ClassesBeforeReductions,
                IsMet = running =>
                {
                    Relieve(running, Open.Where(target => !watches[target].IsSettled));
                    return Open.All(target => watches[target].IsSettled) || (Symmetry is not null && ProbeFindsGrowth(running.Classes));
                },
            },
            _inquiry.Budget);
        _inquiry.Classes += search.Classes;
        foreach (var target in Open.ToList())
        {
            if (watches[target].Class is { } found)
            {
                _settled.Offer(target, Lifted(search.FiringsTo(found)), Used);
            }
            else if (search.IsExhaustive && watches[target].Undefined is null)
            {
                Refuted.Add(target);
            }
        }
    }

    /// <summary>Call between the batches of an exact search that covers this part.</summary>
    public void Relieve(ClassSearch exact, IEnumerable<Expression> sought)
    {
        var tuning = _inquiry.Budget.Options.Tuning;
        long start = tuning.ClassesBeforeReductions;
        if (exact.IsExhaustive || exact.Classes < start || exact.Classes < tuning.ClassesPerCrowdedMarking * exact.Markings)
        {
            return;
        }

        if (exact.Classes >= _classesForNextHull && _inquiry.Allows(Reduction.ConvexHull) && Abstractions.For(_net) != Abstraction.Markings)
        {
            long most = (HullGrowth * exact.Classes) + LeastHull;
            _classesForNextHull = SearchHulls([.. sought.Intersect(Open)], most) > most ? HullGrowth * exact.Classes : long.MaxValue;
        }

        if (!_triedExtremes && _inquiry.Allows(Reduction.ExtremeRuns)
            && exact.Classes * Math.Max(1, _net.Transitions.Count / TransitionsInASmallNet) >= PatienceForShortRuns * start)
        {
            _triedExtremes = true;
            foreach (var target in sought.Intersect(Open).Where(target => target is not Constant).ToList())
            {
                _settled.Offer(target, ExtremeRuns.Reaching(_inquiry.Net, target, _inquiry.Budget), Reduction.ExtremeRuns);
            }
        }
    }

    /// <summary>A sorted search looks for no loops, so it would never end in an unbounded net. Now and then a small unsorted one looks instead.</summary>
    private bool ProbeFindsGrowth(long sortedClasses)
    {
        long most = sortedClasses / SortedPerProbed;
        if (most < Math.Max(LeastProbe, Math.Max(2L * _inquiry.Budget.Options.Tuning.ClassesBeforeReductions, ProbeGrowth * _classesProbed)))
        {
            return false;
        }

        _classesProbed = most;
        var goal = new SearchGoal { Inclusion = _inquiry.Budget.Options.Tuning.Inclusion, IsMet = probe => probe.Growth is not null || probe.Classes >= most };
        using var search = ClassSearch.Run(_net, goal, _inquiry.Budget);
        _inquiry.Classes += search.Classes;
        return search.Growth is not null;
    }

    private Dictionary<Expression, FirstMatch> NewWatches() => _local.ToDictionary(pair => pair.Key, pair => new FirstMatch(_net.Rule.Quicken(pair.Value)));

    /// <returns>The classes kept.</returns>
    private long SearchHulls(Expression[] targets, long most)
    {
        var watches = NewWatches();
        var (isExhaustive, classes) = HullSearch.Run(_net, new SearchGoal { Symmetry = Symmetry, Watches = [.. targets.Select(target => watches[target])] }, most, _inquiry.Budget);
        _inquiry.Classes += classes;
        foreach (var target in targets.Where(target => isExhaustive && watches[target] is { IsSettled: false, Undefined: null }))
        {
            Refuted.Add(target);
            Used |= Reduction.ConvexHull;
        }

        return classes;
    }

    private List<int>? Lifted(List<int> path)
    {
        var firings = Symmetry?.Unsorted(_net, path) ?? path;
        return _net == _inquiry.Net ? firings : Lifting.Lift(_inquiry.Net, _net, Scheduler.Schedule(_net, firings, _inquiry.Budget).Trace, _inquiry.Budget);
    }
}
