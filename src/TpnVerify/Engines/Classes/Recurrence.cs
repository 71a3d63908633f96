using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Classes;

/// <summary>
/// Decides "live" and "reversible" as claims about firing sequences: each can be continued to fire any transition, or to
/// the initial marking. The class graph without inclusion has exactly those sequences as its paths. A sequence may have faults,
/// but its continuation cannot count on one. Anything may follow a state outside a scope, so a sequence that can get there violates neither.
/// </summary>
internal sealed class Recurrence(Net net, ClassGraph graph)
{
    private readonly Components _components = new(graph, [.. net.Transitions.Select(transition => !transition.IsFault)]);

    /// <param name="earlier">What stopped the search of the markings, which is the smaller one.</param>
    public static IEnumerable<Turn> Decide(IAgenda agenda, IReadOnlyList<Obligation> obligations, Stop? earlier)
    {
        var (net, budget) = (agenda.Net, agenda.Budget);
        Dictionary<Obligation, CutOff?> found = [];
        long classes = 0;
        var stop = !IsWholeWithinScopes(earlier) ? earlier : budget.Guard(net, () =>
        {
            using var heap = budget.NewHeap();
            var graph = new ClassGraph(net, budget, heap);
            graph.ExpandAll();
            classes = graph.Count;
            var recurrence = new Recurrence(net, graph);
            found = obligations.ToDictionary(
                obligation => obligation, obligation => obligation is Reversibility back ? recurrence.WhyNotReversible(back.Places) : recurrence.WhyNotLive());
            return graph.Truncations.AsStop(net);
        });
        foreach (var obligation in obligations)
        {
            Evidence? cutOff = IsWholeWithinScopes(stop) ? found[obligation] : null;
            agenda.Post(obligation, cutOff ?? (stop is null ? new Proof() : new Inconclusive(stop)));
        }

        yield return Turn.Of(classes, net);
    }

    private static bool IsWholeWithinScopes(Stop? stop) => stop is null or { Reason: StopReason.OutOfScope };

    private bool IsOutside(int member) => net.Scopes.Count > 0 && net.Rule.ScopeLeft(graph.MarkingOf(member).Marking) is not null;

    private bool Fires(int source, int transition)
    {
        foreach (var edge in graph.EdgesOf(source))
        {
            if (edge.Transition == transition)
            {
                return true;
            }
        }

        return false;
    }

    private CutOff? WhyNotReversible(int places)
    {
        int[] initial = net.InitialMarking()[..places];
        bool IsInitial(int member) =>
            places == net.Places.Count ? graph.HaveSameMarking(member, 0) : graph.MarkingOf(member).Marking.StartsWith(initial);
        return FirstCutOff(IsInitial, transition: null);
    }

    /// <summary>Every path ends up in a component with no way out, so each of those must fire every transition.</summary>
    private CutOff? WhyNotLive()
    {
        int[] meant = [.. Enumerable.Range(0, net.Transitions.Count).Where(index => net.Transitions[index].IsMeantToFire)];
        for (int component = 0; component < _components.Count; component++)
        {
            int missing = FiredIfClosed(component) is { } fired ? meant.FirstOrDefault(index => !fired.Contains(index), -1) : -1;
            if (missing >= 0)
            {
                return FirstCutOff(member => Fires(member, missing), missing);
            }
        }

        return null;
    }

    private HashSet<int>? FiredIfClosed(int component)
    {
        HashSet<int> fired = [];
        foreach (int member in _components.Members(component))
        {
            if (IsOutside(member))
            {
                return null;
            }

            foreach (var edge in graph.EdgesOf(member))
            {
                if (_components.Of(edge.Target) != component && !net.Transitions[edge.Transition].IsFault)
                {
                    return null;
                }

                fired.Add(edge.Transition);
            }
        }

        return fired;
    }

    /// <summary>The shortest path to a class from which no wanted one can be reached.</summary>
    private CutOff? FirstCutOff(Func<int, bool> isWanted, int? transition)
    {
        bool[] reaches = _components.Reach(member => isWanted(member) || IsOutside(member));
        int first = Enumerable.Range(0, graph.Count).FirstOrDefault(member => !reaches[_components.Of(member)], -1);
        return first < 0 ? null : new CutOff(graph.FiringsTo(first), transition);
    }
}
