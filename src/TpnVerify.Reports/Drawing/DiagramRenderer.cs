using System.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>Turns diagrams into pictures: as the model's file lays them out, else as Graphviz does if there is one, else as Msagl does.</summary>
internal sealed class DiagramRenderer(Graphviz? graphviz)
{
    /// <summary>The most nodes, clusters included, that are laid out. DOT text has no limit.</summary>
    public const int MaxNodes = 500;

    public const int MaxEdges = 1000;

    private const string LargeHint = "draw a smaller model, close its modules with --depth, or write a .dot file and lay it out with Graphviz's sfdp";

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Is told each thing that Graphviz says of a picture that it draws, such as a missing font or a scaling down.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <param name="format">dot, svg, png or pdf.</param>
    /// <exception cref="DrawingException">The diagram is too large, the format needs Graphviz, or the layout fails.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public byte[] Render(Diagram diagram, string format, CancellationToken cancellation = default)
    {
        if (format == "dot")
        {
            return Encoding.UTF8.GetBytes(DotWriter.Write(diagram));
        }

        if (graphviz is null && format != "svg")
        {
            throw new DrawingException(
                $"a .{format} file needs Graphviz, and 'dot' is not on the PATH", "write .svg instead, or install Graphviz");
        }

        int nodes = diagram.Nodes.Count + diagram.Clusters.Count;
        if (nodes > MaxNodes || diagram.Edges.Count > MaxEdges)
        {
            string size = $"{nodes} nodes and {diagram.Edges.Count} edges";
            throw new DrawingException($"the drawing has {size}, and layout is limited to {MaxNodes} nodes and {MaxEdges} edges", LargeHint);
        }

        if (format == "svg" && SavedLayout.Of(diagram) is { } saved)
        {
            return Encoding.UTF8.GetBytes(SvgWriter.Write(diagram, saved));
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Timeout);
        try
        {
            return graphviz?.Render(DotWriter.Write(diagram), format, Warn, limit.Token)
                ?? Encoding.UTF8.GetBytes(SvgWriter.Write(diagram, MsaglLayout.Of(diagram, limit.Token)));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new DrawingException(FormattableString.Invariant($"the layout did not finish in {Timeout.TotalSeconds} s"), LargeHint);
        }
    }
}
