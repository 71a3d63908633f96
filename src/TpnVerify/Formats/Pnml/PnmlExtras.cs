using TpnVerify.Formats.Pnml.Dialects;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml;

/// <summary>Decides which of the elements that the reader did not take can be left out.</summary>
internal sealed class PnmlExtras(NetBuilder builder)
{
    private const string RemoveIt = "it could change the net's behaviour; remove it to analyse the plain net";

    // Token positions, a grouping of places, event log names, tags for composing nets, and three editors' drawing styles.
    private static readonly HashSet<string> Cosmetic = new(StringComparer.OrdinalIgnoreCase)
    {
        "org.pnml.tool", "nupn", "ProM", "GreatSPN-tags", "org.pnml.tools.epnk.diagraminfo", "de.uni-freiburg.telematik.editor", "JARP",
    };

    private readonly HashSet<string> _reported = new(StringComparer.Ordinal);

    /// <summary>Refuses the data of an unknown tool on a node or an arc, if it plainly changes what can fire.</summary>
    public static void CheckToolData(Element owner)
    {
        foreach (var data in owner.Children.Where(child => child.Name == "toolspecific"))
        {
            string tool = data.Attribute("tool") ?? "";
            if (!IsKnown(tool) && ForeignToolData.FindBehaviour(data, owner.Name) is { } feature)
            {
                throw data.Error(Problem.Unsupported,
                    $"<toolspecific> data of {Quantities.Quote(tool)} is not supported: it has {feature}", RemoveIt);
            }
        }
    }

    public bool Skips(Element element) => element.Name switch
    {
        "graphics" or "arcpath" or "orientation" or "labels" or "description" or "comment" or "silent" or "invisible" => true,
        "declaration" => DeclaresNothing(element),
        _ when DataNets.IsVariableData(element) => true,

        // Declarations that act only where they are used, and questions about the net.
        "token" or "tokenclass" => element.Attribute("id") is not null,
        "definition" or "rateParameter" or "stategroup" or "tagged" or "finalmarkings" or "finalMarking" or "query" or "k-bound" => true,
        "toolspecific" => SkipsToolData(element),
        _ => false,
    };

    private static bool IsKnown(string tool) =>
        Cosmetic.Contains(tool) || tool.ToUpperInvariant() is "TINA" or "STOCHASTICPETRINET" or "WOPED" or "YASPER" or "TPNVERIFY";

    private static bool DeclaresNothing(Element element) => element.Text.Length == 0
        && element.Children.All(child => child.Name is "text" or "structure" or "declarations" && DeclaresNothing(child));

    private bool SkipsToolData(Element data)
    {
        string tool = data.Attribute("tool") ?? "";
        switch (tool.ToUpperInvariant())
        {
            case var _ when Cosmetic.Contains(tool):
            case "TINA" when data.Children.All(child => child.Name is "size" or "color" or "structure"):
                return true;

            // These tools may keep times or priorities here.
            case "TINA" or "STOCHASTICPETRINET":
                throw data.Error(Problem.Unsupported,
                    $"<toolspecific> data of {Quantities.Quote(tool)} is not supported here", RemoveIt);

            case "WOPED" or "YASPER":
                Func<Element, bool> isHarmless = tool.Equals("WoPeD", StringComparison.OrdinalIgnoreCase) ? Woped.IsHarmless : Yasper.IsHarmless;
                foreach (var child in data.Children.Where(child => !isHarmless(child)))
                {
                    WarnOnce(Problem.Ignored, child, $"<{child.Name}> of {Quantities.Quote(tool)} is ignored");
                }

                return true;

            // The standard lets a reader ignore other tools' data. We cannot judge it, so the user is told.
            default:
                WarnOnce(Problem.Ignored, data, $"<toolspecific> data of {Quantities.Quote(tool)} is ignored");
                return true;
        }
    }

    private void WarnOnce(Problem problem, Element at, string message)
    {
        if (_reported.Add(message))
        {
            builder.Warn(problem, at.Location, message,
                "check that it holds no times, guards or priorities that the results should cover");
        }
    }
}
