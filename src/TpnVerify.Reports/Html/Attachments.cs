using System.Text;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Html;

/// <summary>Collects the files that go beside the page, and makes figures of those that are pictures.</summary>
/// <param name="attempt">Runs a part that may take long, and returns the limit that made it give the part up, if any.</param>
internal sealed class Attachments(DiagramRenderer renderer, Func<Action, Stop?> attempt, CancellationToken cancellation)
{
    private readonly List<ReportFile> _files = [];

    /// <summary>For a page whose pictures are few and small, so that none is given up.</summary>
    public Attachments(DiagramRenderer renderer)
        : this(renderer, Finish, CancellationToken.None)
    {
    }

    public IReadOnlyList<ReportFile> All => _files;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The first limit that cost a part.</summary>
    public Stop? Omission { get; private set; }

    /// <summary>Blocks that may take long to make, with their files; or a note, if a limit leaves no room for them.</summary>
    public DocumentBlock[] Optional(string caption, Func<Attachments, IEnumerable<DocumentBlock>> make)
    {
        // A part that is given up may still be running, so it has a list of files to itself.
        var own = new Attachments(renderer, attempt, cancellation);
        DocumentBlock[] blocks = [];
        if (attempt(() => blocks = [.. make(own)]) is { } stop)
        {
            Omission ??= stop;
            return [new Note($"{caption}: left out, since {stop.Message}.")];
        }

        _files.AddRange(own._files);
        return blocks;
    }

    /// <returns>The name.</returns>
    public string Add(string name, string text)
    {
        _files.Add(new ReportFile(name, text));
        return name;
    }

    public FigureBlock Picture(string stem, string caption, string svg)
    {
        var inline = InlineSvg.Of(svg);
        return new FigureBlock(caption, inline.Markup, Add(ReportFolder.NameOf(stem, "svg"), svg)) { FitsPaper = inline.FitsPaper };
    }

    /// <summary>Saves a diagram as DOT and SVG. One that cannot be laid out gives a note, and does not cost the report.</summary>
    public DocumentBlock Draw(string stem, string caption, Diagram diagram, bool folded = false)
    {
        string dot = Add(ReportFolder.NameOf(stem, "dot"), DotWriter.Write(diagram));
        return TryLayOut(diagram, out string problem) is { } svg
            ? Picture(stem, caption, svg) with { IsFolded = folded }
            : new Note($"{caption}: not drawn, because {problem}. Its source is {dot}.");
    }

    /// <returns>SVG, or null if there is a problem.</returns>
    public string? TryLayOut(Diagram diagram, out string problem)
    {
        problem = "";
        try
        {
            return Encoding.UTF8.GetString(renderer.Render(diagram, "svg", cancellation));
        }
        catch (DrawingException failure)
        {
            problem = failure.Message;
            return null;
        }
    }

    private static Stop? Finish(Action part)
    {
        part();
        return null;
    }
}
