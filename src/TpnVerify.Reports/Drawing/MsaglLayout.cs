using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Initial;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Miscellaneous;
using Microsoft.Msagl.Routing;

namespace TpnVerify.Reports.Drawing;

/// <summary>Lays a diagram out in layers with Msagl, for machines without Graphviz.</summary>
internal static class MsaglLayout
{
    private const double ClusterMargin = 12;

    /// <exception cref="DrawingException">Msagl fails on this graph.</exception>
    public static Layout Of(Diagram diagram, CancellationToken cancellation)
    {
        if (diagram.Nodes.Count == 0)
        {
            return new Layout(0, 0, new Dictionary<string, BoundingBox>(), new Dictionary<string, Route>());
        }

        var graph = Build(diagram);
        var settings = new SugiyamaLayoutSettings { NodeSeparation = 20, LayerSeparation = diagram.LayerGap, ClusterMargin = ClusterMargin };
        var cancel = new CancelToken();
        using var registration = cancellation.Register(() => cancel.Canceled = true);
        try
        {
            // Some of Msagl's phases never look at the token, so the caller waits on its own.
            Task.Run(() => Arrange(graph, settings, cancel), cancellation).Wait(cancellation);
        }
        catch (AggregateException failure)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new DrawingException($"the built-in layout failed: {failure.GetBaseException().Message}", "install Graphviz");
        }

        return Read(graph);
    }

    private static void Arrange(GeometryGraph graph, SugiyamaLayoutSettings settings, CancelToken cancel)
    {
        if (!graph.RootCluster.Clusters.Any())
        {
            LayoutHelpers.CalculateLayout(graph, settings, cancel);
            return;
        }

        new InitialLayoutByCluster(graph, settings) { RunInParallel = false }.Run(cancel);

        // Edges between clusters are routed afterwards. Msagl's bundling of parallel ones can stop short of their nodes,
        // so they are kept apart by their ports instead.
        Edge[] crossing = [.. graph.Edges.Where(edge => edge.Source.ClusterParent != edge.Target.ClusterParent)];
        foreach (var parallel in crossing.GroupBy(Ends))
        {
            SpreadPorts([.. parallel]);
        }

        new SplineRouter(graph, crossing, 4, 3, Math.PI / 6, null) { ContinueOnOverlaps = true, RouteMultiEdgesAsBundles = false }.Run(cancel);
        new EdgeLabelPlacement(graph.Nodes, crossing).Run(cancel);
    }

    private static (Node, Node) Ends(Edge edge) =>
        string.CompareOrdinal((string)edge.Source.UserData, (string)edge.Target.UserData) < 0
            ? (edge.Source, edge.Target)
            : (edge.Target, edge.Source);

    private static void SpreadPorts(Edge[] parallel)
    {
        var across = (parallel[0].Target.Center - parallel[0].Source.Center).Normalize().Rotate90Ccw();
        foreach (var (index, edge) in parallel.Index())
        {
            double share = parallel.Length == 1 ? 0 : ((double)index / (parallel.Length - 1)) - 0.5;
            FloatingPort Port(Node node) => new(node.BoundaryCurve, node.Center + (across * share * 0.6 * Math.Min(node.Width, node.Height)));
            (edge.Curve, edge.SourcePort, edge.TargetPort) = (null, Port(edge.Source), Port(edge.Target));
        }
    }

    private static GeometryGraph Build(Diagram diagram)
    {
        var graph = new GeometryGraph();
        graph.RootCluster.RectangularBoundary = new RectangularClusterBoundary();
        graph.RootCluster.BoundaryCurve = CurveFactory.CreateRectangle(1, 1, default);
        var clusters = new Dictionary<string, Cluster>();
        Cluster Around(string? id) => id is null ? graph.RootCluster : clusters[id];
        foreach (var cluster in diagram.Clusters)
        {
            clusters[cluster.Id] = new Cluster
            {
                UserData = cluster.Id,
                BoundaryCurve = CurveFactory.CreateRectangle(1, 1, default),
                RectangularBoundary = new RectangularClusterBoundary
                {
                    TopMargin = Metrics.Height(cluster.Title) + 4,
                    MinWidth = Metrics.Width(cluster.Title) + (2 * ClusterMargin),
                },
            };
            Around(cluster.Parent).AddChild(clusters[cluster.Id]);
        }

        var nodes = new Dictionary<string, Node>();
        foreach (var node in diagram.Nodes)
        {
            var (width, height) = Metrics.Size(node);
            var outline = node.Shape == NodeShape.Ellipse
                ? CurveFactory.CreateEllipse(width / 2, height / 2, default)
                : CurveFactory.CreateRectangle(width, height, default);
            graph.Nodes.Add(nodes[node.Id] = new Node(outline, node.Id));
            if (clusters.Count > 0)
            {
                Around(node.Cluster).AddChild(nodes[node.Id]);
            }
        }

        foreach (var edge in diagram.Edges)
        {
            var line = new Edge(nodes[edge.Source], nodes[edge.Target]) { UserData = edge.Id };
            line.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = Layout.HeadLength(edge.Head) };
            if (edge.Label.Count > 0)
            {
                line.Label = new Label(Metrics.Width(edge.Label) + 14, Metrics.Height(edge.Label), line);
            }

            graph.Edges.Add(line);
        }

        return graph;
    }

    private static Layout Read(GeometryGraph graph)
    {
        Node[] boxes = [.. graph.Nodes, .. graph.RootCluster.AllClustersDepthFirstExcludingSelf()];
        var bounds = new Rectangle(boxes.Select(node => node.BoundingBox)
            .Concat(graph.Edges.Where(edge => edge.Curve is not null).Select(edge => edge.Curve.BoundingBox))
            .Concat(graph.Edges.Where(edge => edge.Label is not null).Select(edge => edge.Label.BoundingBox)));
        Spot Place(Point point) => new(point.X - bounds.Left, bounds.Top - point.Y);
        var frames = boxes.ToDictionary(
            node => (string)node.UserData,
            node => new BoundingBox(
                node.BoundingBox.Left - bounds.Left, bounds.Top - node.BoundingBox.Top, node.BoundingBox.Width, node.BoundingBox.Height));
        var routes = graph.Edges.ToDictionary(edge => (string)edge.UserData, edge =>
        {
            var curve = edge.Curve ?? throw new DrawingException("the built-in layout found no route for an edge", "install Graphviz");
            var tip = edge.EdgeGeometry.TargetArrowhead?.TipPosition ?? curve.End;
            return new Route(
                [.. Beziers(curve).Prepend(curve.Start).Select(Place)], Place(tip), edge.Label is null ? null : Place(edge.Label.Center));
        });
        return new Layout(bounds.Width, bounds.Height, frames, routes);
    }

    private static IEnumerable<Point> Beziers(ICurve curve) => curve switch
    {
        Curve whole => whole.Segments.SelectMany(Beziers),
        CubicBezierSegment bezier => [bezier.B(1), bezier.B(2), bezier.B(3)],
        LineSegment line => [line.Start, line.End, line.End],
        _ => Enumerable.Range(1, 12)
            .SelectMany(step => Enumerable.Repeat(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * step / 12)], 3)),
    };
}
