using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines.Reductions;

/// <summary>Looks for the targets of a reduced net: exactly, and by hulls and extreme runs once classes crowd into few markings.</summary>
internal sealed class ReducedSearch(ReductionContext context, ReducedNet part)
{
    private readonly Dictionary<MarkingObligation, Reduction> _refuted = [];
    private readonly ReductionSchedule _schedule = new(context.Tuning, part.Net.Transitions.Count);
    private readonly bool _hasClocks = Abstractions.For(part.Net) != Abstraction.Markings;

    /// <summary>The goals none of whose cases here can be met, with the reductions that show it. Runs are posted at once instead.</summary>
    public IReadOnlyDictionary<MarkingObligation, Reduction> Refuted => _refuted;

    private IEnumerable<MarkingObligation> Open => part.Targets.Keys.Where(goal => !_refuted.ContainsKey(goal) && context.IsOpen(goal));

    public IEnumerable<Turn> SearchExactly()
    {
        var watches = WatchesFor(Open);
        using var search = new ClassSearch(part.Net, GoalWith(watches) with { Inclusion = context.Tuning.Inclusion }, context.Budget);
        var sought = Open.Where(goal => !watches[goal].IsSettled);
        foreach (var turn in Turn.OfBatches(search))
        {
            yield return Turn.Of(turn.Classes + Approximate(SearchStatus.Of(search), sought), part.Net);
            if (!sought.Any())
            {
                break;
            }

            if (part.Symmetry is not null && _schedule.ClassesForProbe(search.Classes) is { } most)
            {
                using var probe = new ClassSearch(part.Net, GoalWith([]) with { Symmetry = null, Inclusion = context.Tuning.Inclusion }, context.Budget);
                probe.AdvanceToGrowth(most);
                yield return Turn.Of(probe.Classes, part.Net);
                if (probe.Growth is not null)
                {
                    break;
                }
            }
        }

        search.End();
        foreach (var goal in Open.ToList())
        {
            if (watches[goal].Class is { } found)
            {
                Offer(goal, part.Lift(search.FiringsTo(found)), part.By);
            }
            else if (search.IsExhaustive && watches[goal].Undefined is null)
            {
                _refuted[goal] = part.By;
            }
        }
    }

    /// <summary>For a part that is hardly smaller than the net: the whole search does the exact work, and this only adds to it.</summary>
    public IEnumerable<Turn> FollowWholeSearch()
    {
        while (context.Agenda.WholeSearch is { IsOver: false, HasGaps: false } whole)
        {
            long classes = Approximate(whole, Open);
            if (classes > 0)
            {
                yield return Turn.Of(classes, part.Net);
            }

            yield return Turn.Waiting;
        }
    }

    private Dictionary<MarkingObligation, FirstMatch> WatchesFor(IEnumerable<MarkingObligation> goals) =>
        goals.ToDictionary(goal => goal, goal => new FirstMatch(part.Net.Rule.Memoize(part.Targets[goal])));

    private SearchGoal GoalWith(Dictionary<MarkingObligation, FirstMatch> watches) => new()
    {
        Watches = [.. watches.Values],
        Symmetry = part.Symmetry,
        ClassesWhenUnbounded = context.Tuning.ClassesBeforeReductions,
    };

    /// <summary>Tries what is due at this point of an exact search that covers the part.</summary>
    /// <returns>The classes stored.</returns>
    private long Approximate(SearchStatus exact, IEnumerable<MarkingObligation> sought)
    {
        long classes = 0;
        if (context.Allows(Reduction.ConvexHull) && _hasClocks && _schedule.ClassesForHulls(exact) is { } most)
        {
            classes = SearchHulls(WatchesFor(sought), most);
            _schedule.NoteHulls(exact, outgrew: classes > most);
        }

        if (context.Allows(Reduction.ExtremeRuns) && _schedule.TakeExtremeRuns(exact))
        {
            foreach (var goal in sought.OfType<Reachability>().ToList())
            {
                Offer(goal, ExtremeRuns.Reaching(context.Net, goal.Target, context.Budget), Reduction.ExtremeRuns);
            }
        }

        return classes;
    }

    private long SearchHulls(Dictionary<MarkingObligation, FirstMatch> watches, long most)
    {
        var (isExhaustive, classes) = HullSearch.Run(part.Net, GoalWith(watches), most, context.Budget);
        foreach (var (goal, watch) in watches)
        {
            if (isExhaustive && watch is { IsSettled: false, Undefined: null })
            {
                _refuted[goal] = part.By | Reduction.ConvexHull;
            }
        }

        return classes;
    }

    private void Offer(MarkingObligation goal, List<int>? firings, Reduction by)
    {
        if (firings is not null)
        {
            context.Agenda.Post(goal, new Candidate(firings) { By = by });
        }
    }
}
