using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Keeps one domain for each marking: the least that contains all that reach it (Balarin, RTSS 1996; Daws and Tripakis, TACAS 1998).
/// Interleavings then no longer multiply the classes. It covers every reachable marking and maybe more, so it proves only absence.
/// </summary>
internal sealed unsafe class HullSearch
{
    /// <summary>Past these, the hulls are creeping or the approximation is unbounded, and the exact search is the better bet.</summary>
    private const int MostVisitsPerMarking = 64, MostExtraTokens = 1024;

    private readonly ClassStore _store;
    private readonly Expander _expander;
    private readonly Truncations _truncations = new();
    private readonly Arena _arena;
    private readonly NativeList<Hull> _hulls;
    private readonly Queue<uint> _pending = [];
    private readonly int _mostTokens;
    private long _markings;

    private HullSearch(Net net, SearchGoal goal, Budget budget, NativeHeap heap)
    {
        _store = new ClassStore(net, budget.Options.Tuning, heap, goal.Readings?.Observer) { Symmetry = goal.Symmetry };
        (_expander, _arena, _hulls) = (new Expander(_store, _truncations, goal.Readings), new Arena(heap), new NativeList<Hull>(heap));
        _mostTokens = (int)Math.Min(int.MaxValue, MostExtraTokens + net.Places.Sum(place => (long)place.InitialTokens));
    }

    /// <summary>Serves the goal's watches or its observer, in a timed net. Returns whether they saw every marking, and the classes kept.</summary>
    public static (bool IsExhaustive, long Classes) Run(Net net, SearchGoal goal, long mostClasses, Budget budget)
    {
        using var heap = budget.NewHeap();
        HullSearch? search = null;
        bool finished = false;
        var stop = budget.Guard(net, () =>
        {
            search = new HullSearch(net, goal, budget, heap);
            finished = search.Advance(goal.Watches, Math.Min(mostClasses, budget.MaxClasses), budget);
            return search._truncations.AsStop(net);
        });
        return (finished && stop is null, search?._markings ?? 0);
    }

    private bool Advance(IReadOnlyList<MarkingWatch> watches, long mostClasses, Budget budget)
    {
        var writer = _store.Domains.NewWriter();
        var initial = _expander.Initial();
        _ = TryMerge(initial.Marking, _store.Domains[initial.Domain], _expander.Domains.WordsFor(*(int*)_store.Domains[initial.Domain]));
        for (long visits = 0; _pending.TryDequeue(out uint marking); visits++)
        {
            if (budget.Expired() is not null || (visits % 256 == 0 && ((_store.Observer is null && watches.All(watch => watch.IsSettled))
                || _markings > mostClasses || visits > MostVisitsPerMarking * (_markings + 1000))))
            {
                return false;
            }

            var hull = _hulls.Items + marking;
            if (!hull->WasSeen)
            {
                _expander.Packed.MoveTo(marking);
                for (int watch = 0; watch < watches.Count; watch++)
                {
                    watches[watch].See(0, _expander.Packed.Cursor.Marking, _expander.Packed.Cursor.Rule);
                }
            }

            (hull->IsPending, hull->WasSeen) = (false, true);
            uint domain;
            var record = new PendingRecord { Words = hull->Words, Length = _expander.Domains.WordsFor(*(int*)hull->Words), Id = &domain };
            _store.Domains.InternAll(writer, &record, 1);
            if (!TryExpand(new StateClass(marking, domain)))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryExpand(StateClass source)
    {
        if (_expander.ExpandAlone(0, source) > _mostTokens)
        {
            return false;
        }

        var successors = _expander.Outbox.Successors;
        for (var successor = successors.Items; successor < successors.Items + successors.Count; successor++)
        {
            if (!TryMerge(*successor->Marking, successor->DomainWords, successor->DomainLength))
            {
                return false;
            }
        }

        _expander.Recycle();
        return true;
    }

    private bool TryMerge(uint marking, ulong* domain, int words)
    {
        _hulls.ExtendTo(_store.Markings.Extent);
        var hull = _hulls.Items + marking;
        if (hull->Words == null)
        {
            hull->Words = _arena.TakeWords(words);
            new Span<ulong>(domain, words).CopyTo(new Span<ulong>(hull->Words, words));
            _markings++;
        }
        else if (_expander.Domains.Includes(hull->Words, domain))
        {
            return true;
        }
        else if (!_expander.Domains.TryEnlarge(hull->Words, domain))
        {
            return false;
        }

        if (!hull->IsPending)
        {
            hull->IsPending = true;
            _pending.Enqueue(marking);
        }

        return true;
    }

    private struct Hull
    {
        public ulong* Words;
        public bool IsPending, WasSeen;
    }
}
