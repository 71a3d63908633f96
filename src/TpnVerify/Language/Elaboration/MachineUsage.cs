using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Checks how the rest of a model uses the states and events of its machines.</summary>
internal static class MachineUsage
{
    /// <param name="outsideMachines">How many of the transitions are not from machines.</param>
    public static void Check(ElaborationContext context, MachineTable machines, TransitionTable transitions, int outsideMachines)
    {
        if (machines.FirstDeclaration is not { } first || context.Log.HasErrors)
        {
            return;
        }

        var nodes = context.Nodes;
        foreach (var (index, transition) in nodes.Transitions.Take(outsideMachines).Index())
        {
            foreach (int place in PlacesChanged(transition, nodes).Where(nodes.IsStateOrEvent).Take(1))
            {
                var (frame, span) = transitions.OriginOf(index) is { } origin ? (origin.Frame, origin.Syntax.Span) : first;
                string deed = nodes.IsState(place) ? "changes the state" : "takes or sets the event";
                frame.Report(Problem.Misplaced, span,
                    $"'{transition.Name}' {deed} '{nodes.Places[place].Name}', which only a machine may do",
                    "a net tests a state with 'when', sends an event as an output, and hears from a machine through an ordinary place");
            }
        }

        WarnOfUnsentEvents(nodes, machines.Machines);
    }

    /// <summary>An output to an event only sends it.</summary>
    private static IEnumerable<int> PlacesChanged(Transition transition, NodeTable nodes)
    {
        var changing = transition.Arcs.Where(
            arc => arc.Kind is ArcKind.Input or ArcKind.Reset || (arc.Kind == ArcKind.Output && nodes.IsState(arc.Place)));
        return changing.Select(arc => arc.Place).Concat(transition.Updates.Select(update => update.Place));
    }

    private static void WarnOfUnsentEvents(NodeTable nodes, IReadOnlyList<Machine> machines)
    {
        var outputs = nodes.Transitions.SelectMany(transition => transition.Arcs).Where(arc => arc.Kind == ArcKind.Output);
        HashSet<int> sent = [.. outputs.Select(arc => arc.Place)];
        HashSet<int?> awaited = [.. machines.SelectMany(machine => machine.Edges).Select(edge => edge.Event)];
        foreach (var (place, (frame, span)) in nodes.Events)
        {
            if (awaited.Contains(place) && !sent.Contains(place) && nodes.Places[place].InitialTokens == 0)
            {
                frame.Warn(Problem.Unused, span,
                    $"nobody sends the event '{nodes.Places[place].Name}', so the edges that wait for it are never taken",
                    "add 'send' to an edge, or make it an output of a transition");
            }
        }
    }
}
