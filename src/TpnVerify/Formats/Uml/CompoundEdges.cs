using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Joins transitions into the edges of a machine block, which has no vertices for forks, joins, connection points or the start.</summary>
internal sealed class CompoundEdges(XmiDocument document)
{
    private const int MaxSegments = 200;

    public List<UmlEdge> Join(IReadOnlyList<UmlVertex> vertices, IReadOnlyList<UmlEdge> transitions)
    {
        foreach (var transition in transitions)
        {
            transition.Sources[0].Outgoing.Add(transition);
            transition.Targets[0].Incoming.Add(transition);
        }

        foreach (var region in vertices.Where(vertex => vertex.Kind == UmlVertexKind.Region))
        {
            Start(region);
        }

        List<UmlEdge> edges =
        [
            .. transitions.Where(edge => edge.Targets[0].Kind != UmlVertexKind.Join || edge.Sources[0].Kind != UmlVertexKind.State)
                .Where(edge => edge.Sources[0].Kind is UmlVertexKind.State or UmlVertexKind.Branching or UmlVertexKind.Join)
                .Select(edge => Follow(edge.Sources[0].Kind == UmlVertexKind.Join ? OutOfJoin(edge) : edge)),
        ];
        if (vertices.FirstOrDefault(vertex => vertex is { Kind: UmlVertexKind.Join, Outgoing: [], Incoming: not [] }) is { } deadEnd)
        {
            throw document.Refuse(Problem.IllFormedMachine, deadEnd.Element, "has no outgoing transition", "add one");
        }

        RequireInitialStates(vertices, edges);
        return edges;
    }

    private void Start(UmlVertex region)
    {
        var initials = region.Children.FindAll(child => child.Kind == UmlVertexKind.Initial);
        if (initials is [_, var second, ..])
        {
            throw document.Refuse(Problem.IllFormedMachine, region.Element,
                $"has a second initial pseudostate, on line {second.Element.Location.Line}", "keep only one");
        }

        if (initials is not [var initial])
        {
            return;
        }

        if (initial.Outgoing is not [{ Guard: null, Triggers: [] or [{ IsTimer: true }] } first])
        {
            throw document.Refuse(Problem.IllFormedMachine, initial.Element,
                "needs exactly one outgoing transition, without an event or a guard", "branch at a choice after it");
        }

        if (first is { Actions: [], Triggers: [], Targets: [{ Kind: UmlVertexKind.State } target] } && target.Parent == region)
        {
            target.IsInitial = true;
        }
        else
        {
            // A machine block starts in a state, so the pseudostate becomes one.
            (initial.Kind, initial.IsInitial) = (UmlVertexKind.State, true);
        }
    }

    private UmlEdge OutOfJoin(UmlEdge outgoing)
    {
        var join = outgoing.Sources[0];
        if (join.Outgoing.Count > 1 || join.Incoming.Count == 0)
        {
            throw document.Refuse(Problem.IllFormedMachine, join.Element,
                "needs incoming transitions, and exactly one outgoing", "branch at a choice after it");
        }

        if (join.Incoming.Find(edge => !edge.IsUnconditional || edge.Sources[0].Kind != UmlVertexKind.State) is { } odd)
        {
            throw document.Refuse(Problem.IllFormedMachine, odd.Element,
                "enters a join, so it must come from a state and have no trigger, guard or duration",
                "put a state before the join");
        }

        if (join.Incoming.Find(edge => edge.Actions.Count > 0) is { } acting
            && join.Ancestors().Any(around => around.Exit is not null && !around.Contains(outgoing.Targets[0])))
        {
            throw document.Refuse(Problem.Unsupported, acting.Element,
                "has an effect that comes before the exit of a state around the join", "move the join out of that state");
        }

        return outgoing with
        {
            Sources = [.. join.Incoming.Select(edge => edge.Sources[0])],
            Actions = [.. join.Incoming.SelectMany(edge => edge.Actions), .. outgoing.Actions],
        };
    }

