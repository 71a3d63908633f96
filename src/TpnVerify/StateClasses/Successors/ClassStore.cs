using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.StateClasses.Successors;

/// <summary>A state class, as the numbers of its marking and of its domain. Without clocks the domain is always 0.</summary>
internal readonly record struct StateClass(uint Marking, uint Domain)
{
    /// <summary>Never zero.</summary>
    public ulong Key => (((ulong)Marking << 32) | Domain) + 1;

    public override int GetHashCode() => (int)(Marking + (Domain * 0x9E3779B1));
}

/// <summary>The markings and domains of one search, each stored once however many classes share it.</summary>
internal sealed unsafe class ClassStore
{
    private readonly EngineTuning _tuning;
    private long _markingsRewritten;
    private int _leastWidth = 1;

    public ClassStore(Net net, EngineTuning tuning, NativeHeap heap, Observer? observer = null)
    {
        (Net, Heap, _tuning, Observer) = (net, heap, tuning, observer);
        Scale = new TimeScale(net);
        UsesZones = tuning.Zones || Abstractions.For(net) is Abstraction.ClockZones or Abstraction.ApproximateZones;
        Layout = MarkingLayout.For(net);
        Markings = InternTable.OfFixedLength(heap, Layout.Words);
        Domains = InternTable.OfAnyLength(heap);
    }

    public Net Net { get; }

    public NativeHeap Heap { get; }

    public Observer? Observer { get; }

    public Symmetry? Symmetry { get; init; }

    public TimeScale Scale { get; }

    /// <summary>Whether domains bound clocks, rather than remaining delays.</summary>
    public bool UsesZones { get; }

    public Dependencies Dependencies => Net.Dependencies;

    public MarkingLayout Layout { get; private set; }

    public InternTable Markings { get; }

    public InternTable Domains { get; }

    /// <summary>Whether classes have a domain at all.</summary>
    public bool IsTimed => Scale.HasClocks || Observer is not null;

    public DomainRule NewDomainRule()
    {
        var rule = UsesZones ? new ClockZones(Scale, Net.Rule.Priorities, Heap) : FiringDomains.For(Scale, _tuning, Net.Transitions.Count, Heap);
        return Observer is null ? rule : new ObservedDomains(rule, Observer.Shortest);
    }

    public int[] MarkingOf(StateClass stateClass)
    {
        int[] marking = new int[Net.Places.Count];
        Layout.Unpack(Markings[stateClass.Marking], marking);
        return marking;
    }

    /// <summary>Repacks every marking so that the given token counts fit. No other thread may be at work.</summary>
    public void Widen(IReadOnlyDictionary<int, int> needed)
    {
        // When places outgrow their fields one after another, widening them all keeps the total work linear.
        _markingsRewritten += Markings.Extent;
        if (_markingsRewritten > (4 * Markings.Extent) + (1 << 16))
        {
            (_leastWidth, _markingsRewritten) = (Math.Min(2 * _leastWidth, 16), 0);
        }

        MarkingLayout narrow = Layout, wide = narrow.Widened(needed, _leastWidth);
        int[] marking = new int[Net.Places.Count];
        Markings.Rewrite(wide.Words, (source, target) =>
        {
            narrow.Unpack(source, marking);
            wide.Pack(marking, target);
        });
        Layout = wide;
    }
}
