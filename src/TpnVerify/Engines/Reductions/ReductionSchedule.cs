using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>When hulls, extreme runs and a probe for growth are due beside an exact search. It affects only speed, never a verdict.</summary>
/// <param name="transitions">How many the searched net has.</param>
internal sealed class ReductionSchedule(EngineTuning tuning, int transitions)
{
    /// <summary>Extreme runs can be long, so the search for a short one gets this many times the usual start.</summary>
    private const int PatienceForShortRuns = 10;

    /// <summary>A larger net gets less patience, since its classes cost more.</summary>
    private const int TransitionsInASmallNet = 200;

    /// <summary>A search of hulls may outgrow the exact one by this factor. If that is not enough, it is tried again later.</summary>
    private const int HullGrowth = 4, LeastHull = 1000;

    /// <summary>A probe is this many times smaller than the sorted search, and is repeated when that has grown by the second factor.</summary>
    private const int SortedPerProbed = 16, ProbeGrowth = 4, LeastProbe = 256;

    private long _nextHullsAt, _lastProbe;
    private bool _hasTriedExtremeRuns;

    /// <summary>The most classes that a search of hulls may keep; null if none is due.</summary>
    public long? ClassesForHulls(SearchStatus exact) =>
        IsCrowded(exact) && exact.Classes >= _nextHullsAt ? (HullGrowth * exact.Classes) + LeastHull : null;

    /// <param name="outgrew">The hulls ran into their limit. Any other end would only come again.</param>
    public void NoteHulls(SearchStatus exact, bool outgrew) => _nextHullsAt = outgrew ? HullGrowth * exact.Classes : long.MaxValue;

    /// <summary>True once at most, since the extreme runs are always the same.</summary>
    public bool TakeExtremeRuns(SearchStatus exact)
    {
        long effort = exact.Classes * Math.Max(1, transitions / TransitionsInASmallNet);
        bool isDue = !_hasTriedExtremeRuns && IsCrowded(exact) && effort >= PatienceForShortRuns * (long)tuning.ClassesBeforeReductions;
        _hasTriedExtremeRuns |= isDue;
        return isDue;
    }

    /// <summary>A sorted search looks for no loops, so now and then a small unsorted one does. Returns its size; null if none is due.</summary>
    public long? ClassesForProbe(long sortedClasses)
    {
        long most = sortedClasses / SortedPerProbed;
        long least = Math.Max(LeastProbe, Math.Max(2L * tuning.ClassesBeforeReductions, ProbeGrowth * _lastProbe));
        return most >= least ? _lastProbe = most : null;
    }

    private bool IsCrowded(SearchStatus exact) =>
        !exact.IsOver && exact.Classes >= tuning.ClassesBeforeReductions && exact.Classes >= tuning.ClassesPerCrowdedMarking * exact.Markings;
}
