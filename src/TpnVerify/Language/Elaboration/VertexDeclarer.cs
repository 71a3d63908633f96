using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <param name="Behaviour">Its edges and activities, each with the vertex in whose braces it stands.</param>
internal sealed record DeclaredMachine(
    Frame Frame, MachineStatement Syntax, Machine Machine, StateNames Names, List<(Vertex Owner, MachineItem Item)> Behaviour);

/// <summary>Builds the tree of one machine's vertices, with a place for each state.</summary>
internal sealed class VertexDeclarer(Frame frame, Machine machine)
{
    private readonly List<(Vertex Owner, MachineItem Item)> _behaviour = [];

    public DeclaredMachine Declare(MachineStatement syntax)
    {
        DeclareItems(machine.Root, syntax.Items);
        return new DeclaredMachine(frame, syntax, machine, new StateNames(machine.Root), _behaviour);
    }

    private void DeclareItems(Vertex owner, IReadOnlyList<MachineItem> items)
    {
        var taken = new HashSet<string>(StringComparer.Ordinal);
        foreach (var item in items)
        {
            frame.Limits.Spend(1, frame.Source, item.Span);
            if (item is not VertexSyntax inner)
            {
                _behaviour.Add((owner, item));
                continue;
            }

            if (!taken.Add(inner.Name.Text))
            {
                throw frame.Error(Problem.Duplicate, inner.Span,
                    $"'{inner.Name.Text}' is already declared in '{owner.Name}'", "rename one of them");
            }

            var vertex = AddVertex(owner, inner);
            if (vertex.Kind == VertexKind.State)
            {
                var place = new Place(vertex.FullName) { Module = machine.Module, Source = vertex.At, Role = PlaceRole.State };
                frame.Nodes.Add(place, frame, inner.Span);
                vertex.Place = frame.Nodes.Places.Count - 1;
            }

            DeclareItems(vertex, inner.Items);
        }
    }

    private Vertex AddVertex(Vertex owner, VertexSyntax syntax)
    {
        // What a state holds directly goes into one region without a name.
        bool isRegion = syntax.Kind == VertexKind.Region;
        bool isMixed = owner.Kind == VertexKind.Region
            ? isRegion
            : owner.Children is [var first, ..] && isRegion == (first.Name.Length == 0);
        if (isMixed)
        {
            throw frame.Error(Problem.IllFormedMachine, syntax.Span, $"'{owner.Name}' cannot hold both regions and states",
                "put each state in a region, and regions only in a state or machine");
        }

        bool needsRegion = owner.Kind == VertexKind.State && !isRegion;
        if (needsRegion && owner.Children.Count == 0)
        {
            owner.Children.Add(new Vertex("", VertexKind.Region, owner, owner.At));
        }

        var parent = needsRegion ? owner.Children[0] : owner;
        var vertex = new Vertex(syntax.Name.Text, syntax.Kind, parent, frame.Locate(syntax.Span)) { IsFinal = syntax.IsFinal };
        parent.Children.Add(vertex);
        if (syntax.IsInitial)
        {
            parent.Initial = parent.Initial is null ? vertex : throw frame.Error(
                Problem.IllFormedMachine, syntax.Span, $"'{owner.Name}' already starts in '{parent.Initial.Name}'",
                "keep one initial state, or put each in a region of its own");
        }

        return vertex;
    }
}
