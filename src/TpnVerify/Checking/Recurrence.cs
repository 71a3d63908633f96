using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Checking;

/// <summary>
/// Decides "live" and "reversible" as claims about firing sequences: each can be continued to fire any transition, or to
/// the initial marking. The class graph without inclusion has exactly those sequences as its paths. A sequence may have faults,
/// but its continuation cannot count on one. Anything may follow a state outside a scope, so a sequence that can get there violates neither.
/// </summary>
internal sealed class Recurrence(Inquiry inquiry, Survey survey, IReadOnlyList<Property> properties)
{
    private const string TimedCaveat = "every firing sequence can be so continued under some timing of it, though perhaps not under each";

    private readonly Dictionary<Claim, (Trace Trace, string Reason)?> _failures = [];
    private Stop? _stop;
    private bool _analysed;

    private Net Net => inquiry.Net;

    public PropertyResult Judge(Property property)
    {
        inquiry.RequireExact("its paths need not be the net's firing sequences");
        if (!_analysed)
        {
            (_stop, _analysed) = (IsWholeWithinScopes(survey.Search.Stop) ? Analyse() : survey.Search.Stop, true);
        }

        return IsWholeWithinScopes(_stop) && _failures[property.Claim] is var (trace, reason)
                ? new PropertyResult(property, Verdict.Violated) { Trace = trace, Reason = reason }
            : _stop is not null ? inquiry.Unknown(property, _stop)
            : new PropertyResult(property, Verdict.Holds) { Reason = Net.IsTimed ? TimedCaveat : null };
    }

    private static bool IsWholeWithinScopes(Stop? stop) => stop is null or { Reason: StopReason.OutOfScope };

    private static bool Fires(ClassGraph graph, int source, int transition)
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

    private bool IsOutside(ClassGraph graph, int member) => Net.Scopes.Count > 0 && Net.Rule.ScopeLeft(graph.MarkingOf(member).Marking) is not null;

    private Stop? Analyse()
    {
        using var heap = inquiry.Budget.NewHeap();
        return inquiry.Budget.Guard(Net, () =>
        {
            var graph = new ClassGraph(Net, inquiry.Budget, heap);
            graph.ExpandAll();
            inquiry.Classes += graph.Count;
            var components = new Components(graph, [.. Net.Transitions.Select(transition => !transition.IsFault)]);
            foreach (var claim in properties.Select(property => property.Claim).Where(claim => claim is Live or Reversible).Distinct())
            {
                _failures[claim] = claim is Live ? WhyNotLive(graph, components) : WhyNotReversible(graph, components);
            }

            return graph.Gaps.AsStop(Net);
        });
    }

    private (Trace, string)? WhyNotReversible(ClassGraph graph, Components components)
    {
        int[] initial = Net.InitialMarking()[..inquiry.OwnPlaces];
        return FirstCutOff(graph, components, IsInitial, "after the trace, the initial marking can never come again");

        bool IsInitial(int member) =>
            initial.Length == Net.Places.Count ? graph.HaveSameMarking(member, 0) : graph.MarkingOf(member).Marking.StartsWith(initial);
    }

    /// <summary>Every path ends up in a component with no way out, so each of those must fire every transition.</summary>
    private (Trace, string)? WhyNotLive(ClassGraph graph, Components components)
    {
        for (int component = 0; component < components.Count; component++)
        {
            if (FiredIfClosed(graph, components, component) is not { } fired)
            {
                continue;
            }

            foreach (int missing in Enumerable.Range(0, Net.Transitions.Count).Where(index => !fired.Contains(index) && Net.Transitions[index].IsMeantToFire))
            {
                return FirstCutOff(
                    graph, components, member => Fires(graph, member, missing), $"after the trace, '{Net.Transitions[missing].Name}' can never fire");
            }
        }

        return null;
    }

    private HashSet<int>? FiredIfClosed(ClassGraph graph, Components components, int component)
    {
        HashSet<int> fired = [];
        foreach (int member in components.Members(component))
        {
            if (IsOutside(graph, member))
            {
                return null;
            }

            foreach (var edge in graph.EdgesOf(member))
            {
                if (components.Of(edge.Target) != component && !Net.Transitions[edge.Transition].IsFault)
                {
                    return null;
                }

                fired.Add(edge.Transition);
            }
        }

        return fired;
    }

    /// <summary>The shortest trace to a class from which no wanted one can be reached.</summary>
    private (Trace, string)? FirstCutOff(ClassGraph graph, Components components, Func<int, bool> isWanted, string reason)
    {
        bool[] reaches = components.Reach(member => isWanted(member) || IsOutside(graph, member));
        int first = Enumerable.Range(0, graph.Count).FirstOrDefault(member => !reaches[components.Of(member)], -1);
        return first < 0 ? null : (inquiry.Schedule(graph.FiringsTo(first)).Trace, reason);
    }
}
