using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class InfoOutput : VerbOutput<InfoRequest, InfoResponse>
{
    protected override InfoResponse Run(InfoRequest request, OutputContext context) => Show(request.Answer(context.Run), context);

    protected override IEnumerable<DocumentBlock> Page(InfoResponse response, OutputOptions options) =>
        InfoPage.Of(response.Model, response.Facts, response.Stop);

    protected override string Json(InfoResponse response) => InfoJson.Of(response.Model, response.Facts, response.Stop);
}
