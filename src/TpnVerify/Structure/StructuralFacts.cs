using System.Numerics;
using TpnVerify.Nets;

namespace TpnVerify.Structure;

/// <summary>Minimal invariants over places or over transitions.</summary>
/// <param name="Complete">False if the budget ran out. Those found are still true and minimal.</param>
/// <param name="LeftOut">The nodes whose change depends on the marking, which no invariant contains.</param>
internal sealed record Invariants(IReadOnlyList<SparseEntry[]> Found, bool Complete, IReadOnlyList<int> LeftOut);

/// <summary>The most tokens that a place can hold.</summary>
/// <param name="Invariant">The index of the place invariant that proves it; null if a variable's range does.</param>
internal sealed record PlaceBound(BigInteger Tokens, int? Invariant);

/// <summary>What a net's structure proves with no search. It holds for every timing, and with any faults.</summary>
internal sealed class StructuralFacts
{
    /// <summary>The budget for each kind of invariant. It counts work, not time, so that every machine gives the same answer.</summary>
    public const long Steps = 100_000_000;

    public StructuralFacts(Net net, long steps = Steps, CancellationToken cancellation = default)
    {
        Invariants Solve(IReadOnlyList<SparseEntry[]?> rows)
        {
            var (found, complete) = Farkas.Solve(rows, steps, cancellation);
            return new Invariants(found, complete, [.. Enumerable.Range(0, rows.Count).Where(row => rows[row] is null)]);
        }

        var incidence = Incidence.Of(net);
        var arcs = net.Transitions.SelectMany(transition => transition.Arcs).CountBy(arc => arc.Kind).ToDictionary();
        (Net, PlaceInvariants, TransitionInvariants) = (net, Solve(incidence.OfPlaces), Solve(incidence.OfTransitions));
        Arcs = [.. Enum.GetValues<ArcKind>().Select(kind => (kind, arcs.GetValueOrDefault(kind)))];
        Modules = CountModules(net);
        Bounds = ProveBounds();
    }

    public Net Net { get; }

    /// <summary>How many of the places hold variables.</summary>
    public int Variables => Net.Places.Count(place => place.Variable is not null);

    public IReadOnlyList<(ArcKind Kind, int Count)> Arcs { get; }

    /// <summary>The instances at every depth that have a place or a transition somewhere in them.</summary>
    public int Modules { get; }

    public Invariants PlaceInvariants { get; }

    public Invariants TransitionInvariants { get; }

    public bool Complete => PlaceInvariants.Complete && TransitionInvariants.Complete;

    /// <summary>For each place; null where none is proved, which does not make the place unbounded.</summary>
    public IReadOnlyList<PlaceBound?> Bounds { get; }

    /// <summary>The weighted sum of tokens that a place invariant keeps.</summary>
    public BigInteger TotalOf(SparseEntry[] invariant) =>
        invariant.Aggregate(BigInteger.Zero, (total, term) => total + (term.Weight * Net.Places[term.Index].InitialTokens));

    private static int CountModules(Net net)
    {
        HashSet<ModuleInstance> seen = [];
        foreach (var innermost in net.Places.Select(place => place.Module).Concat(net.Transitions.Select(transition => transition.Module)))
        {
            for (var module = innermost; module is not null && seen.Add(module);)
            {
                module = module.Parent;
            }
        }

        return seen.Count;
    }

    private PlaceBound?[] ProveBounds()
    {
        // Only updates are held to a variable's range, so an arc that feeds one could take it further.
        var fed = Net.Transitions.SelectMany(transition => transition.Arcs).Where(arc => arc.Kind == ArcKind.Output).Select(arc => arc.Place).ToHashSet();
        PlaceBound?[] bounds = [.. Net.Places.Select((place, index) =>
            place.Variable is { } range && !fed.Contains(index) ? new PlaceBound(Math.Max(range.Steps, place.InitialTokens), null) : null)];
        foreach (var (number, invariant) in PlaceInvariants.Found.Index())
        {
            var total = TotalOf(invariant);
            foreach (var (place, weight) in invariant.Where(term => bounds[term.Index] is not { } known || total / term.Weight < known.Tokens))
            {
                bounds[place] = new PlaceBound(total / weight, number);
            }
        }

        return bounds;
    }
}
