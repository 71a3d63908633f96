using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Terminal;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class InfoOutput : VerbOutput<InfoRequest, InfoResponse>
{
    protected override InfoResponse Run(InfoRequest request, OutputContext context) => Show(request.Answer(context.Run), context);

    protected override void Print(InfoResponse response, OutputContext context)
    {
        context.Out.Line(Wording.Heading(response.Model));
        InfoText.Write(context.Out, response.Facts, response.Stop);
    }

    protected override string Json(InfoResponse response) => InfoJson.Of(response.Model, response.Facts, response.Stop);
}
