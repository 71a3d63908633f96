using System.Text.Json;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class ReplayOutput : VerbOutput<ReplayRequest, ReplayResponse>
{
    protected override ReplayResponse Run(ReplayRequest request, OutputContext context)
    {
        var response = request.Answer(context.Run);
        if (context.Options.Json)
        {
            context.Out.Raw(Json(response));
        }
        else
        {
            context.Print(Page(response, context.Options));
        }

        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(ReplayResponse response, OutputOptions options) =>
        ReplayPage.Of(response, options.FullTraces);

    protected override string Json(ReplayResponse response) => ReplayJson.Of(response.Model.Net, response.Replay, response.Loop);

    protected override void WriteStopped(Utf8JsonWriter json) => json.WriteBoolean("valid", false);
}
