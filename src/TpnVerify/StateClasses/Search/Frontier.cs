using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Advances a breadth-first search one batch at a time. Threads expand the batch against a store that does not change
/// under them, then admit the candidates by partition, and the survivors join the queue in one-thread order.
/// Batches do not depend on the number of threads, so neither does anything in the queue.
/// </summary>
internal sealed unsafe class Frontier
{
    private const int BatchSize = 16384, MostPartitions = 64;

    /// <summary>The rest of the grace period after a stop is kept for timing the runs that were found.</summary>
    private const double ShareOfGraceForVisits = 0.25;

    private readonly ClassStore _store;
    private readonly ClassQueue _queue;
    private readonly Budget _budget;
    private readonly Admission _admission;
    private readonly WorkerPool _pool;
    private readonly NumberSet _seenMarkings;
    private readonly NativeList<Discovery>[] _admitted;
    private readonly int _chunkSize;
    private readonly List<(NativeList<Discovery> List, int Start, int End)> _shares = []; // By chunk, then by partition.

    public Frontier(ClassStore store, ClassQueue queue, SearchGoal goal, Truncations truncations, Budget budget)
    {
        (_store, _queue, _budget, _chunkSize) = (store, queue, budget, budget.Options.Tuning.ChunkSize);
        int threads = budget.Options.Threads, partitions = Math.Min(threads, MostPartitions);
        _admission = !store.IsTimed ? new AdmitMarkings(store)
            : goal.Inclusion ? new AdmitMaximal(store, threads == 1 ? 1 : Math.Min(4 * partitions, MostPartitions))
            : new AdmitDistinct(store.Heap, partitions);
        _pool = new WorkerPool(threads, () => new Worker(store, queue, _admission, goal, truncations));
        _seenMarkings = new NumberSet(store.Heap);
        _admitted = [.. Enumerable.Range(0, _admission.Partitions).Select(_ => new NativeList<Discovery>(store.Heap))];

        var initial = Expander.Initial();
        int partition = _admission.PartitionOf(initial);
        *_admitted[partition].Add() = new Discovery(initial, 0, 0);
        _admission.Prepare();
        _admission.Admit(partition, _admitted[partition], Expander);
        Enqueue();
    }

    /// <summary>The classes before this one have been expanded.</summary>
    public int Next { get; private set; }

    public long Edges { get; private set; }

    public long Markings { get; private set; }

    public long DeadMarkings { get; private set; }

    /// <summary>For use between batches.</summary>
    public Expander Expander => _pool.Workers[0].Expander;

    public MaximalClasses Maximal() => new(_store, _queue, _store.IsTimed ? (AdmitMaximal)_admission : null);

    public bool HasFired(int transition) => _pool.Workers.Exists(worker => worker.Expander.Fired[transition]);

    public Stop? Advance()
    {
        int end = (int)Math.Min(_queue.Count, (long)Next + BatchSize), chunks = (end - Next + _chunkSize - 1) / _chunkSize;
        do
        {
            if (!Expand(end, chunks))
            {
                return _budget.Expired();
            }
        }
        while (WidenIfNeeded());

        Next = end;
        foreach (var worker in _pool.Workers)
        {
            Edges += worker.Edges;
            DeadMarkings += worker.TakeDeadMarkings();
        }

        _admission.Prepare();
        _pool.Run(_admitted.Length, chunks > 1, (worker, partition) => Admit(worker, partition, chunks));
        return Enqueue() ? null : _budget.ClassLimit;
    }

    /// <summary>After a stop, looks at the markings still in the queue, since they are known to be reachable.</summary>
    public void VisitRest()
    {
        var worker = _pool.Workers[0];
        worker.BeginBatch();
        for (int index = Next; index < _queue.Count; index++)
        {
            if (_queue[index].IsFirstOfMarking)
            {
                _budget.ThrowIfOverdue(worker.WorkOfAVisit, ShareOfGraceForVisits);
                worker.Visit(index, _queue[index].Class.Marking);
                DeadMarkings += worker.TakeDeadMarkings();
            }
        }
    }

    private bool Expand(int end, int chunks)
    {
        _pool.Workers.ForEach(worker => worker.BeginBatch());
        int partitions = _admitted.Length;
        CollectionsMarshal.SetCount(_shares, chunks * partitions);
        bool inTime = true;
        _pool.Run(chunks, inParallel: true, (worker, chunk) =>
        {
            Span<int> starts = stackalloc int[partitions];
            for (int partition = 0; partition < partitions; partition++)
            {
                starts[partition] = worker.Candidates[partition].Count;
            }

            int start = Next + (chunk * _chunkSize);
            if (!inTime || !worker.Expand(start, start + Math.Min(_chunkSize, end - start), _budget))
            {
                inTime = false;
            }

            for (int partition = 0; partition < partitions; partition++)
            {
                var list = worker.Candidates[partition];
                _shares[(chunk * partitions) + partition] = (list, starts[partition], list.Count);
            }
        });
        return inTime;
    }

    /// <summary>Makes room for the successors that did not fit. The batch must then be expanded again.</summary>
    private bool WidenIfNeeded()
    {
        Dictionary<int, int>? needed = null;
        foreach (var worker in _pool.Workers)
        {
            foreach (var (place, tokens) in worker.Expander.Packed.Overflows)
            {
                needed ??= [];
                needed[place] = Math.Max(tokens, needed.GetValueOrDefault(place));
            }
        }

        if (needed is not null)
        {
            _store.Widen(needed);
        }

        return needed is not null;
    }

    private void Admit(Worker worker, int partition, int chunks)
    {
        var candidates = _admitted[partition];
        candidates.Count = 0;
        for (int chunk = 0; chunk < chunks; chunk++)
        {
            var (list, start, end) = _shares[(chunk * _admitted.Length) + partition];
            candidates.AddRange(list.Items + start, end - start);
        }

        _admission.Admit(partition, candidates, worker.Expander);
    }

    /// <summary>Merges the partitions into the queue. Returns false if the class limit cut that short.</summary>
    [MethodImpl(Hot)]
    private bool Enqueue()
    {
        Discovery** heads = stackalloc Discovery*[_admitted.Length], ends = stackalloc Discovery*[_admitted.Length];
        int open = 0;
        foreach (var list in _admitted)
        {
            heads[open] = list.Items;
            ends[open] = list.Items + list.Count;
            open += list.Count > 0 ? 1 : 0;
        }

        while (open > 0)
        {
            if (_queue.Count == _budget.MaxClasses)
            {
                return false;
            }

            int least = 0;
            for (int other = 1; other < open; other++)
            {
                least = heads[other]->Order < heads[least]->Order ? other : least;
            }

            var discovery = *heads[least]++;
            if (_seenMarkings.Add(discovery.Class.Marking))
            {
                discovery.MarkFirstOfMarking();
            }

            _queue.Add(discovery);
            Markings += discovery.IsFirstOfMarking ? 1 : 0;
            if (heads[least] == ends[least])
            {
                heads[least] = heads[--open];
                ends[least] = ends[open];
            }
        }

        return true;
    }
}
