using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>The attributes that TAPAAL's editor and engine write. Tokens have ages there; a net that tests them is refused.</summary>
internal sealed class Tapaal
{
    private static readonly string[] Cosmetic =
        ["displayName", "nameOffsetX", "nameOffsetY", "markingOffsetX", "markingOffsetY", "positionX", "positionY", "angle"];

    private readonly Dictionary<string, string> _constants = new(StringComparer.Ordinal);
    private readonly NetBuilder _builder;
    private readonly bool _declaresNoDelays;
    private bool _warnedOfPlayers;
    private string? _priority;

    public Tapaal(Element root, NetBuilder builder)
    {
        _builder = builder;
        foreach (var constant in root.Children.Where(child => child.Name == "constant"))
        {
            if (!_constants.TryAdd(constant.Read().RequiredAttribute("name"), constant.RequiredAttribute("value")))
            {
                throw constant.Error(Problem.Duplicate, "this constant is declared twice", "keep only one");
            }
        }

        if (root.Child("feature") is not { } feature)
        {
            return;
        }

        feature.Ignore("isTimed");
        if (feature.Attribute("isColored") == "true")
        {
            throw Colours.Refusal(feature, "the file says isColored");
        }

        if (feature.Attribute("isStochastic") == "true")
        {
            throw feature.Error(Problem.Unsupported, "TAPAAL's stochastic nets are not supported",
                "save the net without the stochastic feature");
        }

        _declaresNoDelays = feature.Attribute("isStochastic") == "false";
        if (feature.Attribute("isGame") == "true")
        {
            WarnOfPlayers(feature);
        }
    }

    /// <summary>The editor saves one net for each component, and marks each as active or not.</summary>
    public static bool IsComponent(Element net) => net.Attribute("active") is not null;

    public static bool IsArc(Element element) => element.Name is "inputArc" or "outputArc" or "inhibitorArc" or "transportArc";

    public void CheckNode(Element node, NodeKind kind)
    {
        node.Ignore(Cosmetic);
        if (kind == NodeKind.Place)
        {
            if (node.Attribute("invariant") is { } invariant && Squeeze(invariant) != "<inf")
            {
                throw Ages(node, $"the age invariant {Quantities.Quote(invariant)}");
            }

            return;
        }

        node.Ignore("infiniteServer");
        if ((PnmlLabels.ValueOf(node, "player")?.ReadText() ?? node.Attribute("player")) is not (null or "0"))
        {
            WarnOfPlayers(node);
        }

        if (_declaresNoDelays)
        {
            node.Ignore("distribution", "value", "weight", "firingMode");
        }

        if (node.Attribute("urgent") is not (null or "false"))
        {
            throw Ages(node, "an urgent transition");
        }

        // TAPAAL inherited these two attributes from PIPE, and gives them no meaning. Another tool's priorities count if they differ.
        if (node.Attribute("angle") is not null && node.Attribute("nameOffsetX") is not null)
        {
            node.Ignore("priority", "timed");
        }
        else if (node.Name == "transition")
        {
            string priority = node.Attribute("priority") ?? "0";
            if ((_priority ??= priority) != priority)
            {
                throw node.Error(
                    Problem.Unsupported,
                    $"priority attributes that differ are not supported: {Quantities.Quote(priority)} here, and {Quantities.Quote(_priority)} before",
                    "give priorities in a .net or .htpn file");
            }
        }
    }

    public int? Marking(Element place) => Count(place, place.Attribute("initialMarking"), "marking");

    /// <summary>The inscription is an age interval, or a number that is the weight unless the arc has one of its own.</summary>
    public int? Weight(Element arc)
    {
        arc.Ignore(Cosmetic);
        string? inscription = arc.Attribute("inscription")?.Trim();
        if (inscription is ['[' or '(', ..])
        {
            // The two halves of a transport arc end in ":" and the number that pairs them.
            inscription = Squeeze(inscription).Split(':')[0] == "[0,inf)"
                ? null
                : throw Ages(arc, $"the age interval {Quantities.Quote(inscription)}");
        }

        int? inscribed = Count(arc, inscription, "weight"), weight = Count(arc, arc.Attribute("weight"), "weight");
        return inscribed is null or 1 || weight is null || weight == inscribed
            ? weight ?? inscribed
            : throw arc.Error(Problem.Conflict, $"the arc has two weights, {inscribed} and {weight}", "keep only one");
    }

    private static string Squeeze(string text) => text.Replace(" ", "", StringComparison.Ordinal);

    private static InputException Ages(Element at, string feature) => at.Error(
        Problem.Unsupported, $"timed-arc nets are not supported: this one has {feature}",
        "ages of tokens are not firing intervals; put the times on transitions in a .net or .htpn file");

    private void WarnOfPlayers(Element at)
    {
        if (!_warnedOfPlayers)
        {
            _builder.Warn(Problem.Ignored, at.Location, "the players of this game are ignored",
                "results cover every move of both players");
            _warnedOfPlayers = true;
        }
    }

    private int? Count(Element owner, string? text, string what) =>
        text is null ? null : Quantities.Count(owner.Source, owner.Location, _constants.GetValueOrDefault(text, text).Trim(), what);
}
