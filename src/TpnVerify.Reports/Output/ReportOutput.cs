using System.Diagnostics;
using TpnVerify.Reports.Html;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Output;

/// <summary>The folder of --report. It is checked at once, before a run that may take hours.</summary>
internal sealed class ReportOutput
{
    private readonly OutputContext _context;
    private readonly ReportFolder _folder;
    private readonly DateTimeOffset _started = DateTimeOffset.UtcNow;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public ReportOutput(OutputContext context, string path)
    {
        (_context, _folder) = (context, Reserve(context, "--report", path));
    }

    /// <param name="option">The one that names the folder.</param>
    public static ReportFolder Reserve(OutputContext context, string option, string path)
    {
        if (path.Length == 0)
        {
            throw Usage.Error($"{option} needs a folder", $"name one, as in {option} reports/out");
        }

        var folder = new ReportFolder(path);
        OutputFile.RequireWritable(folder.PagePath);
        context.Files.Outputs.ReserveNames(option, path, name => ReportFolder.MayUse(name) ? "too" : null);
        folder.RequireFree();
        return folder;
    }

    public void Write(Findings findings)
    {
        var limits = _context.Limits;
        var provenance = new Provenance(OutputContext.Version, _context.Options.Command, _started, _clock.Elapsed, _context.Run.Options.Threads);
        var attachments = new Attachments(_context.RendererFor(_folder.PagePath), part => limits.Attempt("parts of the report", part), limits.Overdue);
        var files = VerificationReport.Of(findings, provenance, attachments);
        _folder.Write(files);
        _context.Notices.Line($"Wrote {_folder.PagePath}");
    }
}
