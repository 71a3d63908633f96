using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Structure;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>The structural facts of a net, for people. Long lists are cut, since the JSON has them whole.</summary>
internal static class InfoText
{
    private const int MostLines = 50;

    public static void Write(Channel output, StructuralFacts facts, Stop? stop)
    {
        string limit = stop?.Message ?? $"the budget of {StructuralFacts.Steps:N0} steps ran out";
        var net = facts.Net;
        var arcs = facts.Arcs.Where(arcs => arcs.Count > 0).Select(arcs => $"{arcs.Count:N0} {NameOf(arcs.Kind)}").DefaultIfEmpty("none");
        output.Line($"  arcs: {string.Join(", ", arcs)}");
        output.Line($"  modules: {facts.Modules:N0}");
        output.Line($"  places that hold variables: {facts.Variables:N0}");
        WriteInvariants(output, "Place", limit, facts.PlaceInvariants, place => net.Places[place].Name, invariant => $" = {facts.TotalOf(invariant)}");
        WriteInvariants(output, "Transition", limit, facts.TransitionInvariants, transition => net.Transitions[transition].Name, _ => "");
        WriteBounds(output, facts);
    }

    private static string NameOf(ArcKind kind) => kind == ArcKind.StopwatchInhibitor ? "stopwatch inhibitor" : kind.ToString().ToLowerInvariant();

    private static void WriteInvariants(Channel output, string kind, string limit, Invariants invariants, Func<int, string> nameOf, Func<Term[], string> ending)
    {
        string Show(Term term) => term.Weight.IsOne ? nameOf(term.Index) : $"{term.Weight}*{nameOf(term.Index)}";
        output.Line("");
        output.Line($"{kind} invariants: {invariants.Found.Count:N0}"
            + (invariants.Complete ? "" : $" found before {limit}; there may be more"));
        WriteList(output, invariants.Found, invariant => string.Join(" + ", invariant.Select(Show)) + ending(invariant));
        if (invariants.LeftOut.Count > 0)
        {
            output.Line($"  Left out for a reset arc, an update or a varying weight: {NameList.Of(invariants.LeftOut.Select(nameOf))}");
        }
    }

    private static void WriteBounds(Channel output, StructuralFacts facts)
    {
        var byBound = facts.Net.Places.Zip(facts.Bounds).ToLookup(each => Describe(each.First, each.Second), each => each.First.Name);
        int proved = facts.Bounds.Count(bound => bound is not null);
        output.Line("");
        output.Line(proved == facts.Bounds.Count ? "Bounds: every place has one, so the net is bounded"
            : $"Bounds: proved for {proved:N0} of {Plural.Of(facts.Bounds.Count, "place")}; `check --property bounded` may settle the rest");
        WriteList(output, [.. byBound], places => $"{places.Key}: {NameList.Of(places)}");
    }

    private static string Describe(Place place, PlaceBound? bound) => (place.Variable, bound) switch
    {
        (_, null) => "none proved",
        ({ } range, _) => $"from {place.Format(0)} to {range.Unit.Format(range.Low + (range.Step * Rational.Of(bound.Tokens, 1)))}",
        _ => $"at most {bound.Tokens}",
    };

    private static void WriteList<T>(Channel output, IReadOnlyList<T> items, Func<T, string> show)
    {
        foreach (var item in items.Take(MostLines))
        {
            output.Line($"  {show(item)}");
        }

        if (items.Count > MostLines)
        {
            output.Line($"  and {items.Count - MostLines:N0} more, which --json lists");
        }
    }
}
