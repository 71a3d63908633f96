using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Terminal;
using TpnVerify.Text;
using TpnVerify.Text.Files;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Output;

/// <summary>Where the outputs of one run go, and the limits that they keep to.</summary>
internal sealed record OutputContext(Channel Out, Channel Error, OutputOptions Options, VerbRun Run)
{
    public static string Version => typeof(OutputContext).Assembly.GetName().Version!.ToString(3);

    public RunFiles Files { get => field ?? throw new InvalidOperationException("This run writes no files."); init; }

    public RunLimits Limits => Run.Limits;

    /// <summary>For lines such as "Wrote a.svg", which must stay out of JSON.</summary>
    public Channel Notices => Options.Json ? Error : Out;

    public bool IsInterrupted => Run.Options.Cancellation.IsCancellationRequested;

    /// <summary>Draws with Graphviz if it is installed, and passes on its warnings.</summary>
    /// <param name="output">The file or the report that they concern.</param>
    public DiagramRenderer RendererFor(string output) =>
        new(Graphviz.Find()) { Warn = message => Error.Line($"{output}: warning: Graphviz says: {message}") };

    /// <summary>A JSON document. If a limit leaves no room for all its traces, the long ones are left out and the verdicts stay.</summary>
    public string JsonOf(Func<string> write)
    {
        string? whole = null;
        if (Limits.Attempt(() => whole = write()) is not { } stop)
        {
            return whole!;
        }

        var (brief, lacksTraces) = JsonReport.WithFewSteps(write);
        if (lacksTraces)
        {
            Limits.NoteLeftOut("long traces in the JSON", stop);
        }

        return brief;
    }

    public void Print(IEnumerable<DocumentBlock> blocks) => new TerminalRenderer(Out, Error, Limits).Write(blocks);

    /// <summary>Prints to <see cref="Notices"/>.</summary>
    public void Announce(IEnumerable<DocumentBlock> blocks) => new TerminalRenderer(Notices, Error, Limits).Write(blocks);

    /// <summary>Checks a picture's path at once, before a run that may take hours.</summary>
    public void ReservePicture(string option, string? path)
    {
        if (path is not null)
        {
            PictureFormat.Require(path, ".svg or .dot");
            Files.Outputs.Reserve(option, path);
        }
    }

    /// <returns>Whether it was written. An earlier file of that name is otherwise left as it was.</returns>
    public bool Draw(Func<Diagram> diagram, string path)
    {
        byte[] picture = [];
        if (Limits.Attempt(path, () => picture = DiagramFile.Render(diagram(), path, RendererFor(path), Limits.Overdue)) is not null)
        {
            return false;
        }

        OutputFile.CreateFolderOf(path);
        AtomicFile.Write(path, stream => stream.Write(picture));
        return true;
    }

    public void ReserveJUnit()
    {
        if (Options.JUnitPath is { } path)
        {
            Files.Outputs.Reserve("--junit", path);
        }
    }

    /// <summary>Writes the file that <see cref="ReserveJUnit"/> reserved, if one is wanted.</summary>
    public void WriteJUnit(Func<string> xml)
    {
        if (Options.JUnitPath is { } path)
        {
            OutputFile.CreateFolderOf(path);
            AtomicFile.Write(path, xml());
            Notices.Line($"Wrote {path}");
        }
    }

    /// <returns>Null unless a report is wanted.</returns>
    public ReportOutput? ReserveReport() => Options.ReportPath is { } path ? new ReportOutput(this, path) : null;
}
