using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Answers from slices, sorted components, hulls and extreme runs. It waits until the search of the whole net has grown large, so a small
/// net is always seen whole, with the shortest traces and all its warnings.
/// </summary>
internal sealed class ReductionEngine : IEngine
{
    public Stop? WhyNot(Obligation obligation, Net net)
    {
        if (obligation.IsOptional || obligation is not (MarkingObligation or Deadline or Duration { Observer.Start: null }))
        {
            return new Stop(StopReason.Unsupported, "no reduction preserves it");
        }

        // Freezing matters even in a net that needs no clock.
        return net.HasStopwatches ? new Stop(StopReason.Unsupported, "no reduction knows of stopwatches") : null;
    }

    public IEnumerable<Turn> Work(IAgenda agenda, IReadOnlyList<Obligation> taken)
    {
        while (agenda.WholeSearch.Classes < Math.Max(1, agenda.Budget.Options.Tuning.ClassesBeforeReductions))
        {
            yield return Turn.Waiting;
        }

        if (agenda.WholeSearch is { IsOver: true } or { HasGaps: true })
        {
            yield break;
        }

        foreach (var turn in Reduce(new ReductionContext(agenda), taken))
        {
            yield return turn;
            if (agenda.WholeSearch.IsExhaustive)
            {
                yield break;
            }
        }
    }

    /// <summary>Each stage starts when the one before has ended, and takes what that has left open.</summary>
    private static IEnumerable<Turn> Reduce(ReductionContext context, IReadOnlyList<Obligation> taken)
    {
        var open = taken.Where(context.IsOpen);
        var goals = open.OfType<MarkingObligation>();
        return new SmallSlices(context).Search(goals).Concat(new TimeBounds(context).Search(open)).Concat(SearchRest(context, goals));
    }

    /// <summary>The rest share one search, since one for each could cost many times the whole.</summary>
    private static IEnumerable<Turn> SearchRest(ReductionContext context, IEnumerable<MarkingObligation> open)
    {
        MarkingObligation[] goals = [.. open];
        if (goals.Length == 0)
        {
            yield break;
        }

        var targets = goals.Select(goal => goal.Target);
        var cone = context.Influence.ConeOf(goals.Any(goal => goal is Boundedness) ? targets.Concat(Cases.EachPlace(context.Net)) : targets);
        var part = new ReducedNet(context, cone, goals.Select(goal => new Case(goal, [goal.Target], cone)), seekSymmetry: true);
        var search = new ReducedSearch(context, part);

        // If the whole search must go on anyway, an exact search of a mere slice would only add to it.
        bool wholeGoesOn = context.Agenda.Open.Any(obligation => obligation is not (MarkingObligation or Temporal));
        bool paysAlone = part.Symmetry is not null || (part.By != Reduction.None && !wholeGoesOn);
        foreach (var turn in paysAlone ? search.SearchExactly() : search.FollowWholeSearch())
        {
            PostProofs(context, search);
            yield return turn;
        }

        PostProofs(context, search);
    }

    private static void PostProofs(ReductionContext context, ReducedSearch search)
    {
        foreach (var (goal, by) in search.Refuted)
        {
            context.Agenda.Post(goal, new Proof { By = by });
        }
    }
}
