using System.Text.Json;
using TpnVerify.Reports.Json;

namespace TpnVerify.Reports.Qualification;

internal static class QualificationJson
{
    /// <param name="page">The path of the report's page. The JSON beside the page gives its bare name.</param>
    public static string Of(QualificationResult result, string page) => JsonReport.Of(json =>
    {
        json.WriteBoolean("passed", result.Status == Status.Passed);
        json.WriteBoolean("complete", result.IsComplete);
        json.WriteString("report", page);
        json.WriteNumber("threads", result.Threads);
        json.WriteObjectOrNull("installation", result.Installation, installation => Write(json, installation));
        json.WriteObjects("requirements", result.Catalogue.Requirements, requirement =>
        {
            json.WriteString("id", requirement.Id);
            json.WriteString("text", requirement.Text);
            json.WriteString("status", Name(result.StatusOf(requirement)));
            json.WriteStrings("cases", requirement.Cases.Select(test => test.Id));
        });
        json.WriteObjects("cases", result.Outcomes, outcome => Write(json, outcome));
    });

    private static void Write(Utf8JsonWriter json, Installation installation)
    {
        json.WriteString("version", installation.Version);
        json.WriteString("runtime", installation.Runtime);
        json.WriteString("system", installation.System);
        json.WriteString("architecture", installation.Architecture);
        json.WriteNumber("cores", installation.Cores);
        json.WriteStrings("features", installation.Features);
        json.WriteObjects("assemblies", installation.Assemblies, assembly =>
        {
            json.WriteString("name", assembly.Name);
            json.WriteString("sha256", assembly.Sha256);
        });
    }

    private static void Write(Utf8JsonWriter json, CaseOutcome outcome)
    {
        json.WriteString("id", outcome.Case.Id);
        json.WriteString("title", outcome.Case.Title);
        json.WriteString("basis", Name(outcome.Case.Basis));
        json.WriteString("source", outcome.Case.Source);
        json.WriteString("status", Name(outcome.Status));
        json.WriteObjects("steps", outcome.Steps, step =>
        {
            json.WriteString("kind", step.IsCommand ? "command" : "edit");
            json.WriteString("action", step.Action);
            json.WriteObjects("comparisons", step.Comparisons, comparison =>
            {
                json.WriteString("subject", comparison.Subject);
                json.WriteString("expected", comparison.Expected);
                json.WriteString("observed", comparison.Observed);
                json.WriteBoolean("met", comparison.IsMet);
            });
        });
    }

    private static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
