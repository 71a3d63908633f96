using TpnVerify.Machines;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>Draws a model's state machines. A state with inner states is a box around them, and its edges meet a node at its head.</summary>
internal sealed class MachineDiagram
{
    private const int Columns = 30;

    private readonly ModuleClusters _modules = new();
    private readonly List<DiagramNode> _nodes = [];
    private readonly List<DiagramEdge> _edges = [];
    private readonly Dictionary<Vertex, DiagramNode> _nodeOf = [];
    private readonly Dictionary<Vertex, string?> _boxOf = [];

    public static Diagram Of(Model model)
    {
        var diagram = new MachineDiagram();
        foreach (var machine in model.Machines)
        {
            diagram.Add(machine);
        }

        int states = diagram._nodeOf.Keys.Count(vertex => !vertex.IsBranching);
        var heading = TextLine.Title(model.Net.Name).Wrap(Phrases.TitleColumns)
            .Append(TextLine.Detail($"{Plural.Of(model.Machines.Count, "state machine")}, {Plural.Of(states, "state")}"));
        return new Diagram([.. heading], diagram._nodes, diagram._edges)
        {
            Clusters = diagram._modules.Clusters,
            Legend =
            [
                new("●", Colour.Blue, "initial state"),
                .. diagram._nodeOf.Keys.Any(vertex => vertex.Children.Count > 0) ? new[] { new LegendEntry("▣", Colour.Ink, "stands for the whole box around it") } : [],
                .. model.Machines.Any(machine => machine.Edges.Exists(edge => edge.IsFault)) ? new[] { new LegendEntry("- -►", Colour.Amber, "fault") } : [],
            ],
        };
    }

    private static TextLine[] Wrap(IEnumerable<TextLine> lines) => [.. lines.Where(line => line.Text.Length > 0).SelectMany(line => line.Wrap(Columns))];

    private void Add(Machine machine)
    {
        _boxOf[machine.Root] = _modules.IdOf(machine.Module);
        var internals = machine.Edges.Where(edge => edge.IsInternal).ToLookup(edge => edge.Sources[0]);
        foreach (var vertex in machine.Root.Subtree().Skip(1))
        {
            string? box = _boxOf[vertex.Parent!];
            if (vertex.Children.Count > 0 && vertex.Name.Length > 0)
            {
                bool isRegion = vertex.Kind == VertexKind.Region;
                var title = TextLine.Strong(isRegion ? $"region {vertex.Name}" : vertex.Name) with { Colour = Colour.Muted };
                _modules.Clusters.Add(new DiagramCluster($"box_{_modules.Clusters.Count}", box, title)
                {
                    Paint = isRegion ? Paint.Group with { Line = LineStyle.Dashed } : Paint.Action,
                });
                box = _modules.Clusters[^1].Id;
            }

            _boxOf[vertex] = box;
            if (vertex.Kind != VertexKind.Region)
            {
                _nodes.Add(_nodeOf[vertex] = NodeOf(vertex, internals[vertex]) with { Cluster = box });
            }
        }

        machine.Edges.FindAll(edge => !edge.IsInternal).ForEach(Add);
    }

    private DiagramNode NodeOf(Vertex vertex, IEnumerable<Edge> internals)
    {
        if (vertex.IsBranching)
        {
            return new DiagramNode($"branching_{_nodes.Count}", NodeShape.Ellipse, [new(Wrap([TextLine.Detail($"{vertex.Noun} {vertex.Name}")]))]);
        }

        bool isInitial = vertex.Parent!.Initial == vertex;
        string marks = (isInitial ? "● " : "") + (vertex.Children.Count > 0 ? "▣ " : "");
        string[] details = [vertex.IsFinal ? "final" : "", vertex.Entry.Text, vertex.Do.Text, vertex.Exit.Text, .. internals.Select(edge => $"internal {edge.Text}")];
        return new DiagramNode($"state_{vertex.Place}", NodeShape.RoundedBox, [new(Wrap([TextLine.Strong(marks + vertex.Name), .. details.Select(TextLine.Detail)]))])
        {
            Paint = isInitial ? Paint.Initial : Paint.Plain,
        };
    }

    private void Add(Edge edge)
    {
        var label = Wrap([TextLine.Detail(edge.Text) with { Colour = Colour.Ink }]);
        if (edge is { Sources: [var source], Targets: [var target] })
        {
            Connect(_nodeOf[source], _nodeOf[target], label);
            return;
        }

        string kind = edge.Targets.Count == 1 ? "join" : edge.Sources.Count == 1 ? "fork" : "join and fork";
        var bar = new DiagramNode($"bar_{_nodes.Count}", NodeShape.Box, [new([TextLine.Detail(kind), .. label])]) { Cluster = _boxOf[edge.CommonRegion!], Paint = Paint.Action };
        _nodes.Add(bar);
        edge.Sources.ToList().ForEach(each => Connect(_nodeOf[each], bar, []));
        edge.Targets.ToList().ForEach(each => Connect(bar, _nodeOf[each], []));

        void Connect(DiagramNode from, DiagramNode to, TextLine[] text) => _edges.Add(new DiagramEdge($"edge_{_edges.Count}", from.Id, to.Id)
        {
            Label = text,
            Line = edge.IsFault ? LineStyle.Dashed : LineStyle.Solid,
            Colour = edge.IsFault ? Colour.Amber : Colour.Line,
        });
    }
}
