using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Runs;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class FaultsOutput : VerbOutput<FaultsRequest, FaultsResponse>
{
    protected override string[] Lists => ["properties"];

    protected override FaultsResponse Run(FaultsRequest request, OutputContext context)
    {
        var model = request.Load(context.Run);
        var traces = new TraceFiles(context, model, context.Options.TracePaths, anyNumber: true);
        context.ReservePicture("--tree", context.Options.PicturePath);
        var report = context.ReserveReport();

        // A report starts from the model without faults.
        var healthy = report is null ? null : FaultsRequest.CheckHealthy(context.Run, model);
        var response = request.Answer(context.Run, model);
        if (!context.Options.Json)
        {
            context.Print(Page(response, context.Options));
        }

        string? tree = null;
        try
        {
            traces.Write(FoundRun.Of(model, response.Result), context.Notices);
            tree = WriteTree(response, context);
            report?.Write(new Findings(model, healthy!, context.JsonOf(() => Json(response))) { CutSets = response.Result });
            return response;
        }
        finally
        {
            if (context.Options.Json)
            {
                context.Out.Raw(context.JsonOf(() => FaultsJson.Of(model, response.Result, traces.Written, tree)));
            }
        }
    }

    protected override IEnumerable<DocumentBlock> Page(FaultsResponse response, OutputOptions options) =>
        FaultsPage.Of(response.Model, response.Result, options.AllWitnesses);

    protected override string Json(FaultsResponse response) => FaultsJson.Of(response.Model, response.Result, [], null);

    /// <returns>Its path, if it was written.</returns>
    private static string? WriteTree(FaultsResponse response, OutputContext context)
    {
        if (context.Options.PicturePath is not { } path || !context.Draw(() => FaultTree.Of(response.Model.Net.Name, response.Result), path))
        {
            return null;
        }

        context.Notices.Line($"Wrote {path}");
        return path;
    }
}
