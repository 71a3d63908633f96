namespace TpnVerify.Reports.Drawing;

/// <summary>
/// Lays a diagram out as its file's own drawing did, enlarged until the names fit. Each page has its own coordinates, so a
/// page goes in a box below the nodes of its parent.
/// </summary>
internal sealed class SavedLayout
{
    private const double NodeGap = 18, Padding = 30, MostEnlargement = 12, BendStep = 22;
    private const int Samples = 48, MostBends = 9;

    private readonly Dictionary<string, BoundingBox> _frames = [];
    private readonly Dictionary<string, DiagramNode> _nodes;
    private readonly ILookup<string?, DiagramNode> _pages;
    private readonly ILookup<string?, DiagramCluster> _children;
    private readonly HashSet<(string, string, int)> _bendsTaken = [];
    private readonly double _scale;

    private SavedLayout(Diagram diagram)
    {
        _nodes = diagram.Nodes.ToDictionary(node => node.Id);
        _pages = diagram.Nodes.ToLookup(node => node.Cluster);
        _children = diagram.Clusters.ToLookup(cluster => cluster.Parent);
        _scale = _pages.SelectMany(page => Enlargements([.. page])).Append(1).Max();
    }

    /// <summary>Null when a node has no position, or when nodes lie on top of each other.</summary>
    public static Layout? Of(Diagram diagram) =>
        diagram.Nodes.Count is > 0 and <= DiagramRenderer.MaxNodes && diagram.Edges.Count <= DiagramRenderer.MaxEdges
        && diagram.Nodes.All(node => node.Saved is { } at && double.IsFinite(at.X) && double.IsFinite(at.Y))
        && new SavedLayout(diagram) is { _scale: <= MostEnlargement } saved ? saved.Arrange(diagram) : null;

    /// <summary>For each pair of nodes, the least factor that parts them.</summary>
    private static IEnumerable<double> Enlargements(DiagramNode[] nodes)
    {
        var boxes = nodes.Select(node => (At: node.Saved!.Value, Size: Metrics.Size(node))).ToArray();
        return boxes.SelectMany((a, index) => boxes.Take(index).Select(b => Math.Min(
            (((a.Size.Width + b.Size.Width) / 2) + NodeGap) / Math.Abs(a.At.X - b.At.X),
            (((a.Size.Height + b.Size.Height) / 2) + NodeGap) / Math.Abs(a.At.Y - b.At.Y))));
    }

    private static Spot Between(Spot a, Spot b, double share) => new(a.X + ((b.X - a.X) * share), a.Y + ((b.Y - a.Y) * share));

