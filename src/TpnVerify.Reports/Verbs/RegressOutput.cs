using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Terminal;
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
            if (!context.Options.Json)
            {
                RegressText.Write(context.Out, test, request.Update);
            }

            DiagnosticText.Write(context.Error, test.Errors);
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
            RegressText.WriteSummary(context.Out, response.Result);
        }

        context.WriteJUnit(() => JUnit(response));
        return response;
    }

    protected override void Print(RegressResponse response, OutputContext context)
    {
        foreach (var test in response.Result.Cases)
        {
            RegressText.Write(context.Out, test, response.Result.Updated);
            DiagnosticText.Write(context.Error, test.Errors);
        }

        RegressText.WriteSummary(context.Out, response.Result);
    }

    protected override string Json(RegressResponse response) => RegressJson.Of(response.Result);

    protected override string JUnit(RegressResponse response) => RegressJUnit.Of(response.Result);
}
