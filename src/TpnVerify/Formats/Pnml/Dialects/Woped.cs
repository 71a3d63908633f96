using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>WoPeD's workflow nets. A subprocess is a page with its transition's id, around a net that repeats the border places.</summary>
internal static class Woped
{
    // Operators are saved already expanded into plain transitions.
    private static readonly HashSet<string> Harmless =
    [
        "operator", "subprocess", "trigger", "transitionResource", "timeUnit", "orientation", "probability", "displayProbabilityOn",
        "displayProbabilityPosition", "bounds", "scale", "treeWidth", "treeWidthRight", "treeHeightOverview", "treePanelVisible",
        "overviewPanelVisible", "verticalLayout", "resources", "simulations",
    ];

    public static bool IsHarmless(Element data) =>
        Harmless.Contains(data.Name) || data is { Name: "time", Text: "0" } or { Name: "partnerLinks" or "variables", Children: [] };

    /// <summary>The nets of the subprocesses directly in a container, by the id of the transition that each refines.</summary>
    public static Dictionary<string, Element> Subprocesses(Element container)
    {
        var nets = new Dictionary<string, Element>(StringComparer.Ordinal);
        foreach (var page in container.Children.Where(child => child.Name == "page"))
        {
            if (page.Child("net") is { } net)
            {
                net.Ignore("id", "type");
                nets[page.RequiredAttribute("id")] = net;
            }
        }

        return nets;
    }

    /// <summary>A subprocess that was opened but never drawn has only its border places, and its transition stays.</summary>
    public static bool IsDrawn(Element net) => net.Children.Any(child => child.Name == "transition");

    /// <summary>Drops an arc of a refined transition, once it is clear that the subprocess takes the arc's part.</summary>
    public static void DropArc(Element arc, string place, HashSet<string> subprocessPlaces)
    {
        if (!subprocessPlaces.Contains(place))
        {
            throw arc.Error(Problem.UnknownName, $"the subprocess of this arc does not have its place '{place}'",
                "open the subprocess in WoPeD and save it again");
        }

        if (PnmlLabels.KindOf(arc) != Nets.ArcKind.Input || PnmlLabels.ValueOf(arc, "inscription")?.ReadText() is not (null or "1"))
        {
            throw arc.Error(Problem.Unsupported, "an arc of a subprocess must be plain and of weight 1",
                "put the weight or the test inside the subprocess");
        }

        arc.Ignore("id");
        arc.Child("name")?.Skip();
    }
}
