using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that can write a report.</summary>
internal abstract class ReportingVerb : SearchVerb, IReportVerb
{
    [Option("report", MetaValue = "DIR", HelpText = "Write DIR/index.html, a report that works offline and prints, with its JSON and drawings.")]
    public string? ReportPath { get; set; }

    public string? ReportFolderPath => ReportPath;

    /// <summary>Null unless a report is wanted.</summary>
    protected ReportOutput? PrepareReport(Invocation invocation, AnalysisOptions limits) =>
        ReportPath is null ? null : new ReportOutput(invocation, ReportPath)
        {
            Notices = Json ? invocation.Error : invocation.Out,
            Threads = limits.Threads,
        };

    protected override AnalysisOptions ReadLimits() => base.ReadLimits() with { TakesCensus = ReportPath is not null };
}
