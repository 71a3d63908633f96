using System.Diagnostics;
using TpnVerify.Cli.Arguments;
using TpnVerify.Reports.Html;

namespace TpnVerify.Cli.Output;

/// <summary>The folder of --report. It is checked at once, before a run that may take hours.</summary>
internal sealed class ReportOutput
{
    private readonly Invocation _invocation;
    private readonly ReportFolder _folder;
    private readonly DateTimeOffset _started = DateTimeOffset.UtcNow;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public ReportOutput(Invocation invocation, string path)
    {
        (_invocation, _folder) = (invocation, Reserve(invocation, "--report", path));
    }

    public required Channel Notices { get; init; }

    public required int Threads { get; init; }

    /// <param name="option">The one that names the folder.</param>
    public static ReportFolder Reserve(Invocation invocation, string option, string path)
    {
        if (path.Length == 0)
        {
            throw Usage.Error($"{option} needs a folder", $"name one, as in {option} reports/out");
        }

        var folder = new ReportFolder(path);
        OutputFile.RequireWritable(folder.PagePath);
        invocation.Files.Outputs.ReserveNames(option, path, name => ReportFolder.MayUse(name) ? "too" : null);
        folder.RequireFree();
        return folder;
    }

    public void Write(Findings findings)
    {
        var limits = _invocation.Limits;
        var origin = new Origin(Tool.Version, CommandText.Of(_invocation.Arguments), _started, _clock.Elapsed, Threads);
        var attachments = new Attachments(_invocation.RendererFor(_folder.PagePath), part => limits.Attempt("parts of the report", part), limits.Overdue);
        var files = Report.Of(findings, origin, attachments);
        _folder.Write(files);
        Notices.Line($"Wrote {_folder.PagePath}");
    }
}
