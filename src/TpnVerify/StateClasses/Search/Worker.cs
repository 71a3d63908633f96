using System.Runtime.CompilerServices;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Search;

/// <summary>One thread's share of a batch: it looks at classes, expands them, and sorts the candidates by partition.</summary>
internal sealed unsafe class Worker(ClassStore store, ClassQueue queue, Admission admission, SearchGoal goal, Truncations truncations)
{
    private const int LookAhead = 8;

    private readonly MarkingWatch[] _watches = [.. goal.Watches];
    private long _deadMarkings;

    public Expander Expander { get; } = new(store, truncations, goal.Readings);

    public NativeList<Discovery>[] Candidates { get; } =
        [.. Enumerable.Range(0, admission.Partitions).Select(_ => new NativeList<Discovery>(store.Heap))];

    public long Edges { get; private set; }

    public long WorkOfAVisit => 1 + _watches.Length;

    /// <summary>The dead markings that were visited since the last call, or the start of the batch.</summary>
    public long TakeDeadMarkings() => Interlocked.Exchange(ref _deadMarkings, 0);

    public void BeginBatch()
    {
        (Edges, _deadMarkings) = (0, 0);
        Expander.Packed.Overflows.Clear();
        foreach (var list in Candidates)
        {
            list.Count = 0;
        }
    }

    /// <summary>Returns false if time ran out first.</summary>
    [MethodImpl(Hot)]
    public bool Expand(int start, int end, Budget budget)
    {
        for (int index = start; index < end; index++)
        {
            if (index + LookAhead < end)
            {
                var coming = queue[index + LookAhead].Class;
                Cache.Prefetch(store.IsTimed ? store.Domains[coming.Domain] : store.Markings[coming.Marking]);
            }

            var discovery = queue[index];
            if (discovery.IsFirstOfMarking)
            {
                Visit(index, discovery.Class.Marking);
            }

            if (!admission.IsSuperseded(discovery.Class))
            {
                Expander.Expand(index, discovery.Class);
            }

            if (Expander.Outbox.IsFull)
            {
                Flush();
            }

            if (budget.Expired() is not null)
            {
                return false;
            }
        }

        Flush();
        return true;
    }

    [MethodImpl(Hot)]
    public void Visit(int index, uint marking)
    {
        try
        {
            Expander.Packed.MoveTo(marking);
        }
        catch (EvaluationException undefined)
        {
            truncations.NoteUndefined(index, undefined.Message);
            Expander.Packed.Recover();
            return;
        }

        var cursor = Expander.Packed.Cursor;
        bool isDead = !cursor.Enabled.ContainsAnyExcept(0UL);
        _deadMarkings += isDead ? 1 : 0;
        foreach (var watch in _watches)
        {
            watch.See(index, cursor.Marking, cursor.Rule);
            if (isDead)
            {
                watch.SeeDead(index, cursor.Marking);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Flush()
    {
        var outbox = Expander.Outbox;
        Edges += outbox.Successors.Count;
        outbox.InternMarkings();
        admission.Sift(outbox.Successors, Expander);
        outbox.InternDomains();
        for (Successor* successor = outbox.Successors.Items, end = successor + outbox.Successors.Count; successor < end; successor++)
        {
            var target = successor->Class;
            *Candidates[admission.PartitionOf(target)].Add() = new Discovery(target, successor->Source, successor->Transition);
        }

        Expander.Recycle();
    }
}
