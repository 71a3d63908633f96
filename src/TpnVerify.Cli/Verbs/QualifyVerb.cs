using System.Diagnostics;
using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Qualification;
using TpnVerify.Reports.Html;
using TpnVerify.StateClasses;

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

    public Catalogue Catalogue { get; init; } = new(Catalogue.EmbeddedFiles());

    public ExitCode Run(Invocation invocation)
    {
        int threads = ILimitOptions.ReadThreads(Threads);
        var installation = Installation.Current();
        var junit = JUnitOutput.For(invocation, JUnitPath);
        var folder = ReportOutput.Reserve(invocation, "--report", ReportPath);
        invocation.Files.BeginWork();
        var (started, clock) = (DateTimeOffset.UtcNow, Stopwatch.StartNew());
        var result = new QualificationResult(Catalogue, installation, threads, [.. RunCases(invocation, threads)]);
        if (Json)
        {
            invocation.Out.Raw(QualificationJson.Of(result, folder.PagePath));
        }
        else
        {
            invocation.Out.Line();
            invocation.Out.Line($"{QualificationWords.Headline(result)}. {QualificationWords.Coverage(result)}");
        }

        if (!result.IsComplete)
        {
            invocation.Error.Line($"Incomplete: {QualificationWords.Interruption(result)}");
            if (invocation.Limits.Stop is { Reason: StopReason.Timeout } stop)
            {
                invocation.Error.Line($"{Tool.Name}: {stop.Message}");
            }
        }

        var notices = Json ? invocation.Error : invocation.Out;
        folder.Write(
        [
            new(ReportFolder.JsonName, QualificationJson.Of(result, ReportFolder.PageName)),
            new(ReportFolder.PageName, QualificationPage.Of(result, started, clock.Elapsed)),
        ]);
        notices.Line($"Wrote {folder.PagePath}");
        junit?.Write(QualificationJUnit.Of(result), notices);
        return !result.IsComplete ? ExitCode.Inconclusive : result.Status == Status.Failed ? ExitCode.Violated : ExitCode.Success;
    }

    private IEnumerable<CaseOutcome> RunCases(Invocation invocation, int threads)
    {
        foreach (var (requirement, test) in Catalogue.Requirements.SelectMany(requirement => requirement.Cases, (requirement, test) => (requirement, test)))
        {
            var outcome = CaseRun.Of(test, Catalogue, threads, invocation.Limits.Stopped);
            if (!Json && outcome.Status != Status.NotRun)
            {
                invocation.Out.Line($"{QualificationWords.Of(outcome.Status)}  {requirement.Id}  {test.Id,-24}{test.Title}");
                outcome.Failures.ToList().ForEach(failure => invocation.Out.Line($"          {failure}"));
            }

            yield return outcome;
        }
    }
}
