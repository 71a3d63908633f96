using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>Finds coloured nets, which the net type alone does not give away.</summary>
internal static class Colours
{
    public static InputException Refusal(Element at, string evidence) =>
        at.Error(Problem.Unsupported, $"coloured nets are not supported: {evidence}",
            "unfold it to a place/transition net in the tool that made it");

    public static void Refuse(Element element)
    {
        foreach (var child in element.Children.Where(child => child.Name is not ("toolspecific" or "graphics")))
        {
            if ((element.Name, child.Name) is (_, "hlinitialMarking" or "hlinscription" or "namedsort" or "tokencolors" or "valueTokens")
                or ("initialMarking", "multiset" or "colors")
                or ("inscription", "variable" or "expression" or "tuple" or "multiarc"))
            {
                throw Refusal(child, $"<{element.Name}> holds <{child.Name}>");
            }

            if (child.Name == "net" && PnmlNetTypes.IsColoured(child))
            {
                throw Refusal(child, $"the net type is {Quantities.Quote(child.Attribute("type"))}");
            }

            if (child.Name == "net" && child.Attribute("netMode") is { } mode and not "pt")
            {
                throw Refusal(child, $"its netMode is {Quantities.Quote(mode)}");
            }

            Refuse(child);
        }
    }
}
