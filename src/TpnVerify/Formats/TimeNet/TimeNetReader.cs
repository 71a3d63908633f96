using TpnVerify.Formats.Gspn;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Text;
using static TpnVerify.Formats.Gspn.GspnBuilder;

namespace TpnVerify.Formats.TimeNet;

/// <summary>Reads a TimeNET net of the class eDSPN.</summary>
internal sealed class TimeNetReader(Element root, GspnBuilder builder)
{
    private readonly Dictionary<string, (Node Node, string Name)> _nodes = new(StringComparer.Ordinal);
    private string? _tiePriority;

    public static Model Read(Element root, SettingLookup settings) => root.Ignore("id", "gridActive", "sharpEdges").RequiredAttribute("netclass") switch
    {
        "eDSPN" => new TimeNetReader(root, new GspnBuilder(new SourceFiles(root.Source), Notation.TimeNet, settings) { SkipsInhibitorsOfZero = true }).Build(),
        var other => throw root.Error(
            Problem.Unsupported, other switch
            {
                "SCPN" or "HCPN" => $"this is a coloured net ({other}), which is not supported",
                "FSPN" => "this is a fluid net (FSPN), which is not supported",
                _ => $"the net class {Quantities.Quote(other)} is not supported",
            },
            "model it in TimeNET's class eDSPN"),
    };

    private static string? LabelOf(Element node) =>
        node.Child("label")?.Ignore("id", "type").Attribute("text")?.Trim() is { Length: > 0 } text ? text : null;

    private static InputException Unsupported(Element at, string what, string value, string name, string hint) =>
        at.Error(Problem.Unsupported, $"the {what} {Quantities.Quote(value)} of '{name}' is not supported", hint);

    private Element[] All(params string[] names) =>
        [.. root.Children.Where(child => names.Contains(child.Name)).Select(child => child.Read().Ignore("id", "type"))];

    private Model Build()
    {
        builder.Nodes.Name = Path.GetFileNameWithoutExtension(root.Source.Name);
        var elements = All("place", "exponentialTransition", "immediateTransition", "deterministicTransition", "generalTransition");
        DeclareNodes(elements);
        Array.ForEach(All("definition"), Define);
        Array.ForEach(elements, ReadNode);
        Array.ForEach(All("arc", "inhibit"), ReadArc);
        var measured = All("measure");
        Array.ForEach(measured, measure => measure.Skip());
        root.RefuseUnread(element => element.Name is "graphics" or "handle" or "comment" or "additionalData", "it could change the net's behaviour; remove it");

        var net = builder.BuildNet();
        TimeNetDelays.WarnOfVaryingDegrees(net, builder.Nodes);
        var written = measured.Select(measure => ((DeclarationSite)measure, measure.Attribute("name") ?? "", measure.Attribute("expression") ?? ""));
        var measures = Measures.Read(written, builder, net, field => new TimeNetMeasureParser(builder.Formulas, net, field));
        return builder.ModelOf(net) with { Measures = measures, NamesById = _nodes.ToDictionary(node => node.Key, node => node.Value.Name) };
    }

    private void DeclareNodes(Element[] elements)
    {
        var ids = new HashSet<string>(StringComparer.Ordinal);
        if (elements.FirstOrDefault(element => !ids.Add(element.RequiredAttribute("id"))) is { } twin)
        {
            throw twin.Error(Problem.Duplicate,
                $"a second node has the id {Quantities.Quote(twin.RequiredAttribute("id"))}", "give each node its own id");
        }

        string[] names = ReadableNames.Choose([.. elements.Select(element => (element.RequiredAttribute("id"), LabelOf(element)))]);
        foreach (var (element, name) in elements.Zip(names))
        {
            var node = builder.AddNode(element.Name == "place" ? NodeKind.Place : NodeKind.Transition, name, element);
            builder.Nodes.Describe(
                node, LabelOf(element) is var label && label != name ? label : null, PositionOf(element.Children.FirstOrDefault(child => child.Name == "graphics")));
            _nodes[element.RequiredAttribute("id")] = (node, name);
        }
    }

