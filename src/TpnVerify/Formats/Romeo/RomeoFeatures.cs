using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Romeo;

/// <summary>Refuses by name what Roméo adds to time Petri nets, unless it is at the value that has no effect.</summary>
internal static partial class RomeoFeatures
{
    public const string Hint = "remove it in Roméo, or model it in .htpn";

    public static bool IsInfinity(string bound) => bound is "inf" or "infini" or "infinity";

    public static bool IsCosmetic(Element element) => element.Name is "graphics" or "nail" or "preferences" or "timedCost" or "cost";

    public static void CheckTransition(Element transition)
    {
        foreach (string bound in (string[])["eft", "lft", "eft_param", "lft_param"])
        {
            string value = transition.Attribute(bound)?.Trim() ?? "";
            bool namesParameter = bound.Length > 3 ? value.AsSpan().ContainsAnyExceptInRange('0', '9') : value is [var first, ..] && char.IsLetter(first);
            if (namesParameter && !IsInfinity(value))
            {
                throw transition.Error(
                    Problem.Unsupported, $"unbound parameters are not supported: {bound}={Quantities.Quote(value)}",
                    "put a number in the parameter's place");
            }
        }

        Require(transition, "guard", "true", "guards");
        Require(transition, "update", "", "updates");
        Require(transition, "speed", "1", "clock speeds");
        Require(transition, "priority", "0", "Roméo's priorities");
        RequireNoCode(transition.Child("update"), "updates");
        foreach (string analysisOnly in (string[])["public", "obs", "unctrl", "cost"])
        {
            transition.Attribute(analysisOnly);
        }
    }

    public static void CheckPlace(Element place)
    {
        if (place.Child("scheduling") is { } scheduling)
        {
            Require(scheduling, "gamma", "0", "processors for preemptive scheduling");
            scheduling.Attribute("omega");
        }

        Require(place, "eft", "0", "intervals on places");
        Require(place, "eftIncl", "1", "intervals on places");
        place.Attribute("lftIncl");
        if (place.Attribute("lft")?.Trim() is { } latest && !IsInfinity(latest))
        {
            throw Unsupported(place, "intervals on places", $"lft={Quantities.Quote(latest)}");
        }
    }

    public static void CheckArc(Element arc)
    {
        Require(arc, "inhibitingCondition", "", "inhibiting conditions");
        Require(arc, "tokenColor", "-1", "token colours");
    }

    /// <summary>Checks a child of the net that is not a node or an arc. One that is not known here stays unread.</summary>
    public static void CheckOther(Element element)
    {
        switch (element.Name)
        {
            case "declaration" or "initialization":
                RequireNoCode(element, "variables and code");
                break;
            case "nbTokenColor" when element.ReadText() is not ("" or "0"):
                throw Unsupported(element, "token colours", $"nbTokenColor is {Quantities.Quote(element.Text)}");
            case "synchronization":
                throw Unsupported(element, "synchronizations", "<synchronization>");
            case "misc" when element.Read().Children.FirstOrDefault(child => child.Name == "constraint") is { } constraint:
                throw Unsupported(constraint, "unbound parameters", "<constraint>");
            case "project" when element.Children is [var file, ..]:
                throw Unsupported(file, "included files", $"<{file.Name}> names {Quantities.Quote(file.Attribute("file"))}");
            case "project":
                Require(element.Read(), "nbinput", "0", "included files");
                Require(element, "nbinclude", "0", "included files");
                element.Attribute("openinput");
                break;
        }
    }

    private static void Require(Element element, string attribute, string neutral, string feature)
    {
        if (element.Attribute(attribute)?.Trim() is { Length: > 0 } value && value != neutral)
        {
            throw Unsupported(element, feature, $"{attribute}={Quantities.Quote(value)}");
        }
    }

    private static void RequireNoCode(Element? element, string feature)
    {
        if (element is not null && Comment().Replace(element.ReadText(), " ").Trim() is { Length: > 0 } code && !EmptyBlock().IsMatch(code))
        {
            throw Unsupported(element, feature, $"<{element.Name}> holds {Quantities.Quote(code)}");
        }
    }

    private static InputException Unsupported(Element element, string feature, string evidence) =>
        element.Error(Problem.Unsupported, $"{feature} are not supported: {evidence}", Hint);

    // A comment that is never closed runs to the end, so that no stretch of text is searched twice.
    [GeneratedRegex(@"//[^\n]*|/\*[\s\S]*?(\*/|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\Ainitially\s*\{\s*\}\z")]
    private static partial Regex EmptyBlock();
}
