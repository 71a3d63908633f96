using System.Runtime.CompilerServices;
using TpnVerify.StateClasses.Storage;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Successors;

/// <summary>A successor whose marking and domain have no numbers until the outbox interns them.</summary>
internal unsafe struct Successor
{
    public uint* Marking;
    public ulong* DomainWords;
    public int DomainLength;
    public uint Domain;
    public int Source;
    public int Transition;

    public readonly StateClass Class => new(*Marking, Domain);
}

/// <summary>One thread's successors, gathered over several classes so that their look-ups can overlap.</summary>
internal sealed unsafe class Outbox(ClassStore store)
{
    private const int FullCount = 96, FullBytes = 1 << 20;

    private readonly InternTable.Writer _markingWriter = store.Markings.NewWriter(), _domainWriter = store.Domains.NewWriter();
    private readonly NativeList<PendingRecord> _pending = new(store.Heap);

    /// <summary>Holds the successors' words until <see cref="Clear"/>.</summary>
    public Arena Scratch { get; } = new(store.Heap);

    public NativeList<Successor> Successors { get; } = new(store.Heap);

    public bool IsFull => Successors.Count >= FullCount || Scratch.Bytes >= FullBytes;

    /// <summary>Has <see cref="InternMarkings"/> write the number of a packed marking to <paramref name="id"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMarking(ulong* words, uint* id) => *_pending.Add() = new PendingRecord { Words = words, Length = store.Layout.Words, Id = id };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int source, int transition, uint* marking, ulong* domain, int domainLength) => *Successors.Add() =
        new Successor { Source = source, Transition = transition, Marking = marking, DomainWords = domain, DomainLength = domainLength };

    public void InternMarkings() => InternPending(store.Markings, _markingWriter);

    /// <summary>Call after <see cref="InternMarkings"/>, and after dropping the successors that are of no use.</summary>
    [MethodImpl(Hot)]
    public void InternDomains()
    {
        if (!store.IsTimed)
        {
            return;
        }

        for (var successor = Successors.Items; successor < Successors.Items + Successors.Count; successor++)
        {
            *_pending.Add() = new PendingRecord { Words = successor->DomainWords, Length = successor->DomainLength, Id = &successor->Domain };
        }

        InternPending(store.Domains, _domainWriter);
    }

    public void Clear()
    {
        Successors.Count = 0;
        Scratch.Reset();
    }

    private void InternPending(InternTable table, InternTable.Writer writer)
    {
        if (_pending.Count > 0)
        {
            table.InternAll(writer, _pending.Items, _pending.Count);
            _pending.Count = 0;
        }
    }
}
