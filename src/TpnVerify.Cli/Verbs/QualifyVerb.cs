using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("qualify", HelpText = "Run the built-in validation cases, and write a report that ties each requirement of the tool to them.")]
internal sealed class QualifyVerb : IVerb, IRunOptions, IJUnitOptions, IReportVerb
{
    private const string DefaultFolder = "qualification-report";

    [Option("report", MetaValue = "DIR", HelpText = $"Write the report to DIR/index.html, with its JSON beside it. Default: {DefaultFolder}.")]
    public string ReportPath { get; set; } = DefaultFolder;

    [Option("json", HelpText = "Print one JSON object on standard output, and nothing else there.")]
    public bool Json { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "Threads for each case to use. Default: all cores.")]
    public string? Threads { get; set; }

    public string? JUnitPath { get; set; }

    public string? MaxMemory { get; set; }

    public string? Timeout { get; set; }

    public string? ReportFolderPath => ReportPath;

    public VerbRequest ToRequest(Invocation invocation) => new QualifyRequest(Tool.Run);
}
