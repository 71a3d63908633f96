using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.StateClasses;
using TpnVerify.Structure;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>The structural facts of a net, for people. Long lists are cut, since the JSON has them whole.</summary>
internal static class InfoPage
{
    private const int MostLines = 50;

    public static IEnumerable<DocumentBlock> Of(Model model, StructuralFacts facts, Stop? stop)
    {
        string limit = stop?.Message ?? $"the budget of {StructuralFacts.Steps:N0} steps ran out";
        var arcs = facts.Arcs.Where(arcs => arcs.Count > 0).Select(arcs => $"{arcs.Count:N0} {NameOf(arcs.Kind)}");
        return
        [
            new Paragraph(Wording.Heading(model)),
            new Facts(
            [
                new("arcs", string.Join(", ", arcs.DefaultIfEmpty("none"))),
                new("modules", $"{facts.Modules:N0}"),
                new("places that hold variables", $"{facts.Variables:N0}"),
            ]),
            .. InvariantsOf("Place", limit, facts.PlaceInvariants, PlaceName, invariant => $" = {facts.TotalOf(invariant)}"),
            .. InvariantsOf("Transition", limit, facts.TransitionInvariants, TransitionName, _ => ""),
            .. Bounds(facts),
        ];

        string PlaceName(int place) => facts.Net.Places[place].Name;

        string TransitionName(int transition) => facts.Net.Transitions[transition].Name;
    }

    private static string NameOf(ArcKind kind) =>
        kind == ArcKind.StopwatchInhibitor ? "stopwatch inhibitor" : kind.ToString().ToLowerInvariant();

    private static IEnumerable<DocumentBlock> InvariantsOf(
        string kind, string limit, Invariants invariants, Func<int, string> nameOf, Func<SparseEntry[], string> ending)
    {
        string caveat = invariants.Complete ? "" : $" found before {limit}; there may be more";
        yield return new BlankLine();
        yield return new Subheading($"{kind} invariants: {invariants.Found.Count:N0}{caveat}");
        yield return ListOf(invariants.Found, invariant => string.Join(" + ", invariant.Select(Show)) + ending(invariant));
        if (invariants.LeftOut.Count > 0)
        {
            string names = NameList.Of(invariants.LeftOut.Select(nameOf));
            yield return new Note($"Left out for a reset arc, an update or a varying weight: {names}");
        }

        string Show(SparseEntry term) => term.Weight.IsOne ? nameOf(term.Index) : $"{term.Weight}*{nameOf(term.Index)}";
    }

    private static IEnumerable<DocumentBlock> Bounds(StructuralFacts facts)
    {
        var bounded = facts.Net.Places.Zip(facts.Bounds, (place, bound) => (place.Name, Bound: Describe(place, bound)));
        var namesByBound = bounded.ToLookup(place => place.Bound, place => place.Name);
        int proved = facts.Bounds.Count(bound => bound is not null);
        string all = Plural.Of(facts.Bounds.Count, "place");
        yield return new BlankLine();
        yield return new Subheading(proved == facts.Bounds.Count
            ? "Bounds: every place has one, so the net is bounded"
            : $"Bounds: proved for {proved:N0} of {all}; `check --property bounded` may settle the rest");
        yield return ListOf([.. namesByBound], names => $"{names.Key}: {NameList.Of(names)}");
    }

    private static string Describe(Place place, PlaceBound? bound)
    {
        if (bound is null)
        {
            return "none proved";
        }

        if (place.Variable is not { } range)
        {
            return $"at most {bound.Tokens}";
        }

        var highest = range.Low + (range.Step * Rational.Of(bound.Tokens, 1));
        return $"from {place.Format(0)} to {range.Unit.Format(highest)}";
    }

    private static Bullets ListOf<T>(IReadOnlyList<T> items, Func<T, string> show)
    {
        string[] rest = items.Count > MostLines ? [$"and {items.Count - MostLines:N0} more, which --json lists"] : [];
        return new Bullets([.. items.Take(MostLines).Select(show), .. rest]);
    }
}
