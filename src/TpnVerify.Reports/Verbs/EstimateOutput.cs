using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

/// <summary>For solve and simulate.</summary>
internal sealed class EstimateOutput : VerbOutput<EstimateRequest, EstimateResponse>
{
    protected override string[] Lists => ["properties", "measures"];

    public static Rates RatesOf(EstimateResponse response) => new Rates(response.Model, response.Result, response.Simulation);

    protected override EstimateResponse Run(EstimateRequest request, OutputContext context)
    {
        var model = request.Load(context.Run);
        context.ReserveJUnit();
        var report = context.ReserveReport();
        var response = Show(request.Answer(context.Run, model), context);
        context.WriteJUnit(() => JUnit(response));
        report?.Write(new Findings(model, new CheckResult(), Json(response)) { Rates = RatesOf(response) });
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(EstimateResponse response, OutputOptions options) =>
        EstimatesPage.Of(response);

    protected override string Json(EstimateResponse response) => EstimatesJson.Of(response.Model, response.Result, response.Simulation);

    protected override string JUnit(EstimateResponse response) =>
        EstimatesJUnit.Of(response.Simulation is null ? "solve" : "simulate", response.Model, response.Result);
}
