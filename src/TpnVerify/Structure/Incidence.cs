using TpnVerify.Nets;

namespace TpnVerify.Structure;

/// <summary>
/// The incidence matrix: what each firing adds to each place. A reset arc, an update or a varying weight makes that depend on
/// the marking, so its place and its transition have no row, and no invariant can contain them.
/// </summary>
internal sealed record Incidence(IReadOnlyList<SparseEntry[]?> OfPlaces, IReadOnlyList<SparseEntry[]?> OfTransitions)
{
    public static Incidence Of(Net net)
    {
        List<SparseEntry>?[] places = [.. net.Places.Select(_ => new List<SparseEntry>())];
        var transitions = new SparseEntry[]?[net.Transitions.Count];
        foreach (var (index, transition) in net.Transitions.Index())
        {
            SparseEntry[] changes = [.. transition.Arcs.Where(arc => arc.Kind is ArcKind.Input or ArcKind.Output)
                .GroupBy(arc => arc.Place, (place, arcs) => new SparseEntry(place, arcs.Sum(arc => arc.Kind == ArcKind.Input ? -(long)arc.Weight : arc.Weight)))
                .Where(change => !change.Weight.IsZero).OrderBy(change => change.Index)];
            int[] varying = [.. transition.Arcs.Where(arc => arc.Kind == ArcKind.Reset || arc.VaryingWeight is not null).Select(arc => arc.Place),
                .. transition.Updates.Select(update => update.Place)];
            Array.ForEach(varying, place => places[place] = null);
            Array.ForEach(changes, change => places[change.Index]?.Add(change with { Index = index }));
            transitions[index] = varying.Length == 0 ? changes : null;
        }

        return new Incidence([.. places.Select(row => row?.ToArray())], transitions);
    }
}
