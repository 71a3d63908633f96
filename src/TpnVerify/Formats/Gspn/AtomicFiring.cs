using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>
/// These tools fire in one step, so a delay keeps running if its transition is enabled before and after another fires. Our rule
/// also asks that of the marking in between. This restates a net so that the two agree, or refuses it.
/// </summary>
internal static class AtomicFiring
{
    public static Transition[] Restate(Transition[] transitions, SourceText source)
    {
        var clocked = transitions.Where(transition => transition is { Delay: not Exponential, Interval.IsImmediate: false }).ToArray();
        var waiting = clocked.SelectMany(transition => PlacesOf(transition, ArcKind.Input), (transition, place) => (transition.Name, Place: place))
            .ToLookup(found => found.Place, found => found.Name);
        var restated = Array.ConvertAll(
            transitions, transition => WithoutLoops(transition, place => waiting[place].FirstOrDefault(name => name != transition.Name), source));

        var takers = restated.SelectMany(transition => PlacesOf(transition, ArcKind.Input), (transition, place) => (Taker: transition, Place: place))
            .ToLookup(found => found.Place, found => found.Taker);
        foreach (var waiter in clocked)
        {
            var varying = waiter.Arcs.Where(arc => arc is { Kind: ArcKind.Input, VaryingWeight: not null }).ToArray();
            var read = varying.SelectMany(arc => arc.VaryingWeight!.PlacesRead().Append(arc.Place)).Concat(waiter.Guard?.PlacesRead() ?? []).ToHashSet();
            if (read.SelectMany(place => takers[place]).FirstOrDefault(
                taker => taker.Name != waiter.Name && PlacesOf(taker, ArcKind.Output).Any(read.Contains)) is { } mover)
            {
                throw Refusal(mover, waiter.Name, source);
            }
        }

        return restated;
    }

    private static IEnumerable<int> PlacesOf(Transition transition, ArcKind kind) => transition.Arcs.Where(arc => arc.Kind == kind).Select(arc => arc.Place);

    /// <summary>Reads the tokens that it would take and give back, where another transition's delay waits on them.</summary>
    private static Transition WithoutLoops(Transition transition, Func<int, string?> waiterOn, SourceText source)
    {
        var outputs = transition.Arcs.Where(arc => arc.Kind == ArcKind.Output).ToDictionary(arc => arc.Place);
        var loops = transition.Arcs.Where(arc => arc.Kind == ArcKind.Input && outputs.ContainsKey(arc.Place) && waiterOn(arc.Place) is not null)
            .ToDictionary(arc => arc.Place);
        if (loops.Count == 0)
        {
            return transition;
        }

        var arcs = transition.Arcs.Where(arc => arc.Kind == ArcKind.Inhibitor || !loops.ContainsKey(arc.Place)).ToList();
        foreach (var (place, input) in loops)
        {
            if ((input.VaryingWeight ?? outputs[place].VaryingWeight) is not null)
            {
                throw Refusal(transition, waiterOn(place)!, source);
            }

            int gain = outputs[place].Weight - input.Weight;
            arcs.Add(input with { Kind = ArcKind.Read });
            arcs.AddRange(gain == 0 ? [] : [new Arc(gain > 0 ? ArcKind.Output : ArcKind.Input, place, Math.Abs(gain))]);
        }

        // Read arcs do not count towards busy servers, so the rate takes that over.
        return transition is { Delay: Exponential delay, Servers: not 1 }
            ? transition with { Arcs = arcs, Servers = 1, Delay = new Exponential(Servers.TotalRate(transition, delay)) }
            : transition with { Arcs = arcs };
    }

    private static InputException Refusal(Transition mover, string waiter, SourceText source) => source.Error(
        Problem.Unsupported, mover.Source ?? SourceLocation.StartOf(source.Name),
        $"'{mover.Name}' both takes and gives tokens that '{waiter}' tests, and the delay of '{waiter}' cannot be kept running across that",
        "state the test with plain and inhibitor arcs of constant weight");
}
