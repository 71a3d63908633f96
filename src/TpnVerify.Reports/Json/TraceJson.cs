using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Json;

/// <summary>A trace as a file of its own, which `replay` reads.</summary>
internal static class TraceJson
{
    public static string Of(Evidence evidence) => JsonReport.Of(json =>
    {
        json.WriteString(evidence.Subject switch { Subject.Measure => "measure", Subject.Scope => "scope", _ => "property" }, evidence.Name);
        if (evidence.Property?.Deadline is { } missed)
        {
            json.WriteDeadline(missed);
        }

        json.WriteTrace(evidence.Trace);
    });
}
