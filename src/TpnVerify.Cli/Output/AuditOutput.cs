using System.Text.Json;
using TpnVerify.Audit;
using TpnVerify.Checking;
using TpnVerify.Reports.Json;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Cli.Output;

/// <summary>An audit for people and as JSON. It is here because the reports do not know the auditor.</summary>
internal static class AuditOutput
{
    public static void WriteText(Channel output, string path, string? modelPath, AuditResult result)
    {
        if (result.Rejection is { } reason)
        {
            output.Line($"{path}:{result.Line}: the certificate is rejected: {reason}");
            if (result.IsOfAnotherModel)
            {
                output.Line("  hint: give 'audit' the same --set as 'check'; if the model has changed since, run 'check --certificate' again");
            }

            return;
        }

        foreach (var property in result.Properties)
        {
            RichText.VerdictLine(output, VerdictOf(property), property.Name + (property.Text == property.Name ? "" : $": {property.Text}"));
            WriteBasis(output, property);
        }

        foreach (var scope in result.Scopes)
        {
            ScopeText.WriteVerdict(output, scope.Name, VerdictOf(scope), scope.Text);
            WriteBasis(output, scope);
        }

        int certified = result.Properties.Count(property => property.Finding != Finding.NotCertified);
        output.Line();
        output.Line($"{path}: {certified} of {Plural.Of(result.Properties.Count, "verdict")} certified"
            + (result.Faults == 0 ? ", without faults." : $", with up to {Plural.Of(result.Faults, "fault")} in a run."));
        output.Line(result.Stop is { } limit ? $"Incomplete: {limit}, and the rest of the certificate is unchecked."
            : modelPath is null ? "This concerns the net and properties inside the certificate. --model MODEL checks that they are your model's."
            : $"The net and properties of {modelPath} are those in the certificate.");
    }

    public static string Json(string? modelPath, AuditResult result, Stop? stop) => JsonReport.Of(json =>
    {
        json.WriteBoolean("accepted", result.Rejection is null && stop is null);
        json.WriteCompletion(stop);
        json.WriteObjectOrNull("rejection", result.Rejection, reason =>
        {
            json.WriteNumber("line", result.Line);
            json.WriteString("reason", reason);
        });
        json.WriteString("model", modelPath);
        json.WriteNumber("faultsAllowed", result.Faults);
        json.WriteObjects("properties", result.Properties, property => Write(json, property));
        json.WriteObjects("scopes", result.Scopes, scope => Write(json, scope));
    });

    private static void Write(Utf8JsonWriter json, PropertyFinding found)
    {
        json.WriteString("name", found.Name);
        json.WriteString("text", found.Text);
        json.WriteString("verdict", VerdictOf(found).Word());
        json.WriteBoolean("certified", found.Finding != Finding.NotCertified);
        json.WriteString("basis", found.Basis);
    }

    private static void WriteBasis(Channel output, PropertyFinding found) =>
        output.Line($"          {(found.Finding == Finding.NotCertified ? "not certified:" : "certified by")} {found.Basis}");

    private static Verdict VerdictOf(PropertyFinding property) =>
        property.Finding switch { Finding.Holds => Verdict.Holds, Finding.Violated => Verdict.Violated, _ => Verdict.Unknown };
}
