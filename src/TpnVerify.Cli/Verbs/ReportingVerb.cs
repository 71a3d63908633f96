using CommandLine;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that can write a report.</summary>
internal abstract class ReportingVerb : SearchVerb, IReportVerb
{
    [Option("report", MetaValue = "DIR", HelpText = "Write DIR/index.html, a report that works offline and prints, with its JSON and drawings.")]
    public string? ReportPath { get; set; }

    public string? ReportFolderPath => ReportPath;
}