    /// <summary>Extends an edge through forks and connection points, up to states, choices and junctions.</summary>
    private UmlEdge Follow(UmlEdge edge)
    {
        List<UmlVertex> targets = [], left = [];
        List<UmlAction> actions = [.. edge.Actions];
        int segments = 0;
        Reach(edge.Targets[0]);
        if (left.Find(state => targets.Exists(state.Contains)) is { } reentered)
        {
            throw document.Refuse(Problem.Unsupported, edge.Element,
                $"leaves '{reentered.Name}' by an exit point, and ends inside it", "let it end on the state's border");
        }

        return edge with { Targets = targets, Actions = actions };

        void Reach(UmlVertex vertex)
        {
            if (vertex.Kind is UmlVertexKind.State or UmlVertexKind.Final or UmlVertexKind.Branching)
            {
                targets.Add(vertex);
                return;
            }

            if (++segments > MaxSegments)
            {
                throw document.Refuse(Problem.Cycle, edge.Element,
                    $"runs in a circle, or through more than {MaxSegments} pseudostates", "put a state on the way");
            }

            RequirePassable(vertex, edge, hasActed: actions.Count > 0);
            left.AddRange(vertex.Kind == UmlVertexKind.ExitPoint ? [vertex.Parent!] : []);
            targets.AddRange(vertex is { Kind: UmlVertexKind.EntryPoint, Outgoing: [] } ? [vertex.Parent!] : []);
            foreach (var next in vertex.Outgoing)
            {
                actions.AddRange(next.IsUnconditional ? next.Actions : throw document.Refuse(
                    Problem.IllFormedMachine, next.Element,
                    "leaves a fork or connection point, and has a trigger or a guard",
                    "put a state or a choice after that point"));
                Reach(next.Targets[0]);
            }
        }
    }

    /// <summary>An edge runs all its actions between the exits and the entries, so a vertex that asks for another order is refused.</summary>
    private void RequirePassable(UmlVertex vertex, UmlEdge edge, bool hasActed)
    {
        var owner = vertex.Parent!;
        bool actsLater = vertex.Outgoing.Exists(next => next.Actions.Count > 0);
        string? cause = vertex.Kind switch
        {
            UmlVertexKind.Join => "is reached from a pseudostate",
            not UmlVertexKind.Fork when owner.Kind == UmlVertexKind.Machine => "is on the border of the outermost machine",
            not UmlVertexKind.EntryPoint when vertex.Outgoing is [] => "has no outgoing transition",
            UmlVertexKind.Fork when actsLater && vertex.Ancestors().Any(around => around.Entry is not null && !around.Contains(edge.Sources[0])) =>
                "is followed by an effect that comes after the entry of a state around it",
            UmlVertexKind.EntryPoint when edge.Sources.Any(owner.Contains) => "is reached from inside its state",
            UmlVertexKind.EntryPoint when actsLater && owner.Ancestors().Prepend(owner).Any(around => around.Entry is not null && !around.Contains(edge.Sources[0])) =>
                "is followed by an effect that comes after its state's entry behaviour",
            UmlVertexKind.ExitPoint when !edge.Sources.All(owner.Contains) => "is reached from outside its state",
            UmlVertexKind.ExitPoint when vertex.Outgoing.Count > 1 => "has several outgoing transitions",
            UmlVertexKind.ExitPoint when owner.Children.Count > 1 && owner.Children.Count(region => vertex.Incoming.Exists(into => region.Contains(into.Sources[0]))) > 1 =>
                "joins parallel regions",
            UmlVertexKind.ExitPoint when hasActed && owner.Ancestors().Prepend(owner).Any(around => around.Exit is not null && !around.Contains(vertex.Outgoing[0].Targets[0])) =>
                "is reached by an effect that comes before its state's exit behaviour",
            _ => null,
        };
        if (cause is not null)
        {
            throw document.Refuse(Problem.Unsupported, vertex.Element, cause + ", which cannot be translated",
                "draw the transition straight to its target, or put a state on the way");
        }
    }

    /// <summary>UML lets a region do without an initial state as long as every edge into it names a target there.</summary>
    private void RequireInitialStates(IReadOnlyList<UmlVertex> vertices, List<UmlEdge> edges)
    {
        var byDefault = vertices.Where(vertex => vertex.IsInitial || vertex.Kind == UmlVertexKind.Machine).SelectMany(state => state.Children).ToHashSet();
        foreach (var edge in edges.Where(edge => !edge.IsInternal))
        {
            var named = edge.Targets.SelectMany(target => target.Ancestors().Prepend(target)).ToHashSet();
            UmlVertex[] ends = [.. edge.Sources, .. edge.Targets];
            int stays = edge.Targets[0].Ancestors().FirstOrDefault(around => around.Kind == UmlVertexKind.Region && ends.All(around.Contains))?.Depth
                ?? throw document.Refuse(Problem.Unsupported, edge.Element, "connects two parallel regions of the machine",
                    "send a signal from one to the other");
            byDefault.UnionWith(named.Where(state => state.Kind == UmlVertexKind.State && state.Depth > stays).SelectMany(state => state.Children).Except(named));
        }

        foreach (var region in vertices.Where(vertex => vertex.Kind == UmlVertexKind.Region && !vertex.Children.Exists(child => child.IsInitial)))
        {
            var unused = byDefault.Contains(region) ? null : region.Children.Find(child => child.Kind == UmlVertexKind.State);
            (unused ?? throw region.Element.Error(
                Problem.IllFormedMachine,
                $"{document.Describe(region.Element)} in '{region.Parent!.Name}' has no initial state",
                "add an initial pseudostate with a transition")).IsInitial = true;
        }
    }
}
