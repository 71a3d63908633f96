using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Reports.Revisions;
using TpnVerify.Studies.Revisions;

namespace TpnVerify.Reports.Json;

internal static class DiffJson
{
    public static string Of(DiffResult diff) => JsonReport.Of(json =>
    {
        json.WriteCompletion(diff.Stop);
        json.WriteBoolean("regressed", diff.Regressed);
        json.WriteObjects("changes", diff.Changes, change =>
        {
            json.WriteString("change", DiffWords.Word(change.Kind));
            json.WriteString("kind", DiffWords.Word(change.Subject));
            json.WriteString("name", change.Name);
            json.WriteObjectOrNull("arc", change.Arc, arc =>
            {
                json.WriteString("kind", DiffWords.Word(arc.Kind));
                json.WriteString("place", arc.Place);
            });
            json.WriteString("aspect", change.Aspect);
            json.WriteString("before", DiffWords.Spell(diff.Old.Net, change.Before));
            json.WriteString("after", DiffWords.Spell(diff.New.Net, change.After));
        });
        json.WriteObjects("properties", diff.Properties, property =>
        {
            var telling = DiffWords.Telling(property);
            json.WriteString("name", property.Name);
            json.WriteString("before", property.Before?.Verdict.Word());
            json.WriteString("after", property.After?.Verdict.Word());
            json.WriteString("oldClaim", property.OldClaim?.Verdict.Word());
            json.WriteBoolean("regressed", property.Regressed);
            json.WriteString("reason", telling?.Reason);
            json.WriteDeadline(telling?.Deadline);
            json.WriteTrace(telling is { Verdict: Verdict.Violated } ? telling.Trace : null);
        });
        json.WriteScopes(diff.Scopes);
        json.WriteObjects("measures", diff.Measures, measure =>
        {
            json.WriteString("name", measure.Name);
            Write(json, "before", measure.Before);
            Write(json, "after", measure.After);
            json.WriteBoolean("moved", measure.Moved);
        });
        json.WriteStrings("warnings", diff.New.Warnings.Select(warning => warning.ToString()).Concat(diff.Warnings));
    });

    private static void Write(Utf8JsonWriter json, string key, MeasureResult? measure) => json.WriteObjectOrNull(key, measure, result =>
    {
        json.WritePropertyName("value");
        CheckJson.WriteNumber(json, result.Value);
        json.WriteString("exact", result.Value?.ToString());
        json.WriteBoolean("unbounded", result.Unbounded);
        json.WriteBoolean("attained", result.Attained);
    });
}
