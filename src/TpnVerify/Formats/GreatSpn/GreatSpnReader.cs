using TpnVerify.Formats.Gspn;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;
using static TpnVerify.Formats.Gspn.GspnBuilder;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>Reads one net of a GreatSPN project (.PNPRO).</summary>
/// <param name="version">That of the project's format; null if it is not known.</param>
internal sealed class GreatSpnReader(GspnBuilder builder, int? version)
{
    /// <summary>The editor's grid, on which a place is 2 units wide.</summary>
    public const double PointsPerUnit = 18;

    /// <summary>Before this version, an arc's mult is called multiplicity.</summary>
    private const int FirstVersionWithMult = 120;

    private readonly HashSet<string> _realParameters = new(StringComparer.Ordinal);

    public static Model Read(Element root, SettingLookup settings)
    {
        var builder = new GspnBuilder(new SourceFiles(root.Source), Notation.GreatSpn, settings) { NeedsPositiveShares = true };
        var project = new GreatSpnProject(root, builder.Nodes);
        var page = project.ChooseNet(settings);
        new GreatSpnReader(builder, project.Version).ReadNet(page, project.Assignments(page));
        page.RefuseUnread(element => element.Name is "text-box" or "point", "it could change the net's behaviour; remove it");

        var net = builder.BuildNet();
        var measures = Measures.Read(project.MeasuresOf(page), builder, net, field => new GreatSpnMeasureParser(builder.Formulas, net, field));
        return builder.ModelOf(net) with { Measures = measures };
    }

    public static InputException Coloured(DeclarationSite at) =>
        at.Error(Problem.Unsupported, "this is a coloured net, which is not supported",
            "unfold it in GreatSPN, and save the result");

    private static bool IsCosmetic(string attribute) =>
        attribute is "x" or "y" or "width" or "height" or "rotation" or "magnets" or "head-magnet" or "tail-magnet" or "broken" or "locked" or "zoom"
            or "alt-name-fn" or "shown-as" or "superposition-tags" or "partition" or "text-size"
            or [.., '-', 'x' or 'y' or 'k']
        || attribute.StartsWith("show-", StringComparison.Ordinal) || attribute.StartsWith("view-", StringComparison.Ordinal);

    private static void RefuseColourAndFluid(Element node)
    {
        bool hasColour = node.Attribute("domain") is { Length: > 0 };
        if (hasColour && node.Name == "place")
        {
            throw Coloured(node);
        }

        // A formula that uses one of these is refused for an undefined name.
        if (node.Name is "color-class" or "color-var" || (hasColour && node.Name == "constant"))
        {
            node.Skip();
        }

        if (node.Name is "place" or "transition" && node.Attribute("type") is "CONT" or "CONTINUOUS")
        {
            throw node.Error(Problem.Unsupported,
                $"this is a fluid net, which is not supported: the {node.Name} is continuous", "count the fluid in tokens");
        }
    }

    private static bool IsPlainConstant(Element node) => node.Name == "constant" && string.IsNullOrEmpty(node.Attribute("domain"));

    private static InputException UnknownType(Element at, string type, string known) =>
        at.Error(Problem.Unsupported, $"the type {Quantities.Quote(type)} of <{at.Name}> is not supported", $"use {known}");

    private void ReadNet(Element net, ILookup<string?, string?> assignments)
    {
        builder.Nodes.Name = net.IgnoreWhere(IsCosmetic).Attribute("name") ?? "";
        var declared = net.Child("nodes")?.Children.ToList() ?? [];
        declared.ForEach(RefuseColourAndFluid);
        var nodes = declared.Where(element => element.Name is "place" or "transition").Select(element => (element, Declare(element))).ToArray();
        foreach (var element in declared.Where(element => element.Name == "template" || IsPlainConstant(element)))
        {
            Define(element.Read().IgnoreWhere(IsCosmetic), assignments);
        }

        foreach (var (element, node) in nodes)
        {
            if (node.Kind == NodeKind.Transition)
            {
                ReadTransition(element, node);
            }
            else
            {
                builder.Mark(node, element.Attribute("type") is { } type and not "DISCRETE"
                    ? throw UnknownType(element, type, "DISCRETE")
                    : FieldOf(element, "marking", $"marking of '{element.Attribute("name")}'", "0"));
            }
        }

        foreach (var arc in net.Child("edges")?.Children.Where(element => element.Name == "arc") ?? [])
        {
            ReadArc(arc.Read().IgnoreWhere(IsCosmetic));
        }
    }

    private Node Declare(Element element)
    {
        var kind = element.Read().IgnoreWhere(IsCosmetic).Name == "place" ? NodeKind.Place : NodeKind.Transition;
        var node = builder.AddNode(kind, element.RequiredAttribute("name"), element);

        // The file gives the top left corner.
        double halfWidth = kind == NodeKind.Place ? 1 : element.Attribute("type") == "IMM" ? 0.15 : 0.45;
        if (PositionOf(element) is var (x, y))
        {
            builder.Nodes.Describe(node, position: new Position(Math.Round((x + halfWidth) * PointsPerUnit, 2), Math.Round((y + 1) * PointsPerUnit, 2)));
        }

        return node;
    }

