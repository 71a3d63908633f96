using TpnVerify.Formats.Xml;

namespace TpnVerify.Formats.Pnml;

/// <summary>The names that tools give to the type of a net.</summary>
internal static class PnmlNetTypes
{
    // The endings of ptnet include those of the standard's reset and inhibitor extensions.
    private static readonly string[] Readable =
        ["ptnet", "ptnetb", "pnmlcoremodel", "pnmlcore", "basicpnml", "placetransitionnet", "owfnet", "tinatpn", "epnml"];

    private static readonly string[] Coloured = ["symmetricnet", "highlevelnet", "hlcore", "hlpng", "cpnet", "cwnet", "ifnet"];

    public static bool IsReadable(Element net) => Letters(net) is "" or "pt" or "petrinet" || EndsIn(net, Readable);

    public static bool IsColoured(Element net) => EndsIn(net, Coloured);

    public static bool IsTina(Element net) => EndsIn(net, "tinatpn");

    public static bool IsYasper(Element net) => EndsIn(net, "epnml");

    private static bool EndsIn(Element net, params string[] endings)
    {
        string letters = Letters(net);
        return endings.Any(ending => letters.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The type without punctuation, version numbers, or the extension of the grammar file that older tools point to.</summary>
    private static string Letters(Element net)
    {
        string type = net.Attribute("type")?.Trim() ?? "";
        if (Path.GetExtension(type).ToUpperInvariant() is ".RNG" or ".PNTD" or ".XSD" or ".XML" or ".DTD")
        {
            type = type[..type.LastIndexOf('.')];
        }

        return string.Concat(type.Where(char.IsLetter).Select(char.ToLowerInvariant));
    }
}
