using System.Text.Json;
using TpnVerify.Models;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Simulation;

namespace TpnVerify.Reports.Json;

/// <summary>The JSON of solve and simulate.</summary>
internal static class EstimatesJson
{
    /// <param name="simulation">Null for a numerical solution.</param>
    public static string Of(Model model, StochasticResult result, SimulationOptions? simulation) => JsonReport.Of(json =>
    {
        json.WriteCompletion(result.Stop);
        if (simulation is null)
        {
            json.WriteNumber("states", result.States);
            json.WriteNumber("vanishingStates", result.VanishingStates);
        }
        else
        {
            json.WriteNumber("events", result.Events);
            json.WriteNumber("seed", simulation.Seed);
            json.WriteNumber("confidence", simulation.Confidence);
        }

        json.WriteObjects("properties", result.Properties, property =>
        {
            json.WriteString("name", property.Name);
            json.WriteString("text", property.Property.Text);
            json.WriteString("description", property.Property.Description);
            json.WriteString("verdict", property.Verdict.Word());
            json.WriteString("reason", property.Reason);
            json.WriteTrace(null);
        });
        json.WriteScopes(result.Scopes);
        json.WriteObjects("measures", result.Measures, measure =>
        {
            json.WriteString("name", measure.Name);
            json.WriteString("text", measure.Measure.Text);
            json.WriteString("description", measure.Measure.Description);
            WriteNumberOrNull(json, "value", measure.Value);
            WriteNumberOrNull(json, "low", measure.Low);
            WriteNumberOrNull(json, "high", measure.High);
            json.WriteBoolean("unbounded", measure.Unbounded);
            WriteNumberOrNull(json, "sil", measure.SafetyIntegrityLevel);
            json.WriteString("reason", measure.Reason);
        });
        json.WriteStrings("warnings", model.Warnings.Select(warning => warning.ToString()).Concat(result.Warnings));
    });

    public static void WriteNumberOrNull(Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(key, value);
        }
        else
        {
            json.WriteNull(key);
        }
    }
}
