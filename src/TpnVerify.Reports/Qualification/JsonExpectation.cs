using System.Text.Json;
using System.Text.Json.Nodes;

namespace TpnVerify.Reports.Qualification;

/// <summary>
/// What a value in a command's JSON must be. An object states a test: <c>{contains}</c> for a text or a list, <c>{from, below}</c> for
/// a number, and <c>{encloses, width}</c> for an estimate, whose interval must hold the value and be at most that share of it wide.
/// Anything else must be equal.
/// </summary>
internal static class JsonExpectation
{
    public static ValueComparison Compare(string path, JsonElement expected, JsonNode? output)
    {
        bool exists = JsonPath.TryFind(output, path, out var observed);
        var comparison = Judge(path, JsonSerializer.SerializeToNode(expected), observed);
        return exists ? comparison : comparison with { Observed = "absent", IsMet = false };
    }

    private static ValueComparison Judge(string path, JsonNode? expected, JsonNode? observed)
    {
        if (expected is not JsonObject test)
        {
            return new ValueComparison(path, Show(expected), Show(observed), JsonNode.DeepEquals(expected, observed));
        }

        return test.Select(member => member.Key).ToArray() switch
        {
            ["contains"] => new ValueComparison(path, $"contains \"{test["contains"]}\"", Show(observed), Contains(observed, (string)test["contains"]!)),
            ["from", "below"] => new ValueComparison(path, $"from {test["from"]} to below {test["below"]}", Show(observed),
                Number(observed) >= (double)test["from"]! && Number(observed) < (double)test["below"]!),
            ["encloses", "width"] => Enclosure(path, (double)test["encloses"]!, (double)test["width"]!, observed as JsonObject),
            _ => throw new InvalidDataException($"The expectation for '{path}' is of no known kind."),
        };
    }

    private static ValueComparison Enclosure(string path, double truth, double width, JsonObject? estimate)
    {
        double? low = Number(estimate?["low"]), value = Number(estimate?["value"]), high = Number(estimate?["high"]);
        return new ValueComparison(
            path,
            $"an interval round {truth}, of relative width at most {width}",
            $"{Show(estimate?["low"])} to {Show(estimate?["high"])}",
            low <= truth && truth <= high && low <= value && value <= high && high - low <= width * truth);
    }

    private static bool Contains(JsonNode? observed, string part) =>
        observed is JsonArray items ? items.Any(item => Show(item) == part) : observed is JsonValue && Show(observed).Contains(part, StringComparison.Ordinal);

    private static double? Number(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    private static string Show(JsonNode? node) => node is JsonArray items ? $"[{string.Join(", ", items.Select(Show))}]" : node?.ToString() ?? "null";
}
