using System.Globalization;
using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Romeo;

/// <summary>Reads the XML of Roméo 2 and 3.</summary>
internal sealed partial class RomeoReader(SourceText source)
{
    private readonly NetBuilder _builder = new(source);
    private readonly Dictionary<(NodeKind Kind, int Id), Node> _nodes = [];

    public static bool Recognises(SourceText source) => RootTag().IsMatch(source.Text);

    public static Model Read(SourceText source)
    {
        var root = ParseRepaired(source).Read();
        var net = root.Name == "TPN"
            ? root
            : root.Child("TPN") ?? throw root.Error(Problem.Missing, "the file has no <TPN>", "save it again from Roméo");
        root.Attribute("version");
        var model = new RomeoReader(source).ReadNet(net);
        root.RefuseUnread(RomeoFeatures.IsCosmetic, RomeoFeatures.Hint);
        return model;
    }

    // Versions 3.4 to 3.9 put an empty <romeo> before <TPN>. Blanking it keeps every line and column.
    private static string WithOneRoot(string text) => RootTag().Match(text).Groups["empty"] is { Success: true } empty
        ? string.Concat(
            text.AsSpan(0, empty.Index),
            string.Concat(empty.Value.Select(character => character == '\n' ? '\n' : ' ')),
            text.AsSpan(empty.Index + empty.Length))
        : text;

    [GeneratedRegex(@"\A(?>\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->)*(?:(?<empty><romeo\b[^<>]*(?:/>|>\s*</romeo\s*>))(?=\s*<)|<(?:romeo|TPN)\b)")]
    private static partial Regex RootTag();

    // The editor saves "&&" in a guard, and "&" in a label, without escaping them.
    private static Element ParseRepaired(SourceText source)
    {
        const string Escape = "&amp;";
        int growth = Escape.Length - 1;
        var escapes = new List<int>();
        var repaired = new SourceText(source.Name, VerbatimOrBareAmpersand().Replace(WithOneRoot(source.Text), found =>
        {
            if (found.Length > 1)
            {
                return found.Value;
            }

            escapes.Add(found.Index + (growth * escapes.Count));
            return Escape;
        }));
        return XmlTree.Parse(source, repaired.Text, (line, column) => column - (growth * (EscapesBefore(line, column) - EscapesBefore(line, 1))));

        int EscapesBefore(int line, int column)
        {
            int index = escapes.BinarySearch(repaired.OffsetOf(line, column));
            return index < 0 ? ~index : index;
        }
    }

    [GeneratedRegex(@"<!\[CDATA\[[\s\S]*?(?:\]\]>|\z)|&(?!#?\w+;)")]
    private static partial Regex VerbatimOrBareAmpersand();

    private static int ReadNumber(Element element, string attribute, string what, string? absent = null) => Quantities.Count(
        element.Source, element.Location, (element.Attribute(attribute) ?? absent ?? element.RequiredAttribute(attribute)).AsSpan().Trim(), what);

    private static string? ReadName(Element element, string attribute) =>
        element.Attribute(attribute) is { } text && !string.IsNullOrWhiteSpace(text) ? text : null;

    private static Position? ReadPosition(Element node)
    {
        var graphics = node.Child("graphics");
        graphics?.Skip();
        var position = graphics?.Children.FirstOrDefault(child => child.Name == "position");
        double? Coordinate(string axis) =>
            double.TryParse(position?.Attribute(axis), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) <= NodeLayout.MaxCoordinate ? value : null;
        return Coordinate("x") is { } x && Coordinate("y") is { } y ? new Position(x, y) : null;
    }

    private Model ReadNet(Element net)
    {
        // The editor saves the path of the file as the net's name.
        string name = net.Attribute("name") ?? "";
        _builder.Name = name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? name[(name.LastIndexOfAny(['/', '\\']) + 1)..^4] : name;

        // Some versions leave a stray bracket after each place.
        if (net.Text.All(character => character == ']' || char.IsWhiteSpace(character)))
        {
            net.ReadText();
        }

        var parts = net.Children.ToLookup(child => child.Name, StringComparer.Ordinal);
        ReadNodes([.. parts["transition"], .. parts["place"]]);
        ReadArcs(parts["arc"]);
        foreach (var child in net.Children)
        {
            RomeoFeatures.CheckOther(child);
        }

        return _builder.Build();
    }

