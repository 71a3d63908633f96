using System.Text.Json.Nodes;

namespace TpnVerify.Reports.Qualification;

/// <summary>Finds a value by keys between slashes. In a list, a key is an item's name, or * for every item.</summary>
internal static class JsonPath
{
    /// <returns>False if there is no such value, which differs from one that is null.</returns>
    public static bool TryFind(JsonNode? root, string path, out JsonNode? found) => TryFind(root, path.Split('/'), out found);

    private static bool TryFind(JsonNode? node, ReadOnlySpan<string> keys, out JsonNode? found)
    {
        found = node;
        return keys switch
        {
            [] => true,
            ["*", .. var rest] => node is JsonArray items && TryFindInEach(items, rest, out found),
            [var name, .. var rest] when node is JsonArray items => Named(items, name) is { } item && TryFind(item, rest, out found),
            [var key, .. var rest] => node is JsonObject members && members.TryGetPropertyValue(key, out var member) && TryFind(member, rest, out found),
        };
    }

    private static JsonObject? Named(JsonArray items, string name) => items.OfType<JsonObject>().FirstOrDefault(item => item["name"]?.ToString() == name);

    private static bool TryFindInEach(JsonArray items, ReadOnlySpan<string> keys, out JsonNode? found)
    {
        JsonArray values = [];
        found = values;
        foreach (var item in items)
        {
            if (!TryFind(item, keys, out var value))
            {
                return false;
            }

            values.Add(value?.DeepClone());
        }

        return true;
    }
}
