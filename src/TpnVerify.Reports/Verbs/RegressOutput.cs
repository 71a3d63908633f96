using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class RegressOutput : VerbOutput<RegressRequest, RegressResponse>
{
    protected override RegressResponse Run(RegressRequest request, OutputContext context)
    {
        var suite = request.Load(context.Run);
        SuiteInputs.Protect(context, suite, context.Options.JUnitPath);
        context.ReserveJUnit();
        var response = request.Answer(context.Run, suite, test =>
        {
            var blocks = RegressPage.Case(test, request.Update);
            context.Print(context.Options.Json ? blocks.OfType<DiagnosticList>() : blocks);
        });
        if (response.IsBaselineRewritten)
        {
            context.Notices.Line($"Wrote {suite.BaselinePath}");
        }

        if (context.Options.Json)
        {
            context.Out.Raw(Json(response));
        }
        else
        {
            context.Print(RegressPage.Totals(response.Result));
        }

        context.WriteJUnit(() => JUnit(response));
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(RegressResponse response, OutputOptions options) =>
        RegressPage.Of(response.Result);

    protected override string Json(RegressResponse response) => RegressJson.Of(response.Result);

    protected override string JUnit(RegressResponse response) => RegressJUnit.Of(response.Result);
}