    private void Define(Element element, ILookup<string?, string?> assignments)
    {
        string name = element.RequiredAttribute("name");
        bool isTemplate = element.Name == "template";
        string type = element.RequiredAttribute(isTemplate ? "type" : "consttype");
        string? value = isTemplate
            ? assignments[name].Prepend(element.Attribute("last-binding")).FirstOrDefault(text => !string.IsNullOrWhiteSpace(text))
            : element.RequiredAttribute("value");
        bool isSet = type is "INTEGER" or "REAL"
            ? builder.Formulas.Define(element, name, value, isWhole: type == "INTEGER")
            : throw UnknownType(element, type, "INTEGER or REAL");
        if (type == "REAL")
        {
            _realParameters.Add(name);
        }

        if (isTemplate && !isSet && value is not null)
        {
            builder.Nodes.Warn(
                Problem.Assumed, element.Location,
                $"the template '{name}' is {Quantities.Quote(value)}, the value last used in GreatSPN",
                $"choose with --set {name}=VALUE");
        }
    }

    private void ReadTransition(Element element, Node transition)
    {
        Field Of(string attribute, string role, string standard) => FieldOf(element, attribute, $"{role} of '{element.Attribute("name")}'", standard);

        // The editor keeps what a transition had under an earlier type, and uses only what its type needs.
        element.Ignore("delay", "nservers", "weight", "priority");
        builder.Guard(transition, Of("guard", "guard", "True"));
        switch (element.RequiredAttribute("type"))
        {
            case "EXP":
                var rate = Of("delay", "rate", "1");
                builder.MakeExponential(transition, rate, isMean: false, ServersOf(element, rate, Of("nservers", "number of servers", "Infinite")));
                break;
            case "IMM":
                builder.MakeImmediate(transition, Of("weight", "weight", "1"), Of("priority", "priority", "1"));
                break;
            case "GEN":
                builder.MakeGeneral(transition, GreatSpnDelays.ReadGeneral(builder.Formulas, Of("delay", "delay", "1.0")));
                break;
            case var other:
                throw UnknownType(element, other, "EXP, IMM or GEN");
        }
    }

    /// <summary>GreatSpnFormat.java keeps the servers only for a rate that is a number or the name of a real parameter.</summary>
    private int? ServersOf(Element transition, Field rate, Field servers)
    {
        if (IsNumber(rate.Text) || _realParameters.Contains(transition.Attribute("delay") ?? ""))
        {
            return servers.Text == "Infinite" ? null : builder.Formulas.Count(servers, 1);
        }

        // The author of a rate such as lambda * #p, who left the servers alone, expects one.
        bool isExpected = servers.Text == "1" || (transition.Attribute("nservers") is null && rate.Text.Contains('#', StringComparison.Ordinal));
        if (!isExpected)
        {
            builder.Formulas.Warn(
                Problem.Assumed, rate,
                $"GreatSPN gives a rate that is a formula one server, not {Quantities.Quote(servers.Text)}, and so it has one here",
                "set its servers to 1, or for more, make the rate a number or the name of a REAL constant");
        }

        return 1;

        static bool IsNumber(string text) => new FormulaTokens(text) is { Count: 1 } && FormulaTokens.IsNumber(text);
    }

    /// <summary>The editor reads the attribute of the project's version alone, and takes 1 if that is absent.</summary>
    private string WeightAttribute(Element arc)
    {
        bool isOld = version is null ? arc.AttributeNames.Contains("multiplicity") : version < FirstVersionWithMult;
        var (own, other) = isOld ? ("multiplicity", "mult") : ("mult", "multiplicity");
        if (arc.Attribute(other) is { } stray && stray.Trim() != (arc.Attribute(own)?.Trim() ?? "1"))
        {
            throw arc.Error(
                Problem.Conflict,
                $"GreatSPN ignores {other}={Quantities.Quote(stray)}: in this version of its format an arc's weight is '{own}'",
                $"rename the attribute; it is 'mult' from version {FirstVersionWithMult} on");
        }

        return own;
    }

    private void ReadArc(Element arc)
    {
        var (tail, head) = (arc.RequiredAttribute("tail"), arc.RequiredAttribute("head"));
        var (from, to) = (End(tail), End(head));
        string kind = arc.Attribute("kind") ?? arc.Attribute("type") ?? arc.RequiredAttribute("kind");

        // The editor tells input from output by the arc's ends, whatever its kind says.
        if (kind is not ("INPUT" or "OUTPUT" or "INPUT_OR_OUTPUT" or "INHIBITOR"))
        {
            throw UnknownType(arc, kind, "INPUT, OUTPUT or INHIBITOR");
        }

        builder.AddArc(arc, from, to, kind == "INHIBITOR", FieldOf(arc, WeightAttribute(arc), $"weight of the arc from '{tail}' to '{head}'", "1"));

        Node End(string name) => builder.Nodes.Find(name) ?? throw arc.Error(
            Problem.UnknownName, $"there is no place or transition {Quantities.Quote(name)}",
            NearestName.Hint(name, builder.Nodes.NodeNames) ?? "remove the arc");
    }
}
