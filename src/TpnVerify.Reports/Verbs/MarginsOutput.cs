using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class MarginsOutput : VerbOutput<MarginsRequest, MarginsResponse>
{
    protected override string[] Lists => ["properties"];

    protected override MarginsResponse Run(MarginsRequest request, OutputContext context)
    {
        var (model, axes) = request.Load(context.Run);
        var report = context.ReserveReport();
        var response = Show(request.Answer(context.Run, model, axes, context.Run.Options), context);
        report?.Write(new Findings(model, response.Nominal, context.JsonOf(() => Json(response))) { Margins = response.Result });
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(MarginsResponse response, OutputOptions options) =>
        MarginsPage.Of(response.Result, response.IsWholeGrid, options.FullTraces);

    protected override string Json(MarginsResponse response) => MarginsJson.Of(response.Result);
}
