using System.Diagnostics;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Qualification;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Verbs;

internal sealed class QualifyOutput : VerbOutput<QualifyRequest, QualifyResponse>
{
    protected override QualifyResponse Run(QualifyRequest request, OutputContext context)
    {
        var installation = Installation.Current();
        context.ReserveJUnit();
        var folder = ReportOutput.Reserve(context, "--report", context.Options.ReportPath ?? "");
        context.Files.BeginWork();
        var (started, clock) = (DateTimeOffset.UtcNow, Stopwatch.StartNew());
        var result = new QualificationResult(request.Catalogue, installation, context.Run.Options.Threads, RunCases(request, context));
        var response = Show(new QualifyResponse(result, folder.PagePath, result.IsComplete ? null : context.Limits.Stop), context);
        if (!result.IsComplete)
        {
            context.Error.Line($"Incomplete: {QualificationWords.Interruption(result)}");
        }

        if (response.Stop is { Reason: StopReason.Timeout } stop)
        {
            context.Run.Notify(stop.Message);
        }

        folder.Write(
        [
            new(ReportFolder.JsonName, QualificationJson.Of(result, ReportFolder.PageName)),
            new(ReportFolder.PageName, QualificationPage.Of(result, started, clock.Elapsed)),
        ]);
        context.Notices.Line($"Wrote {folder.PagePath}");
        context.WriteJUnit(() => JUnit(response));
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(QualifyResponse response, OutputOptions options) =>
    [
        new BlankLine(),
        new Paragraph($"{QualificationWords.Headline(response.Result)}. {QualificationWords.Coverage(response.Result)}"),
    ];

    protected override string Json(QualifyResponse response) => QualificationJson.Of(response.Result, response.PagePath);

    protected override string JUnit(QualifyResponse response) => QualificationJUnit.Of(response.Result);

    private static List<CaseOutcome> RunCases(QualifyRequest request, OutputContext context)
    {
        List<CaseOutcome> outcomes = [];
        int count = request.Catalogue.Cases.Count();
        foreach (var requirement in request.Catalogue.Requirements)
        {
            foreach (var test in requirement.Cases)
            {
                var outcome = ValidationCaseRunner.Of(test, request, context.Run.Options.Threads, context.Limits.Stopped);
                outcomes.Add(outcome);
                context.Run.CountParts(outcomes.Count, count);
                if (!context.Options.Json && outcome.Status != Status.NotRun)
                {
                    string status = QualificationWords.Of(outcome.Status);
                    string text = $"{requirement.Id}  {test.Id,-24}{test.Title}";
                    context.Print([new ResultLine(status, text) { Details = [.. outcome.Failures], TextColumn = status.Length + 2 }]);
                }
            }
        }

        return outcomes;
    }
}
