using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Json;

/// <summary>A trace as a file of its own, which `replay` reads.</summary>
internal static class TraceJson
{
    public static string Of(FoundRun foundRun) => JsonReport.Of(json =>
    {
        json.WriteString(foundRun.Subject switch { Subject.Measure => "measure", Subject.Scope => "scope", _ => "property" }, foundRun.Name);
        if (foundRun.Property?.Deadline is { } missed)
        {
            json.WriteDeadline(missed);
        }

        json.WriteTrace(foundRun.Trace);
    });
}