    private void Define(Element definition)
    {
        // Every definition is a double in TimeNET, whatever its type says.
        string name = definition.Ignore("defType").RequiredAttribute("name");
        var value = FieldOf(definition, "expression", $"value of '{name}'", "");
        bool isSet = builder.Formulas.Define(definition, name, value.Text.Length > 0 ? value.Text : null, isWhole: false);
        if (!isSet && value.Text.Contains('^', StringComparison.Ordinal))
        {
            builder.Formulas.Warn(Problem.Assumed, value,
                "TimeNET stops reading a definition at '^', which is read here as a power", "write the power's value");
        }
    }

    private void ReadNode(Element element)
    {
        var (node, name) = _nodes[element.RequiredAttribute("id")];
        Field Of(string attribute, string role, string standard) => FieldOf(element, attribute, $"{role} of '{name}'", standard);
        if (node.Kind == NodeKind.Place)
        {
            builder.Mark(node, Of("initialMarking", "marking", "0"));
            return;
        }

        builder.Guard(node, Of("enablingFunction", "guard", "1"));
        if (element.Name == "immediateTransition")
        {
            builder.MakeImmediate(node, Of("weight", "weight", "1"), Of("priority", "priority", "1"));
            return;
        }

        if (Of("enablingFunction", "guard", "") is { Text.Length: > 0 } guard)
        {
            builder.Formulas.Warn(Problem.Assumed, guard, "TimeNET allows a guard on immediate transitions only, but it applies here", "state it with arcs");
        }

        bool isExponential = element.Name == "exponentialTransition";
        int? servers = ReadPolicies(element, name, isExponential);
        if (isExponential)
        {
            TimeNetDelays.MakeExponential(builder, node, Of("delay", "mean delay", "1"), servers);
        }
        else if (element.Name == "generalTransition")
        {
            builder.MakeGeneral(node, TimeNetDelays.ReadGeneral(builder.Formulas, Of("delay", "delay", "UNIFORM(0.0,1.0);")));
        }
        else
        {
            var field = Of("delay", "delay", "1");
            var delay = builder.Formulas.Number(field, FormulaKind.Real);
            builder.MakeGeneral(node, (Densities.Between(field, delay, delay), null));
        }
    }

    /// <returns>A timed transition's number of servers.</returns>
    private int? ReadPolicies(Element element, string name, bool isExponential)
    {
        // An exponential delay has no memory, so resuming it is the same as starting again, and it never ties.
        if (element.Attribute("preemptionPolicy") is { } policy and not "PRD" && !(isExponential && policy == "PRS"))
        {
            throw Unsupported(element, "preemption policy", policy, name, "use PRD, or write the net as .htpn, where 'running when' resumes a delay");
        }

        if ((element.Attribute("DTSPNpriority") ?? "1") is var priority && !isExponential && (_tiePriority ??= priority) != priority)
        {
            throw Unsupported(element, "DTSPNpriority", priority, name, "give all deterministic and general transitions the same");
        }

        return element.Attribute("serverType") switch
        {
            null or "ExclusiveServer" => 1,
            "InfiniteServer" when isExponential => null,
            var other => throw Unsupported(element, "server type", other, name, "use ExclusiveServer, or InfiniteServer on an exponential transition"),
        };
    }

    private void ReadArc(Element arc)
    {
        var (from, to) = (End("fromNode"), End("toNode"));
        var inscription = arc.Child("inscription")?.Ignore("id", "type") ?? arc;
        builder.AddArc(
            arc, from.Node, to.Node, arc.Name == "inhibit", FieldOf(inscription, "text", $"weight of the arc from '{from.Name}' to '{to.Name}'", "1"));

        (Node Node, string Name) End(string end) => _nodes.TryGetValue(arc.RequiredAttribute(end), out var node)
            ? node
            : throw arc.Error(Problem.UnknownName,
                $"no place or transition has the id {Quantities.Quote(arc.RequiredAttribute(end))}", "remove the arc");
    }
}
