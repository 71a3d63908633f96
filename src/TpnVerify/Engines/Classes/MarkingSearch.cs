using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines.Classes;

/// <summary>The one pass over the reachable markings that answers every question about single states.</summary>
internal sealed class MarkingSearch(IAgenda agenda, IReadOnlyList<Obligation> taken)
{
    /// <summary>The search goes on this far for what no verdict needs, so that a small net is always seen whole.</summary>
    private const int SmallSearch = 50_000;

    private readonly Dictionary<Obligation, MarkingWatch> _watches = [];

    /// <summary>Those for which this search has found a run. Its replay may yet have failed.</summary>
    private readonly HashSet<Obligation> _shown = [];

    /// <summary>What cut the search short, or left it with gaps.</summary>
    public Stop? Stop { get; private set; }

    private Net Net => agenda.Net;

    public IEnumerable<Turn> Search()
    {
        foreach (var obligation in taken)
        {
            if (WatchFor(obligation) is { } watch)
            {
                _watches[obligation] = watch;
            }
        }

        using var search = Searches.Start(Net, agenda.Budget, new SearchGoal { Watches = [.. _watches.Values] });
        foreach (var turn in Turn.OfBatches(search))
        {
            PostRuns(search);
            agenda.WholeSearch = SearchStatus.Of(search);
            yield return turn;
            if (!IsStillNeeded(search))
            {
                break;
            }
        }

        search.End();
        Stop = search.Stop;
        agenda.WholeSearch = SearchStatus.Of(search) with { IsOver = true };
        foreach (var obligation in taken.Where(obligation => !_shown.Contains(obligation)).OrderBy(obligation => obligation.IsOptional))
        {
            if (Conclusion(obligation, search) is { } evidence)
            {
                agenda.Post(obligation, evidence);
            }
        }
    }

    /// <summary>Whether an expression is a sum of token counts, one of which grows.</summary>
    private static bool GrowsWith(Expression value, Growth growth) =>
        value.Parts().All(part => part is PlaceValue or Constant or Arithmetic { Operator: ArithmeticOperator.Add })
        && value.PlacesRead().Intersect(growth.Places).Any();

    private MarkingWatch? WatchFor(Obligation obligation) => obligation switch
    {
        Reachability goal => new FirstMatch(Net.Rule.Memoize(goal.Target)),
        ScopeSafety safety => new FirstMatch(Net.Rule.Memoize(new Not(safety.Scope.Condition))),
        Extremum extremum => new ExtremeValue(Net.Rule.Memoize(extremum.Value), extremum.Highest),
        CensusRequest => new CensusWatch(Net),
        _ => null,
    };

    /// <summary>
    /// A formula has a search of its own. So do times and recurrence, but they keep this one going, since only all the markings show
    /// whether their proofs are empty. With nothing asked at all, the search is for the markings themselves.
    /// </summary>
    private bool IsStillNeeded(ClassSearch search)
    {
        bool isSmall = search.Classes < SmallSearch;
        bool Needs(Obligation obligation) => obligation switch
        {
            CensusRequest => isSmall,
            Temporal or { IsOptional: true } => false,

            // Once one scope is left, no verdict depends on the others.
            ScopeSafety when !isSmall && _shown.Any(shown => shown is ScopeSafety) => false,
            _ => !_shown.Contains(obligation) && agenda.EvidenceFor(obligation) is null,
        };
        return taken.Any(Needs) || taken.All(obligation => obligation.IsOptional);
    }

    private void PostRuns(ClassSearch search)
    {
        foreach (var obligation in taken.Where(obligation => !_shown.Contains(obligation)))
        {
            if (RunFor(obligation, search) is { } evidence)
            {
                _shown.Add(obligation);
                agenda.Post(obligation, evidence);
            }
        }
    }

    private Evidence? RunFor(Obligation obligation, ClassSearch search) => obligation switch
    {
        Reachability or ScopeSafety when ((FirstMatch)_watches[obligation]).Class is { } found => new Witness(search.FiringsTo(found)),
        Boundedness when search.Growth is { } growth => Searches.IfExact(Net, new Pumping(growth)),
        RangeSafety when search.Truncations.FirstOutOfRange is { } first =>
            new FailedUpdate([.. search.FiringsTo(first.Class), first.Transition], first.Error),
        _ => null,
    };

    /// <summary>Null if the search was ended before it knew, or the obligation is not for it.</summary>
    private Evidence? Conclusion(Obligation obligation, ClassSearch search)
    {
        var watch = _watches.GetValueOrDefault(obligation);
        var stop = search.Stop ?? (search.IsExhaustive && watch?.Undefined is { } undefined ? Stop.Undefined(undefined) : null);
        return obligation switch
        {
            CensusRequest => new CensusTaken(((CensusWatch)watch!).Of(search)),
            Extremum { Highest: true } extremum when search.Growth is { } growth && GrowsWith(extremum.Value, growth) =>
                Searches.IfExact(Net, new Pumping(growth)),
            Extremum when stop is not null => new Inconclusive(stop) { WithinScopes = search.Truncations.HasLeftScope ? Best(watch!, search) : null },
            MarkingObligation or VacuityCheck when stop is not null => new Inconclusive(stop),
            _ when !search.IsExhaustive => null,
            Extremum => Best(watch!, search),
            MarkingObligation => new Proof(),
            VacuityCheck => CoverageOf(search),
            _ => null,
        };
    }

    private static ExtremeMarking? Best(MarkingWatch watch, ClassSearch search) =>
        ((ExtremeValue)watch).Best is { } best ? new ExtremeMarking(search.FiringsTo(best.Class), best.Value) : null;

    private Coverage CoverageOf(ClassSearch search)
    {
        var unfired = Enumerable.Range(0, Net.Transitions.Count).Where(index => Net.Transitions[index].IsMeantToFire && !search.HasFired(index));
        List<int>? cycle = null;
        var stop = agenda.Budget.Guard(() =>
        {
            cycle = search.FindTimeStop();
            return null;
        });
        return new Coverage([.. unfired]) { ZenoCycle = cycle, Stop = stop };
    }
}
