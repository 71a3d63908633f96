using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Revisions;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class DiffOutput : VerbOutput<DiffRequest, DiffResponse>
{
    protected override string[] Lists => ["properties", "measures"];

    protected override DiffResponse Run(DiffRequest request, OutputContext context)
    {
        string? picture = context.Options.PicturePath;
        var models = request.Load(context.Run);
        context.ReservePicture("--output", picture);
        context.ReserveJUnit();
        var response = Show(request.Answer(context.Run, models), context);
        context.WriteJUnit(() => JUnit(response));
        if (picture is not null && !context.IsInterrupted && context.Draw(() => DiffDiagram.Of(response.Result), picture))
        {
            context.Notices.Line($"Wrote {picture}");
        }

        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(DiffResponse response, OutputOptions options) =>
        DiffPage.Of(response.Result);

    protected override string Json(DiffResponse response) => DiffJson.Of(response.Result);

    protected override string JUnit(DiffResponse response) => DiffJUnit.Of(response.Result);
}
