using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>The rules that a machine must meet before it is translated.</summary>
internal static class WellFormedness
{
    public static IEnumerable<InputException> Errors(Machine machine) =>
        machine.Root.Subtree().Select(vertex => Check(machine, vertex)).Concat(machine.Edges.Select(edge => Check(machine, edge))).OfType<InputException>();

    private static InputException? Check(Machine machine, Vertex vertex)
    {
        var named = vertex.Name.Length == 0 && vertex.Parent is not null ? vertex.Parent : vertex;
        string subject = $"the {named.Noun} '{named.Name}'";
        var (branches, sum) = (vertex.Branches, vertex.Branches.Aggregate(Rational.Zero, (total, branch) => total + (branch.Probability ?? 0)));
        return vertex switch
        {
            { Parent: null, Children: [] } or { Kind: VertexKind.Region, Initial: null } =>
                machine.Error(Problem.IllFormedMachine, vertex.At, $"{subject} has no initial state",
                    "write 'initial state' for the one in which it starts"),
            { IsBranching: true } when branches.Count == 0 =>
                machine.Error(Problem.IllFormedMachine, vertex.At, $"{subject} has no branches",
                    $"add edges such as '{vertex.Name} -> A'"),
            { IsBranching: true } when branches.Where(branch => branch.IsElse).Skip(1).FirstOrDefault() is { } second =>
                machine.Error(
                    Problem.IllFormedMachine, second.At, $"{subject} already has an 'else' branch", "keep one of them"),
            { Kind: VertexKind.Choice } when branches.TrueForAll(branch => branch.IsElse || branch.Probability is not null)
                && (branches.Exists(branch => branch.IsElse) ? sum > 1 : sum != 1) =>
                machine.Error(Problem.IllFormedMachine, vertex.At, $"the probabilities of {subject} sum to {sum}, not 1",
                    "correct them, or write 'else' for one of them"),
            _ => null,
        };
    }

    private static InputException? Check(Machine machine, Edge edge) =>
        (EndsProblem(edge) ?? ClausesProblem(edge)) is var (message, hint)
            ? machine.Error(Problem.IllFormedMachine, edge.At, message, hint)
            : null;

    private static (string, string)? EndsProblem(Edge edge)
    {
        if (edge.Sources.Concat(edge.Targets).FirstOrDefault(end => end.Kind == VertexKind.Region) is { } region)
        {
            return ($"'{region.Name}' is a region, so no edge can start or end there", "name a state");
        }

        foreach (var (ends, noun) in new[] { (edge.Sources, "sources of a join"), (edge.Targets, "targets of a fork") }.Where(side => side.Item1.Count > 1))
        {
            var cameFrom = new Dictionary<Vertex, Vertex>();
            bool parallel = ends.Distinct().Count() == ends.Count && !ends.Any(end => end.IsBranching || end.Parent!.Outwards().Any(ends.Contains))
                && ends.SelectMany(end => end.Outwards()).Where(vertex => vertex.Parent?.Kind == VertexKind.Region)
                    .All(state => cameFrom.TryAdd(state.Parent!, state) || cameFrom[state.Parent!] == state);
            if (!parallel)
            {
                return ($"the {noun} must be states in parallel regions", "name at most one state in each region");
            }
        }

        return edge.CommonRegion is null
            ? ("this edge connects parallel regions of the machine itself, which cannot be left", "send an event, or put a state around the regions")
            : edge.Sources is [{ IsFinal: true } final] ? ($"no edge can start from the final state '{final.Name}'", "start it from the state around it")
            : edge is { IsBranch: true, IsInternal: true } ? ("a branch cannot be internal", "give it a target")
            : null;
    }

    private static (string, string)? ClausesProblem(Edge edge) => (edge.Sources[0].Kind, edge) switch
    {
        (_, { Event: not null, Timer: not null }) => ("an edge has an event or a timer, not both", "put a state between the event and the delay"),
        (_, { IsFault: true, Event: not null }) => ("a fault cannot wait for an event", "let the fault lead to a state that takes the event differently"),
        (_, { Priority: not 0 } and ({ Timer: null } or { IsFault: true })) =>
            ("only a timer that is no fault can have a priority", "use guards; an outer edge wins by itself"),
        (VertexKind.State, { IsElse: true } or { Probability: not null }) =>
            ("'probability' and 'else' belong on a branch", "lead this edge to a 'choice' or 'junction', and branch from there"),
        (not VertexKind.State, { Event: not null } or { Timer: not null } or { IsFault: true }) =>
            ("a branch has no event or timer, and is no fault", $"put that on the edge into '{edge.Sources[0].Name}'"),
        (VertexKind.Choice, { Guard: not null }) => ("a branch of a choice has no guard", "branch by guards at a 'junction'"),
        (VertexKind.Choice, _) when edge.IsElse == edge.Probability is not null =>
            ("a branch of a choice needs either a probability or 'else'", "write it as in 'c -> A probability 5 %'"),
        (VertexKind.Junction, { Probability: not null }) => ("a branch of a junction has no probability", "branch by probability at a 'choice'"),
        (VertexKind.Junction, { IsElse: true, Guard: not null }) => ("an 'else' branch has no guard", "keep 'when' or 'else'"),
        _ => null,
    };
}
