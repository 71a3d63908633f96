using System.Text.Json;
using TpnVerify.Audit;
using TpnVerify.StateClasses;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Json;

internal static class AuditJson
{
    public static string Of(string? modelPath, AuditResult result, Stop? stop) => JsonReport.Of(json =>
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
        json.WriteString("verdict", AuditResponse.VerdictOf(found).Word());
        json.WriteBoolean("certified", found.Finding != Finding.NotCertified);
        json.WriteString("basis", found.Basis);
    }
}
