using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Where a machine block means something else than UML does, restates the edge, refuses it, or warns.</summary>
internal sealed class UmlSemantics(XmiDocument document, UmlScope scope, IReadOnlyList<UmlVertex> vertices)
{
    /// <returns>Edges with at most one trigger each.</returns>
    public List<UmlEdge> Apply(List<UmlEdge> edges)
    {
        var assignedOnExit = Assigned(vertices.SelectMany(vertex => vertex.Exit?.Actions ?? []));
        foreach (var branching in vertices.Where(vertex => vertex.Kind == UmlVertexKind.Branching))
        {
            CheckBranching(branching, assignedOnExit);
        }

        edges.ForEach(CheckEdge);
        return InnerFirst([.. edges.SelectMany(edge => edge.Triggers.Count < 2 ? [edge] : edge.Triggers.Select(one => edge with { Triggers = [one] }))]);
    }

    private static HashSet<Element> Assigned(IEnumerable<UmlAction> actions) => [.. actions.Select(action => action.Assigns).OfType<Element>()];

    private void CheckBranching(UmlVertex branching, HashSet<Element> assignedOnExit)
    {
        if (branching.Outgoing.Find(branch => branch.Triggers.Count > 0) is { } triggered)
        {
            throw document.Refuse(Problem.IllFormedMachine, triggered.Element,
                "leaves a choice or junction, and has a trigger", "put a state before it");
        }

        if (branching.Outgoing.Exists(branch => branch.Probability is not null)
            && branching.Outgoing.Find(branch => branch.Guard is not null || branch.IsElse == (branch.Probability is not null)) is { } odd)
        {
            throw document.Refuse(Problem.IllFormedMachine, odd.Element,
                $"leaves a choice by probability, so it needs either a {Annotations.Probability} or the guard 'else', and no other guard",
                "branch on guards at a choice of their own");
        }

        var reads = branching.Outgoing.SelectMany(branch => branch.Guard?.Reads ?? []).ToHashSet();
        if (branching.Element.Attribute("kind") == "junction" && reads.Count > 0
            && (reads.Overlaps(assignedOnExit) || reads.Overlaps(Assigned(WayTo(branching).SelectMany(edge => edge.Actions)))))
        {
            document.Warn(Problem.Assumed, branching.Element,
                "is read as a choice: its guards see the actions on the way to it, which in UML they would not",
                "make it a choice if that is meant, or else move the actions behind it");
        }
    }

    private static List<UmlEdge> WayTo(UmlVertex pseudostate)
    {
        var seen = new HashSet<UmlVertex> { pseudostate };
        List<UmlEdge> way = [.. pseudostate.Incoming];
        for (int index = 0; index < way.Count; index++)
        {
            way.AddRange(way[index].Sources[0] is { Kind: not UmlVertexKind.State } before && seen.Add(before) ? before.Incoming : []);
        }

        return way;
    }

    private void CheckEdge(UmlEdge edge)
    {
        foreach (var branching in edge.Targets.Where(target => target.Kind == UmlVertexKind.Branching))
        {
            if (branching.Ancestors().FirstOrDefault(around => (around.Entry ?? around.Exit) is not null && !around.Contains(edge.Sources[0])) is { } entered)
            {
                throw document.Refuse(Problem.Unsupported, edge.Element,
                    $"enters '{entered.Name}', which has an entry or exit behaviour, on its way to a choice or junction",
                    "move the branching out of that state, or reach it from the state's initial pseudostate");
            }
        }

        if (edge is not { Triggers: [], Sources: [{ Kind: UmlVertexKind.State }, ..] })
        {
            return;
        }

        if (edge.Sources.SelectMany(source => source.Children).FirstOrDefault(region => !region.Children.Exists(child => child.Kind == UmlVertexKind.Final))
            is { } endless)
        {
            throw document.Refuse(Problem.Unsupported, edge.Element,
                $"waits for '{endless.Parent!.Name}' to complete, but a region of it has no final state",
                "add a final state, or give the transition a trigger");
        }

        if (edge.Guard is { } guard && (guard.NamesStates || guard.Reads.Any(scope.Assigned.Contains)))
        {
            document.Warn(Problem.Assumed, edge.Element,
                "has a guard and no trigger, and is taken as soon as the guard holds; UML tests it only when the state completes",
                "to test it once, branch at a choice");
        }
    }

    /// <summary>Of two edges for one event, UML takes the inner and a machine block the outer. So the outer is told what to give way to.</summary>
    private List<UmlEdge> InnerFirst(List<UmlEdge> edges)
    {
        var inside = (
            from edge in edges
            where edge.Triggers is [{ IsTimer: false }]
            from around in edge.Sources.SelectMany(source => source.Ancestors()).Distinct()
            select (Key: (around, edge.Triggers[0]), Edge: edge)).ToLookup(found => found.Key, found => found.Edge);
        return edges.ConvertAll(outer =>
        {
            UmlEdge[] inner = outer.Triggers is [var trigger] ? [.. outer.Sources.SelectMany(source => inside[(source, trigger)])] : [];
            var busy = inner.SelectMany(edge => edge.Sources).SelectMany(source => source.Ancestors().Prepend(source))
                .FirstOrDefault(state => (state.Entry?.Timing ?? state.Exit?.Timing) is not null && outer.Sources.Any(source => source.Contains(state)));
            return busy is null ? outer with { GivesWayTo = inner } : throw document.Refuse(
                Problem.Unsupported, outer.Element,
                $"shares its event with an inner transition that must wait while '{busy.Name}' is entered or left",
                "use two signals, or model that duration as a state");
        });
    }
}
