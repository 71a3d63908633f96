using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Sweeps;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class SweepOutput : VerbOutput<SweepRequest, SweepResponse>
{
    protected override string[] Lists => ["properties", "measures"];

    protected override SweepResponse Run(SweepRequest request, OutputContext context)
    {
        var loop = request.Load(context.Run);
        loop.OnPoint = row => context.Error.Line($"[{row.Point.Index + 1}/{loop.Count}] {row.Point.Label}: {row.Outcome.Word()}");
        if (request.Task is not null)
        {
            // A task has done its job once its point is saved, whatever it found.
            var task = loop.Run();
            task.Conclusion = task.Result.Rows[0].Result is null ? Conclusion.Interrupted : Conclusion.Success;
            return task;
        }

        var folder = ReportOutput.Reserve(context, "--out", context.Options.ReportPath ?? request.Folder);
        var response = Show(loop.Run(), context);
        context.Print(SweepPage.Remarks(response.Result, context.Limits.Stop));
        var files = SweepReport.Of(response.Result, OutputContext.Version, context.Options.Command);

        // These copies outlive the next sweep into this folder, which may be of another model.
        foreach (var file in files.Where(file => file.Name is ReportFolder.JsonName or SweepReport.CsvName))
        {
            loop.Store.Write(file.Name, file.Text);
        }

        folder.Write(files);
        context.Notices.Line($"Wrote {folder.PagePath}, with {SweepReport.CsvName} and {ReportFolder.JsonName}");
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(SweepResponse response, OutputOptions options) =>
        SweepPage.Of(response.Result);

    protected override string Json(SweepResponse response) => SweepJson.Of(response.Result);
}
