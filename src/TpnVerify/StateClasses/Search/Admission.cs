using System.Runtime.CompilerServices;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Decides which successors are new. Candidates that can affect each other fall in one partition, where one thread
/// takes them in search order, so the outcome is that of a one-thread search. It changes only in <see cref="Admit"/>.
/// </summary>
internal abstract unsafe class Admission(int partitions)
{
    public int Partitions { get; } = partitions;

    /// <summary>Whether a class's partition follows from its marking alone.</summary>
    protected bool ByMarking { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PartitionOf(StateClass stateClass)
    {
        uint mixed = (stateClass.Marking + (ByMarking ? 0 : stateClass.Domain * 0x85EBCA6B)) * 0x9E3779B1;
        return (int)(((ulong)mixed * (uint)Partitions) >> 32);
    }

    /// <summary>Whether a queued class has since been made redundant.</summary>
    public virtual bool IsSuperseded(StateClass stateClass) => false;

    /// <summary>Drops successors that are already known to be redundant, before their domains are stored.</summary>
    public virtual void Sift(NativeList<Successor> successors, Expander expander)
    {
    }

    /// <summary>Runs alone, before the partitions are admitted.</summary>
    public virtual void Prepare()
    {
    }

    /// <summary>Keeps in the list, in order, only the candidates that are new.</summary>
    public abstract void Admit(int partition, NativeList<Discovery> candidates, Expander expander);
}

/// <summary>A class is new unless an equal one is known.</summary>
internal sealed unsafe class AdmitDistinct(NativeHeap heap, int partitions) : Admission(partitions)
{
    private const int LookAhead = 16;

    private readonly KeySet?[] _known = new KeySet?[partitions];

    [MethodImpl(Hot)]
    public override void Admit(int partition, NativeList<Discovery> candidates, Expander expander)
    {
        var known = _known[partition] ??= new KeySet(heap);
        Discovery* kept = candidates.Items, end = kept + candidates.Count;
        for (var candidate = candidates.Items; candidate < end; candidate++)
        {
            if (candidate + LookAhead < end)
            {
                known.Prefetch(candidate[LookAhead].Class.Key);
            }

            if (known.Add(candidate->Class.Key))
            {
                *kept++ = *candidate;
            }
        }

        candidates.Count = (int)(kept - candidates.Items);
    }
}

/// <summary>Without clocks a class is its marking, and one bit says whether it is known.</summary>
internal sealed unsafe class AdmitMarkings(ClassStore store) : Admission(1)
{
    private readonly NumberSet _known = new(store.Heap);

    [MethodImpl(Hot)]
    public override void Sift(NativeList<Successor> successors, Expander expander)
    {
        Successor* kept = successors.Items, end = kept + successors.Count;
        for (var successor = successors.Items; successor < end; successor++)
        {
            *kept = *successor;
            kept += _known.Contains(*successor->Marking) ? 0 : 1;
        }

        successors.Count = (int)(kept - successors.Items);
    }

    [MethodImpl(Hot)]
    public override void Admit(int partition, NativeList<Discovery> candidates, Expander expander)
    {
        Discovery* kept = candidates.Items, end = kept + candidates.Count;
        for (var candidate = candidates.Items; candidate < end; candidate++)
        {
            *kept = *candidate;
            kept += _known.Add(candidate->Class.Marking) ? 1 : 0;
        }

        candidates.Count = (int)(kept - candidates.Items);
    }
}
