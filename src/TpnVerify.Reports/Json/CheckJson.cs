using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Json;

internal static class CheckJson
{
    /// <param name="traceFiles">The files written, and what each holds.</param>
    public static string Of(Model model, CheckResult result, IReadOnlyList<(FoundRun Run, string Path)> traceFiles) => JsonReport.Of(json =>
    {
        var files = traceFiles.ToLookup(file => (file.Run.Subject, file.Run.Index), file => file.Path);
        json.WriteCompletion(result.Stop);
        json.WriteAbstraction(result.Abstraction);
        json.WriteStrings("reductions", ReductionText.Names(result.Reductions));
        json.WriteNumber("classes", result.Classes);
        json.WriteStrings("faults", model.Net.Faults().Select(fault => model.Net.Transitions[fault].Name));
        json.WriteNumber("faultsAllowed", result.FaultsAllowed);
        json.WriteObjects("properties", result.Properties.Index(), property => Write(json, property.Item, files[(Subject.Property, property.Index)]));
        json.WriteScopes(result.Scopes, index => files[(Subject.Scope, index)]);
        json.WriteObjects("measures", result.Measures.Index(), measure => Write(json, measure.Item, files[(Subject.Measure, measure.Index)]));
        json.WriteStrings("warnings", model.Warnings.Select(warning => warning.ToString()).Concat(result.Warnings));
    });

    /// <param name="filesOf">The files that hold the trace of the scope with an index.</param>
    public static void WriteScopes(this Utf8JsonWriter json, IEnumerable<PropertyResult> scopes, Func<int, IEnumerable<string>>? filesOf = null) =>
        json.WriteObjects("scopes", scopes.Index(), scope => Write(json, scope.Item, filesOf?.Invoke(scope.Index) ?? []));

    private static void Write(Utf8JsonWriter json, PropertyResult result, IEnumerable<string> files)
    {
        json.WriteString("name", result.Name);
        json.WriteString("text", result.Property.Text);
        json.WriteString("description", result.Property.Description);
        json.WriteString("verdict", result.Verdict.Word());
        json.WriteString("reason", result.Reason);
        json.WriteDeadline(result.Deadline);
        json.WriteTrace(result.Trace);
        json.WriteStrings("traceFiles", files);
    }

    private static void Write(Utf8JsonWriter json, MeasureResult result, IEnumerable<string> files)
    {
        json.WriteString("name", result.Name);
        json.WriteString("text", result.Measure.Text);
        json.WriteString("description", result.Measure.Description);
        json.WritePropertyName("value");
        WriteNumber(json, result.Value);
        json.WriteString("exact", result.Value?.ToString());
        json.WriteBoolean("unbounded", result.Unbounded);
        json.WriteBoolean("attained", result.Attained);
        json.WriteString("reason", result.Reason);
        json.WriteTrace(result.Trace);
        json.WriteStrings("traceFiles", files);
    }

    // JSON's numbers have no range, so one beyond a double's is written out.
    public static void WriteNumber(Utf8JsonWriter json, Rational? number)
    {
        if (number is not { } value)
        {
            json.WriteNullValue();
        }
        else if (value.IsDecimal || !double.IsFinite(value.ToDouble()))
        {
            json.WriteRawValue((value.IsDecimal ? value : value.Floor()).ToString());
        }
        else
        {
            json.WriteNumberValue(value.ToDouble());
        }
    }
}
