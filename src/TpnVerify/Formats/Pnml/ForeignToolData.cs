using TpnVerify.Formats.Xml;

namespace TpnVerify.Formats.Pnml;

/// <summary>Looks through the data of a tool that we do not know for words that show it to change what can fire.</summary>
internal static class ForeignToolData
{
    private static readonly string[] ArcKinds = ["inhibitor", "inhibitorarc", "reset", "resetarc", "readarc", "testarc"];
    private static readonly string[] ArcTypes = [.. ArcKinds, "read", "test"];
    private static readonly string[] Limits = ["capacity", "guard", "priority"];
    private static readonly string[] Times = ["delay", "interval", "eft", "lft", "timed", "immediate"];
    private static readonly string[] Colours = ["colorset", "colourset", "colset"];

    /// <summary>The first such word, with its value; null if there is none.</summary>
    /// <param name="owner">The name of the element that has the data.</param>
    public static string? FindBehaviour(Element data, string owner)
    {
        string[] features = owner switch
        {
            "arc" => [.. ArcKinds, .. Times],
            "place" or "transition" => [.. Limits, .. Times, .. Colours],
            _ => [],
        };
        foreach (var (key, value) in Settings(data))
        {
            bool namesArcType = owner == "arc" && IsAmong(value, ArcTypes) && !IsAmong(key, ["name", "label", "id"]);
            if (namesArcType || (IsAmong(key, features) && !IsNeutral(key, value)))
            {
                return value.Length == 0 ? key : $"{key} {Quantities.Quote(value)}";
            }
        }

        return null;
    }

    private static bool IsAmong(string word, string[] words) => words.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static bool IsNeutral(string key, string value) => key.ToUpperInvariant() switch
    {
        "GUARD" => IsAmong(value, ["", "true"]),
        "CAPACITY" => IsAmong(value, ["", "0", "-1", "inf", "infinity", "unbounded"]),
        "PRIORITY" => value is "" or "0" or "1",
        _ when IsAmong(key, ArcKinds) => IsAmong(value, ["false", "0"]),
        _ => IsAmong(value, ["", "false", "0", "0.0"]),
    };

    /// <summary>What the data says, whether as attributes, as elements, or as properties with a key.</summary>
    private static IEnumerable<(string Key, string Value)> Settings(Element element)
    {
        foreach (string attribute in element.AttributeNames)
        {
            yield return (attribute, element.Attribute(attribute)!.Trim());
        }

        string? key = element.Attribute("key") ?? (element.Name == "property" ? element.Attribute("name") : null);
        yield return (key ?? element.Name, ValueOf(element));
        foreach (var setting in element.Children.Where(child => child.Name is not ("graphics" or "text" or "value")).SelectMany(Settings))
        {
            yield return setting;
        }
    }

    private static string ValueOf(Element element) => element.Attribute("value")?.Trim()
        ?? element.Children.Where(child => child.Name != "graphics").Select(ValueOf)
            .Prepend(element.Text).FirstOrDefault(text => text.Length > 0)
        ?? "";
}
