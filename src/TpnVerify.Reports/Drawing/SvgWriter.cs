using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace TpnVerify.Reports.Drawing;

/// <summary>Writes a laid-out diagram as SVG, with the same ids and classes on its groups as Graphviz gives them.</summary>
internal static class SvgWriter
{
    private const double Margin = 14, CornerRadius = 8, HeadRadius = 3.5;

    private static readonly XNamespace _svg = "http://www.w3.org/2000/svg";

    public static string Write(Diagram diagram, Layout layout)
    {
        TextLine[] heading = [.. diagram.Heading, .. diagram.Legend.Select(entry => entry.Line)];
        double top = Margin + Metrics.Height(heading) + 12;
        double width = Math.Ceiling(Math.Max(layout.Width, Metrics.Width(heading)) + (2 * Margin));
        double height = Math.Ceiling(top + layout.Height + Margin);
        var body = Element("g", ("transform", $"translate({Number((width - layout.Width) / 2)} {Number(top)})"));
        body.Add(
            diagram.Clusters.Select(cluster => Cluster(cluster, layout.Frames[cluster.Id])),
            diagram.Edges.Select(edge => Edge(edge, layout.Routes[edge.Id])),
            diagram.Nodes.Select(node => Node(node, layout.Frames[node.Id])));
        var root = Element("svg", ("width", $"{Number(width)}pt"), ("height", $"{Number(height)}pt"),
            ("viewBox", $"0 0 {Number(width)} {Number(height)}"), ("font-family", Metrics.Fonts));
        root.Add(
            new XComment($" {Diagram.Format} "),
            Element("rect", ("width", width), ("height", height), ("fill", Colour.White)),
            Lines(heading, new Spot(Margin, Margin + (Metrics.Height(heading) / 2)), "start"),
            body);

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
        {
            root.Save(writer);
        }

        return text + "\n";
    }

    private static XElement Cluster(DiagramCluster cluster, BoundingBox frame) => Group(
        cluster.Id,
        "cluster",
        Painted(Box(frame, CornerRadius), cluster.Paint),
        Lines([cluster.Title], new Spot(frame.Left + 10, frame.Top + 13), "start"));

    private static XElement Node(DiagramNode node, BoundingBox frame)
    {
        var outline = node.Shape == NodeShape.Ellipse
            ? Element("ellipse", ("cx", frame.Centre.X), ("cy", frame.Centre.Y), ("rx", frame.Width / 2), ("ry", frame.Height / 2))
            : Box(frame, node.Shape == NodeShape.RoundedBox ? CornerRadius : 0);
        var group = Group(node.Id, "node", Painted(outline, node.Paint));
        double left = frame.Centre.X - (node.Columns.Sum(Metrics.Width) / 2);
        foreach (var column in node.Columns)
        {
            double x = left + (column.LeftAligned ? Metrics.ColumnPadding : Metrics.Width(column) / 2);
            group.Add(Lines(column.Lines, new Spot(x, frame.Centre.Y), column.LeftAligned ? "start" : "middle"));
            left += Metrics.Width(column);
        }

        return group;
    }

    private static XElement Edge(DiagramEdge edge, Route route)
    {
        string[] points = [.. route.Curve.Select(spot => $"{Number(spot.X)},{Number(spot.Y)}")];
        var path = Element("path", ("d", $"M{points[0]} C{string.Join(' ', points.Skip(1))}"),
            ("fill", "none"), ("stroke", edge.Colour), ("stroke-dasharray", Dashes(edge.Line)));
        var start = route.Curve[0];
        var tail = edge.BothWays ? Head(edge, route.Curve.FirstOrDefault(spot => spot != start, route.Tip), start) : null;
        return Group(
            edge.Id, "edge", path, tail, Head(edge, route.Curve[^1], route.Tip), route.Label is { } at ? Lines(edge.Label, at, "middle") : null);
    }

    // Drawn pointing along the x axis with its tip at the origin, then turned into place.
    private static XElement Head(DiagramEdge edge, Spot from, Spot tip)
    {
        var head = edge.Head switch
        {
            ArrowHead.Arrow => Element("path", ("d", "M-1,0 l-6,-2.5 v5 z")),
            ArrowHead.DoubleArrow => Element("path", ("d", "M-1,0 l-6,-2.5 v5 z M-8,0 l-6,-2.5 v5 z")),
            ArrowHead.Dot or ArrowHead.HollowDot => Element("circle", ("cx", -HeadRadius), ("r", HeadRadius)),
            _ => Box(new BoundingBox(-2 * HeadRadius, -HeadRadius, 2 * HeadRadius, 2 * HeadRadius), 0),
        };
        double angle = double.RadiansToDegrees(Math.Atan2(tip.Y - from.Y, tip.X - from.X));
        head.Add(new XAttribute("transform", $"translate({Number(tip.X)} {Number(tip.Y)}) rotate({Number(angle)})"));
        return Painted(head, new Paint(edge.Head is ArrowHead.HollowDot or ArrowHead.HollowSquare ? Colour.White : edge.Colour, edge.Colour));
    }

    /// <param name="anchor">Level with the middle of the block of lines.</param>
    private static IEnumerable<XElement> Lines(IReadOnlyList<TextLine> lines, Spot anchor, string align)
    {
        double top = anchor.Y - (Metrics.Height(lines) / 2);
        foreach (var line in lines)
        {
            var text = Element("text", ("x", anchor.X), ("y", top + (0.96 * line.Size)), ("text-anchor", align),
                ("font-size", line.Size), ("font-weight", line.Bold ? "bold" : null), ("fill", line.Colour));
            text.Add(
                line.Text.Contains("  ", StringComparison.Ordinal) ? new XAttribute(XNamespace.Xml + "space", "preserve") : null, line.Text);
            yield return text;
            top += Metrics.Height(line);
        }
    }

    private static XElement Box(BoundingBox frame, double radius) =>
        Element("rect", ("x", frame.Left), ("y", frame.Top), ("width", frame.Width), ("height", frame.Height), ("rx", radius));

    private static XElement Painted(XElement shape, Paint paint)
    {
        shape.Add(Attributes(
            ("fill", paint.Fill), ("stroke", paint.Stroke), ("stroke-width", paint.StrokeWidth), ("stroke-dasharray", Dashes(paint.Line))));
        return shape;
    }

    private static string? Dashes(LineStyle line) => line switch { LineStyle.Dashed => "5,2", LineStyle.Dotted => "1,3", _ => null };

    private static XElement Group(string id, string kind, params object?[] content) =>
        new(_svg + "g", Attributes(("id", id), ("class", kind)), content);

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) => new(_svg + name, Attributes(attributes));

    private static IEnumerable<XAttribute> Attributes(params (string Name, object? Value)[] attributes) => attributes
        .Where(attribute => attribute.Value is not null)
        .Select(attribute => new XAttribute(attribute.Name, attribute.Value is double number ? Number(number) : $"{attribute.Value}"));

    // Adding zero turns -0 into 0.
    private static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);
}