    private static double Distance(Spot a, Spot b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private Layout Arrange(Diagram diagram)
    {
        var corner = Place(null, new Spot(0, 0));
        var routes = diagram.Edges.ToDictionary(edge => edge.Id, RouteOf);

        // An arc may swing out past the nodes, but not past its control points.
        Spot[] spots = [new(0, 0), corner, .. routes.Values.SelectMany(route => route.Curve)];
        double left = spots.Min(spot => spot.X), top = spots.Min(spot => spot.Y);
        Spot Moved(Spot spot) => new(spot.X - left, spot.Y - top);
        return new Layout(
            spots.Max(spot => spot.X) - left,
            spots.Max(spot => spot.Y) - top,
            _frames.ToDictionary(pair => pair.Key, pair => pair.Value with { Left = pair.Value.Left - left, Top = pair.Value.Top - top }),
            routes.ToDictionary(pair => pair.Key, pair => new Route(
                [.. pair.Value.Curve.Select(Moved)], Moved(pair.Value.Tip), pair.Value.Label is { } label ? Moved(label) : null)));
    }

    /// <returns>The bottom right corner of the page.</returns>
    private Spot Place(string? page, Spot origin)
    {
        var frames = _pages[page].ToDictionary(node => node.Id, node =>
        {
            var (width, height) = Metrics.Size(node);
            return new BoundingBox((node.Saved!.Value.X * _scale) - (width / 2), (node.Saved.Value.Y * _scale) - (height / 2), width, height);
        });
        double left = frames.Values.Select(frame => frame.Left).DefaultIfEmpty().Min(), top = frames.Values.Select(frame => frame.Top).DefaultIfEmpty().Min();
        double right = origin.X, bottom = origin.Y;
        foreach (var (id, frame) in frames)
        {
            var moved = _frames[id] = frame with { Left = frame.Left - left + origin.X + Padding, Top = frame.Top - top + origin.Y + Padding };
            (right, bottom) = (Math.Max(right, moved.Left + moved.Width), Math.Max(bottom, moved.Top + moved.Height));
        }

        foreach (var child in _children[page])
        {
            var start = new Spot(origin.X + Padding, bottom + Padding);
            var end = Place(child.Id, start);
            double width = Math.Max(end.X - start.X, Metrics.Width(child.Title) + Padding);
            _frames[child.Id] = new BoundingBox(start.X, start.Y, width, end.Y - start.Y);
            (right, bottom) = (Math.Max(right, start.X + width), end.Y);
        }

        return new Spot(right + Padding, bottom + Padding);
    }

    /// <summary>Straight if it can be, else the slightest arc that misses the other nodes and the other edges between the same two.</summary>
    private Route RouteOf(DiagramEdge edge)
    {
        Spot from = _frames[edge.Source].Centre, to = _frames[edge.Target].Centre;
        bool forwards = string.CompareOrdinal(edge.Source, edge.Target) < 0;
        var (first, second) = forwards ? (edge.Source, edge.Target) : (edge.Target, edge.Source);
        double length = Math.Max(Distance(from, to), 1);
        Spot Control(int bend)
        {
            double offset = (forwards ? bend : -bend) * 2 * BendStep / length;
            return new Spot(((from.X + to.X) / 2) + ((to.Y - from.Y) * offset), ((from.Y + to.Y) / 2) - ((to.X - from.X) * offset));
        }

        Spot[] Path(int bend)
        {
            Spot control = Control(bend), a = Outline(edge.Source, control), b = Outline(edge.Target, control);
            return [.. Enumerable.Range(0, Samples + 1).Select(step => (double)step / Samples)
                .Select(share => Between(Between(a, control, share), Between(control, b, share), share))];
        }

        string[] others = [.. _nodes.Keys.Where(id => id != edge.Source && id != edge.Target)];
        int chosen = Enumerable.Range(0, MostBends).Select(rank => rank % 2 == 0 ? -rank / 2 : (rank + 1) / 2)
            .OrderBy(bend => _bendsTaken.Contains((first, second, bend)))
            .ThenBy(bend => Path(bend) is var path && others.Any(id => path.Any(spot => Covers(id, spot, margin: 3))))
            .First();
        _bendsTaken.Add((first, second, chosen));

        var pivot = Control(chosen);
        Spot start = Outline(edge.Source, pivot), tip = Outline(edge.Target, pivot);
        pivot = chosen == 0 ? Between(start, tip, 0.5) : pivot;
        var end = Between(tip, pivot, Math.Min(Layout.HeadLength(edge.Head) / Math.Max(Distance(tip, pivot), 1), 0.9));
        var middle = Between(Between(start, pivot, 0.5), Between(pivot, end, 0.5), 0.5);
        double aside = 3 + (((Metrics.Width(edge.Label) * Math.Abs(to.Y - from.Y)) + (Metrics.Height(edge.Label) * Math.Abs(to.X - from.X))) / length / 2);
        var label = new Spot(middle.X + ((to.Y - from.Y) / length * aside), middle.Y - ((to.X - from.X) / length * aside));
        return new Route([start, Between(start, pivot, 2.0 / 3), Between(end, pivot, 2.0 / 3), end], tip, edge.Label.Count == 0 ? null : label);
    }

    /// <summary>Where the line from a node's centre towards a spot leaves the node.</summary>
    private Spot Outline(string id, Spot towards) => Between(_frames[id].Centre, towards, 1 / Math.Max(Reach(id, towards, 0), 1e-6));

    private bool Covers(string id, Spot spot, double margin) => Reach(id, spot, margin) < 1;

    /// <summary>How far a spot is from a node's centre, where its outline is at 1.</summary>
    private double Reach(string id, Spot spot, double margin)
    {
        var frame = _frames[id];
        double x = Math.Abs(spot.X - frame.Centre.X) / ((frame.Width / 2) + margin), y = Math.Abs(spot.Y - frame.Centre.Y) / ((frame.Height / 2) + margin);
        return _nodes[id].Shape == NodeShape.Ellipse ? Math.Sqrt((x * x) + (y * y)) : Math.Max(x, y);
    }
}
