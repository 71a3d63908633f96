using System.Runtime.CompilerServices;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Class inclusion: a class is new unless a known one of the same marking contains it. Every run from the smaller class
/// is a run from the larger, so this preserves the reachable markings and firings, though not the graph's cycles.
/// </summary>
internal sealed unsafe class AdmitMaximal : Admission
{
    private const int FewDomains = 16;

    private readonly ClassStore _store;
    private readonly NativeList<Maximal> _byMarking;
    private readonly Arena[] _arenas;

    public AdmitMaximal(ClassStore store, int partitions)
        : base(partitions)
    {
        (_store, ByMarking) = (store, true);
        _byMarking = new NativeList<Maximal>(store.Heap);
        _arenas = [.. Enumerable.Range(0, partitions).Select(_ => new Arena(store.Heap))];
    }

    public override bool IsSuperseded(StateClass stateClass) => DomainsOf(stateClass.Marking).LastIndexOf(stateClass.Domain) < 0;

    [MethodImpl(Hot)]
    public override void Sift(NativeList<Successor> successors, Expander expander)
    {
        Successor* kept = successors.Items, end = kept + successors.Count;
        for (var successor = successors.Items; successor < end; successor++)
        {
            if (!AnyIncludes(DomainsOf(*successor->Marking), successor->DomainWords, expander.Domains))
            {
                *kept++ = *successor;
            }
        }

        successors.Count = (int)(kept - successors.Items);
    }

    public override void Prepare() => _byMarking.ExtendTo(_store.Markings.Extent);

    [MethodImpl(Hot)]
    public override void Admit(int partition, NativeList<Discovery> candidates, Expander expander)
    {
        Discovery* kept = candidates.Items, end = kept + candidates.Count;
        for (var candidate = candidates.Items; candidate < end; candidate++)
        {
            var (marking, domain) = candidate->Class;
            var known = DomainsOf(marking);
            if (known.LastIndexOf(domain) < 0 && !AnyIncludes(known, _store.Domains[domain], expander.Domains))
            {
                Insert(_byMarking.Items + marking, domain, _arenas[partition], expander.Domains);
                *kept++ = *candidate;
            }
        }

        candidates.Count = (int)(kept - candidates.Items);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<uint> DomainsOf(uint marking) => marking < _byMarking.Count ? Maximal.DomainsOf(_byMarking.Items + marking) : [];

    // Newest first: a recent class is the likeliest to contain its neighbours in the search.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyIncludes(Span<uint> known, ulong* domain, DomainRule rule)
    {
        if (known.Length > FewDomains)
        {
            _store.Heap.Budget.ThrowIfExpired();
        }

        for (int i = known.Length - 1; i >= 0; i--)
        {
            if (rule.Includes(_store.Domains[known[i]], domain))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(Maximal* maximal, uint domain, Arena arena, DomainRule rule)
    {
        var known = Maximal.DomainsOf(maximal);
        int count = 0;
        foreach (uint other in known)
        {
            if (!rule.Includes(_store.Domains[domain], _store.Domains[other]))
            {
                known[count++] = other;
            }
        }

        if (count >= Math.Max(maximal->Capacity, Maximal.InlineCapacity))
        {
            uint* larger = arena.Take<uint>(2L * count);
            known[..count].CopyTo(new Span<uint>(larger, count));
            (maximal->Storage, maximal->Capacity) = ((ulong)larger, 2 * count);
        }

        maximal->Count = count + 1;
        Maximal.DomainsOf(maximal)[count] = domain;
    }

    /// <summary>The domains of one marking that no other contains. Up to two are held in place of the pointer.</summary>
    private struct Maximal
    {
        public const int InlineCapacity = 2;

        public ulong Storage;
        public int Count;
        public int Capacity;

        public static Span<uint> DomainsOf(Maximal* maximal)
        {
            void* domains = maximal->Capacity == 0 ? &maximal->Storage : (void*)maximal->Storage;
            return new Span<uint>(domains, maximal->Count);
        }
    }
}
