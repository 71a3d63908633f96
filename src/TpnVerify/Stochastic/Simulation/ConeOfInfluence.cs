using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>The part of a net that can affect a quantity, however indirectly.</summary>
internal sealed record ConeOfInfluence(int[] Places, int[] Transitions)
{
    /// <param name="counted">Transitions whose firings the quantity counts.</param>
    public static ConeOfInfluence Of(StochasticNet stochastic, Expression expression, IEnumerable<int> counted)
    {
        var net = stochastic.Net;
        int[] present = [.. Enumerable.Range(0, net.Transitions.Count).Where(transition => stochastic.Kinds[transition] != DelayKind.Absent)];
        var writers = present.SelectMany(net.Rule.PlacesWritten, (transition, place) => (transition, place)).ToLookup(arc => arc.place, arc => arc.transition);
        SortedSet<int> places = [.. expression.PlacesRead()], transitions = [];
        bool readsEnabling = expression.Parts().Any(part => part is IsEnabled or IsDeadlock);
        var pending = new Stack<int>(readsEnabling ? present : counted.Concat(places.SelectMany(place => writers[place])));
        while (pending.TryPop(out int transition))
        {
            foreach (int writer in transitions.Add(transition) ? PlacesRead(net.Transitions[transition]).Where(places.Add).SelectMany(place => writers[place]) : [])
            {
                pending.Push(writer);
            }
        }

        return new ConeOfInfluence([.. places], [.. transitions]);
    }

    private static IEnumerable<int> PlacesRead(Transition transition) => transition.Expressions()
        .Append(transition.Weight).Append((transition.Delay as Exponential)?.Rate).SelectMany(expression => expression?.PlacesRead() ?? [])
        .Concat(transition.Arcs.Where(arc => arc.Kind is not (ArcKind.Output or ArcKind.Reset)).Select(arc => arc.Place));
}
