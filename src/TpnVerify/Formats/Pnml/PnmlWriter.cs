using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using TpnVerify.Nets;

namespace TpnVerify.Formats.Pnml;

/// <summary>Writes a standard place/transition net, or TINA's extension of it when the net has times, priorities or special arcs.</summary>
internal sealed class PnmlWriter
{
    /// <summary>Names our own tool-specific data, which holds what a type of net has no element for.</summary>
    public const string Tool = "TpnVerify";

    private const string StandardType = "http://www.pnml.org/version-2009/grammar/ptnet", TinaType = "http://www.laas.fr/tina/tpn";

    private static readonly XNamespace Grammar = "http://www.pnml.org/version-2009/grammar/pnml", MathMl = "http://www.w3.org/1998/Math/MathML";

    private readonly Net _net;
    private readonly List<string> _notes;
    private readonly bool _isPlain;
    private readonly XElement _top = Tag("page", new XAttribute("id", "page0"));
    private readonly Dictionary<ModuleInstance, XElement> _pages = [];
    private readonly Dictionary<(XElement Page, int Place), string> _references = [];
    private int _arcs;

    private PnmlWriter(Net net, List<string> notes)
    {
        (_net, _notes) = (net, notes);
        _isPlain = !net.IsTimed && net.Transitions.All(transition => transition.Above.Count == 0 && transition.Arcs.All(arc => TypeOf(arc.Kind) is null));
    }

    /// <param name="net">Has whole times, and priorities only as pairs.</param>
    public static string Write(Net net, List<string> notes) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new PnmlWriter(net, notes).Document().ToString().Replace("\r\n", "\n", StringComparison.Ordinal)}\n";

    private static XElement Tag(string name, params object?[] content) => new(Grammar + name, content);

    private static string? TypeOf(ArcKind kind) => kind switch
    {
        ArcKind.Read => "test",
        ArcKind.Inhibitor => "inhibitor",
        ArcKind.Reset => "reset",
        ArcKind.Stopwatch => "stopwatch",
        ArcKind.StopwatchInhibitor => "stopwatchinhibitor",
        _ => null,
    };

    private static XElement? Graphics(Position? position) =>
        position is { } at ? Tag("graphics", Tag("position", new XAttribute("x", at.X), new XAttribute("y", at.Y))) : null;

    private static XElement Count(string label, int count) => Tag(label, Tag("text", count.ToString(CultureInfo.InvariantCulture)));

    private static XElement Delay(Interval interval) => Tag("delay", new XElement(
        MathMl + "interval",
        new XAttribute("closure", (interval.EarliestOpen, interval.LatestOpen || interval.Latest is null) switch
        {
            (false, false) => "closed",
            (false, true) => "closed-open",
            (true, false) => "open-closed",
            (true, true) => "open",
        }),
        new XElement(MathMl + "cn", interval.Earliest.ToString()),
        interval.Latest is { } latest ? new XElement(MathMl + "cn", latest.ToString()) : new XElement(MathMl + "ci", "infty")));

    private XElement Document()
    {
        for (int index = 0; index < _net.Places.Count; index++)
        {
            var place = _net.Places[index];
            PageOf(place.Module).Add(Tag(
                "place", new XAttribute("id", $"p{index}"), Words("name", place.Name), Label(place.Label), Graphics(place.Position),
                place.InitialTokens == 0 ? null : Count("initialMarking", place.InitialTokens), ModuleData(place.Module)));
        }

        for (int index = 0; index < _net.Transitions.Count; index++)
        {
            AddTransition(_net.Transitions[index], $"t{index}");
        }

        // TINA reads an arc between two transitions as the priority of its source.
        _top.Add(_net.Transitions.SelectMany((transition, index) => transition.Above.Select(lower => Arc($"t{index}", $"t{lower}"))));
        return Tag("pnml", Tag(
            "net", new XAttribute("id", "net"), new XAttribute("type", _isPlain ? StandardType : TinaType), Words("name", _net.Name), _top));
    }

    private void AddTransition(Transition transition, string id)
    {
        if (_net.FindPlace(transition.Name) is not null)
        {
            _notes.Add($"a place and a transition are both called '{transition.Name}', so they are read back under their ids");
        }

        var page = PageOf(transition.Module);
        page.Add(Tag(
            "transition", new XAttribute("id", id), Words("name", transition.Name), Label(transition.Label), Graphics(transition.Position),
            transition.Interval.IsAnytime ? null : Delay(transition.Interval), ModuleData(transition.Module)));
        foreach (var arc in transition.Arcs)
        {
            string place = PlaceOn(page, arc.Place);
            var (source, target) = arc.Kind == ArcKind.Output ? (id, place) : (place, id);
            page.Add(Arc(
                source, target,
                TypeOf(arc.Kind) is { } type ? Tag("type", new XAttribute("value", type)) : null,
                arc.Weight == 1 || arc.Kind == ArcKind.Reset ? null : Count("inscription", arc.Weight)));
        }
    }

    private XElement Arc(string source, string target, params object?[] labels) =>
        Tag("arc", new XAttribute("id", $"a{_arcs++}"), new XAttribute("source", source), new XAttribute("target", target), labels);

    // TINA reads only one page, and no references, so its nets keep their modules in our own data.
    private XElement? ModuleData(ModuleInstance? module)
    {
        var path = new Stack<XElement>();
        for (; module is not null && !_isPlain; module = module.Parent)
        {
            path.Push(Tag("module", Legible(module.Name)));
        }

        return path.Count == 0 ? null : Tag("toolspecific", new XAttribute("tool", Tool), new XAttribute("version", "2"), path);
    }

    // The standard wants both ends of an arc on one page.
    private string PlaceOn(XElement page, int index)
    {
        var place = _net.Places[index];
        if (PageOf(place.Module) == page)
        {
            return $"p{index}";
        }

        if (!_references.TryGetValue((page, index), out string? id))
        {
            _references[(page, index)] = id = $"r{_references.Count}";
            page.Add(Tag(
                "referencePlace", new XAttribute("id", id), new XAttribute("ref", $"p{index}"),
                Tag("name", Tag("text", Legible(place.Name))), Graphics(place.Position)));
        }

        return id;
    }

    private XElement PageOf(ModuleInstance? module)
    {
        if (module is null || !_isPlain)
        {
            return _top;
        }

        if (!_pages.TryGetValue(module, out var page))
        {
            var parent = PageOf(module.Parent);
            _pages[module] = page = Tag("page", new XAttribute("id", $"page{_pages.Count + 1}"), Words("name", module.Name));
            parent.Add(page);
        }

        return page;
    }

    private XElement? Label(string? label) => Words("label", label) is not { } element ? null
        : _isPlain ? Tag("toolspecific", new XAttribute("tool", Tool), new XAttribute("version", "1"), element)
        : element;

    private XElement? Words(string label, string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        string legible = Legible(text);
        if (legible != text)
        {
            _notes.Add($"the {label} {Quantities.Quote(text)} is written as {Quantities.Quote(legible)}");
        }

        return Tag(label, Tag("text", legible));
    }

    // XML has no way to write most control characters, and readers trim the text.
    private static string Legible(string text) => string.Concat(text.EnumerateRunes().Select(
        rune => rune.IsBmp && (rune.Value < ' ' || !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString())).Trim();
}
