using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class CheckOutput : VerbOutput<CheckRequest, CheckResponse>
{
    protected override string[] Lists => ["properties", "measures"];

    protected override CheckResponse Run(CheckRequest request, OutputContext context)
    {
        var model = request.Load(context.Run);
        context.ReserveJUnit();
        var traces = new TraceFiles(context, model, context.Options.TracePaths) { MeasuresFirst = request.Source.Options.Measures.Count > 0 };
        if (request.CertificatePath is { } certificatePath)
        {
            context.Files.Outputs.Reserve("--certificate", certificatePath);
        }

        var studies = new CheckStudies(request, context.Run, model);
        var report = context.ReserveReport();
        var response = request.Decide(context.Run, model);
        var result = response.Result;

        // The verdicts are reported even when a file cannot be written.
        if (!context.Options.Json)
        {
            context.Print(CheckPage.Verdicts(model, result, context.Options));
        }

        try
        {
            context.WriteJUnit(() => JUnit(response));
            traces.Write(result, context.Notices);
            response = request.Certify(context.Run, response);
            context.Announce(CheckPage.Certificate(response.Certificate));
            string json = report is null ? "" : context.JsonOf(() => CheckJson.Of(model, result, []));
            response = studies.AddTo(response);
            if (!context.Options.Json)
            {
                context.Print(CheckPage.Studies(response));
            }

            report?.Write(FindingsOf(response, json));
            return response;
        }
        finally
        {
            if (context.Options.Json)
            {
                var whole = result with { Stop = result.Stop ?? context.Limits.Omission };
                context.Out.Raw(context.JsonOf(() => CheckJson.Of(model, whole, traces.Written)));
            }
        }
    }

    protected override IEnumerable<DocumentBlock> Page(CheckResponse response, OutputOptions options) =>
    [
        .. CheckPage.Verdicts(response.Model, response.Result, options),
        .. CheckPage.Certificate(response.Certificate),
        .. CheckPage.Studies(response),
    ];

    protected override string Json(CheckResponse response) =>
        CheckJson.Of(response.Model, response.Result with { Stop = response.Stop }, []);

    protected override string JUnit(CheckResponse response) => CheckJUnit.Of(response.Model, response.Result);

    private static Findings FindingsOf(CheckResponse response, string json)
    {
        var findings = new Findings(response.Model, response.Result, json)
        {
            Margins = response.Margins?.Result,
            CutSets = response.CutSets?.Result,
            Rates = response.Rates is { } rates ? EstimateOutput.RatesOf(rates) : null,
        };
        if (response.Certificate is not { } certificate)
        {
            return findings;
        }

        if (certificate.Written is not { } written)
        {
            return findings with { Omissions = [$"The certificate: {certificate.Stop?.Message} before {certificate.Path} was written."] };
        }

        string[] gaps = [.. written.Gaps.Select(gap => $"{gap.Name}: {gap.Reason}")];
        return findings with { Certificate = new CertificateNote(certificate.Path, written.Sha256, gaps) };
    }
}
