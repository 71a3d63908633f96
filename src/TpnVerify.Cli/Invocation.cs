using System.Diagnostics;
using TpnVerify.Cli.Limits;
using TpnVerify.Cli.Output;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Text;

namespace TpnVerify.Cli;

/// <summary>All that a verb sees of the process, so that tests can run it without one.</summary>
internal sealed record Invocation(Channel Out, Channel Error, CancellationToken Cancellation)
{
    /// <summary>As they were given, the verb first.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>Set by <see cref="Tool"/> for the verb that it runs.</summary>
    public RunFiles Files { get => field ?? throw new InvalidOperationException("No verb is running."); init; }

    /// <inheritdoc cref="Files"/>
    public RunLimits Limits { get => field ?? throw new InvalidOperationException("No verb is running."); init; }

    /// <summary>The timestamp from which the timeout counts.</summary>
    public long Started { get; } = Stopwatch.GetTimestamp();

    /// <summary>How long after a stop the outputs may take. The default suits a run that shares its process with others.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The run may limit the memory of the process, and end it.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>Whether the cancellation came from the loss of the terminal.</summary>
    public Func<bool> IsHangUp { get; init; } = () => false;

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

    /// <summary>Prints a trace whole, or not at all if a limit leaves no room for it.</summary>
    public void PrintTrace(Action<Channel> write)
    {
        var text = new StringWriter();
        var draft = new Channel(text) { HasColour = Out.HasColour, Width = Out.Width };
        if (Limits.Attempt("printed traces", () => write(draft)) is null)
        {
            Out.Raw(text.ToString());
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
}