    private void ReadNodes(Element[] elements)
    {
        var keys = new OrderedDictionary<(NodeKind Kind, int Id), (string Fallback, string? Name)>();
        foreach (var element in elements)
        {
            var kind = element.Read().Name == "place" ? NodeKind.Place : NodeKind.Transition;
            int id = ReadNumber(element, "id", "id");
            string? name = ReadName(element, "identifier") ?? ReadName(element, "label");
            if (!keys.TryAdd((kind, id), ($"{name}{(name is null ? "" : "_")}{(kind == NodeKind.Place ? 'P' : 'T')}{id}", name)))
            {
                throw element.Error(
                    Problem.Duplicate, $"a second {element.Name} has the id {id}", "give each an id of its own");
            }
        }

        Element[] transitions = [.. elements.Where(element => element.Name == "transition")];
        Array.ForEach(transitions, RomeoFeatures.CheckTransition);
        var bounds = new RomeoBounds(transitions, _builder);
        foreach (var (element, key, name) in elements.Zip(keys.Keys, ReadableNames.Choose([.. keys.Values])))
        {
            var node = _nodes[key] = _builder.Mention(key.Kind, name, element.Location);
            _builder.Describe(node, ReadName(element, "label") is { } label && label != name ? label : null, ReadPosition(element));
            if (key.Kind == NodeKind.Place)
            {
                RomeoFeatures.CheckPlace(element);
                int tokens = ReadName(element, "initialMarking") is null ? 0 : ReadNumber(element, "initialMarking", "marking");
                _builder.AddTokens(node, tokens, element.Location);
            }
            else
            {
                _builder.Restrict(node, bounds.Of(element, name), element.Location);
            }
        }
    }

    private void ReadArcs(IEnumerable<Element> arcs)
    {
        var seen = new HashSet<(Node, Node, ArcKind)>();
        var repeated = new List<Element>();
        foreach (var arc in arcs)
        {
            RomeoFeatures.CheckArc(arc.Read());
            var (place, transition) = (ReadEnd(arc, NodeKind.Place), ReadEnd(arc, NodeKind.Transition));
            string type = arc.RequiredAttribute("type");
            if (!RomeoArcs.Kinds.TryGetValue(type, out var kind))
            {
                throw arc.Error(Problem.Unsupported, $"the arc type {Quantities.Quote(type)} is not supported",
                    $"use {string.Join(", ", RomeoArcs.Kinds.Keys)}");
            }

            int weight = ReadNumber(arc, "weight", "weight", absent: "1");
            if (!seen.Add((place, transition, kind)))
            {
                repeated.Add(arc);
            }
            else if (kind == ArcKind.Inhibitor && weight == 0)
            {
                throw arc.Error(Problem.InvalidValue, "an inhibitor arc of weight 0 would disable its transition for ever",
                    "give it a weight of 1 or more");
            }
            else
            {
                _builder.AddArc(transition, place, kind, kind == ArcKind.Reset ? 1 : weight, arc.Location);
            }
        }

        if (repeated.Count > 0)
        {
            _builder.Warn(
                Problem.Ignored, repeated[0].Location,
                $"an arc that repeats an earlier one is left out, as in Roméo's editor ({repeated.Count} in all)",
                "to move more tokens, raise the weight of the first");
        }
    }

    private Node ReadEnd(Element arc, NodeKind kind)
    {
        int id = ReadNumber(arc, NetBuilder.Noun(kind), "id");
        return _nodes.TryGetValue((kind, id), out var node)
            ? node
            : throw arc.Error(
                Problem.UnknownName, $"no {NetBuilder.Noun(kind)} has the id {id}", "correct the id, or remove the arc");
    }
}
