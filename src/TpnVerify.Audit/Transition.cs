namespace TpnVerify.Audit;

internal sealed class Transition
{
    public Transition(int index, TransitionEntry entry, Net net)
    {
        net.Limits.Check();
        (Index, Entry, (Terms, TermSize)) = (index, entry, Audit.Terms.Read(entry.Terms, net, inProperty: false));
        (Earliest, Latest) = (Fraction.Parse(entry.Earliest), entry.Latest is null ? null : Fraction.Parse(entry.Latest));
        Rejection.Unless(Earliest.Above >= 0 && (Latest is not { } latest || latest > Earliest || (HasStarted(latest) && !HasEnded(latest))),
            $"the interval of '{entry.Name}' is empty or negative");
        Rejection.Unless(entry.Arcs.DistinctBy(arc => (arc.Kind, arc.Place)).Count() == entry.Arcs.Length, $"'{entry.Name}' has an arc twice");
        Rejection.Unless(Array.TrueForAll(entry.Arcs, arc => Enum.IsDefined(arc.Kind) && (arc.Term is null || arc.Kind is not (ArcKind.Read or ArcKind.Inhibitor))),
            $"'{entry.Name}' has an arc of no known kind");
    }

    public int Index { get; }

    public TransitionEntry Entry { get; }

    public List<Term> Terms { get; }

    /// <summary>The number of parts in its largest term.</summary>
    public long TermSize { get; }

    public Fraction Earliest { get; }

    public Fraction? Latest { get; }

    /// <summary>[0, 0]: no time passes while it is enabled.</summary>
    public bool IsImmediate => Latest is { Above: 0 };

    /// <summary>A [0, 0] or [0, inf) transition can fire whenever it is enabled, so zones leave its clock out.</summary>
    public bool HasClock => !HasStarted(0) || Latest is { Above: > 0 };

    /// <summary>Every place that its enabling can depend on: those of its tests, and all that its terms name.</summary>
    public IEnumerable<int> PlacesRead() =>
        Entry.Arcs.Where(arc => arc.Kind is not (ArcKind.Output or ArcKind.Reset)).Select(arc => arc.Place).Union(Audit.Terms.PlacesIn(Entry.Terms));

    public bool HasStarted(Fraction clock) => clock > Earliest || (clock == Earliest && !Entry.EarliestOpen);

    public bool HasEnded(Fraction clock) => Latest is { } latest && (clock > latest || (clock == latest && Entry.LatestOpen));
}
