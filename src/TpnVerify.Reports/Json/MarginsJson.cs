using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Json;

internal static class MarginsJson
{
    public static string Of(MarginsResult result) => JsonReport.Of(json =>
    {
        json.WriteCompletion(result.Stop);
        json.WriteObjects("properties", result.Nominal.Result.Properties, property => Write(json, property));
        json.WriteScopes(result.Nominal.Result.Scopes);
        json.WriteObjects("margins", result.Margins, margin => Write(json, margin));
        json.WriteStrings("warnings", result.Nominal.Model.Warnings.Select(warning => warning.ToString()).Concat(result.Nominal.Result.Warnings));
    });

    private static void Write(Utf8JsonWriter json, Margin margin)
    {
        json.WriteString("parameter", margin.Axis.Name);
        Write(json, "nominal", margin.Nominal);
        Write(json, "low", margin.Low);
        Write(json, "high", margin.High);
        Write(json, "step", margin.Axis.Step);
        Write(json, "from", margin.Axis.Start);
        Write(json, "to", margin.Axis.Points.Max(point => point.Value));
        json.WriteBoolean("nominalOnGrid", margin.NominalIsOnGrid);
        WriteEnd("below", margin.Below);
        WriteEnd("above", margin.Above);
        json.WriteObjects("points", margin.Points, point =>
        {
            Write(json, point);
            json.WriteObjects("properties", point.Properties, property =>
            {
                json.WriteString("name", property.Name);
                json.WriteString("verdict", property.Verdict.Word());
            });
            json.WriteStrings("warnings", point.Warnings);
        });

        void WriteEnd(string key, MarginEnd? end) => json.WriteObjectOrNull(key, end, outside =>
        {
            Write(json, outside.Point);
            var failing = (outside.Check?.Result.Properties ?? []).Where(property => property.Verdict != Verdict.Holds);
            json.WriteObjects("properties", failing, property => Write(json, property));
            json.WriteScopes(outside.Check?.Result.Scopes ?? []);
        });
    }

    private static void Write(Utf8JsonWriter json, MarginPoint point)
    {
        Write(json, "value", point.Value);
        json.WriteString("exact", point.Value.ToString());
        json.WriteString("outcome", JsonNamingPolicy.CamelCase.ConvertName(point.Outcome.ToString()));
        json.WriteString("reason", point.Reason);
    }

    private static void Write(Utf8JsonWriter json, PropertyResult result)
    {
        json.WriteString("name", result.Name);
        json.WriteString("verdict", result.Verdict.Word());
        json.WriteString("reason", result.Reason);
        json.WriteDeadline(result.Deadline);
        json.WriteTrace(result.Trace);
    }

    private static void Write(Utf8JsonWriter json, string key, Rational? number)
    {
        json.WritePropertyName(key);
        CheckJson.WriteNumber(json, number);
    }
}
