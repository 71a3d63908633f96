using System.Text.Json;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class AuditOutput : VerbOutput<AuditRequest, AuditResponse>
{
    protected override string[] Lists => ["properties"];

    protected override AuditResponse Run(AuditRequest request, OutputContext context) => Show(request.Answer(context.Run), context);

    protected override IEnumerable<DocumentBlock> Page(AuditResponse response, OutputOptions options) =>
        AuditPage.Of(response.CertificatePath, response.ModelPath, response.Result);

    protected override string Json(AuditResponse response) => AuditJson.Of(response.ModelPath, response.Result, response.Stop);

    protected override void WriteStopped(Utf8JsonWriter json) => json.WriteBoolean("accepted", false);
}
