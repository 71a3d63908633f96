using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>What the names in guards and behaviours stand for, and which attributes and events have been used.</summary>
internal sealed class UmlScope
{
    private static readonly string[] MachineWords =
    [
        "machine", "event", "region", "state", "initial", "final", "choice", "junction", "entry", "exit", "internal", "on", "send", "probability",
        "percentile", "nothing", "true", "false", "deadlock",
    ];

    private readonly XmiDocument _document;
    private readonly Func<string, string> _spell;
    private readonly UmlNames _names = new();
    private readonly ILookup<string?, Element> _signals;
    private readonly ILookup<string, UmlVertex> _states;
    private readonly Dictionary<string, Element> _attributes = new(StringComparer.Ordinal);

    public UmlScope(XmiDocument document, IReadOnlyList<UmlVertex> vertices, Func<string, string> spell)
    {
        (_document, _spell) = (document, spell);
        _signals = document.All.Where(element => XmiDocument.TypeOf(element) == "Signal").ToLookup(XmiDocument.NameOf);
        _states = vertices.Where(vertex => vertex.Kind is UmlVertexKind.State or UmlVertexKind.Final).ToLookup(vertex => vertex.Name);
        foreach (string name in vertices.Where(vertex => !vertex.IsOnlyRegion).Select(vertex => vertex.Name).Concat(["nothing", "true", "false", "deadlock"]))
        {
            _names.Reserve(name);
        }

        for (var owner = vertices[0].Element; owner is not null; owner = document.OwnerOf(owner))
        {
            foreach (var attribute in XmiDocument.Parts(owner, "ownedAttribute"))
            {
                _attributes.TryAdd(XmiDocument.NameOf(attribute) ?? "", attribute);
            }
        }
    }

    /// <summary>The attributes that are read or assigned, with their names in the translation.</summary>
    public OrderedDictionary<Element, string> Attributes { get; } = [];

    /// <summary>The signals and operations that trigger transitions or are sent, with their names in the translation.</summary>
    public OrderedDictionary<Element, string> Events { get; } = [];

    public HashSet<Element> Assigned { get; } = [];

    public HashSet<Element> Sent { get; } = [];

    public string Spell(string name) => MachineWords.Contains(name) ? $"{{{name}}}" : _spell(name);

    /// <summary>A name that no vertex, attribute or event has.</summary>
    public string Fresh(string wanted) => _names.Give(wanted);

    public string PathOf(UmlVertex vertex) => string.Join(
        '.', vertex.Ancestors().Reverse().Skip(1).Append(vertex).Where(step => !step.IsOnlyRegion).Select(step => Spell(step.Name)));

    public string StateNamed(string name, Phrase phrase) => _states[name].ToArray() is [var only] ? PathOf(only) : throw phrase.Error(
        Problem.Ambiguous, $"names '{name}', which is {(_states.Contains(name) ? "more than one state" : "no state")}",
        "name a state that has a name of its own");

    public Element AttributeNamed(string name, Phrase phrase) => _attributes.GetValueOrDefault(name) ?? throw phrase.Error(
        Problem.UnknownName, $"uses '{name}', which is no attribute of the machine or its class",
        NearestName.Hint(name, _attributes.Keys) ?? "declare it as an Integer or Boolean attribute");

    public Element? SignalNamed(string name, Phrase phrase) => _signals[name].Skip(1).Any()
        ? throw phrase.Error(Problem.Ambiguous, $"sends '{name}', and several signals have that name", "rename all but one")
        : _signals[name].FirstOrDefault();

    public string UseAttribute(Element attribute) => Use(attribute, Attributes);

    public string UseEvent(Element signalOrOperation) => Use(signalOrOperation, Events);

    /// <summary>The name of an attribute's type. Libraries name it in the fragment of a link, or else not in this file.</summary>
    public string? TypeNameOf(Element attribute) => XmiDocument.Ids(attribute, "type").FirstOrDefault() switch
    {
        null => null,
        var id when _document.Find(id) is { } type => XmiDocument.NameOf(type) ?? id,
        var link => link[(link.LastIndexOfAny(['#', '/']) + 1)..],
    };

    public bool IsBoolean(Element attribute) => TypeNameOf(attribute)?.ToUpperInvariant() is "BOOLEAN" or "BOOL" or "EBOOLEAN"
        || (attribute.Child("defaultValue") is { } value && XmiDocument.TypeOf(value) == "LiteralBoolean");

    private string Use(Element element, OrderedDictionary<Element, string> used)
    {
        if (!used.TryGetValue(element, out string? name))
        {
            string? own = XmiDocument.NameOf(_document.Use(element));
            used[element] = name = Fresh(own ?? "Signal");
            if (own is not null && own != name)
            {
                _document.Warn(Problem.Assumed, element,
                    $"shares its name with something else, and is called '{name}' here", "give it a name of its own");
            }
        }

        return Spell(name);
    }
}
