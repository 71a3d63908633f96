using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>The elements of an XMI file, with their types, their owners and the references between them.</summary>
internal sealed partial class XmiDocument
{
    private static readonly string[] Bookkeeping =
    [
        "xmi:id", "xmi:type", "xmi:uuid", "xmi:version", "name", "visibility", "clientDependency", "isLeaf", "isAbstract", "isReentrant",
        "incoming", "outgoing", "container",
    ];

    private readonly Dictionary<string, Element> _byId = new(StringComparer.Ordinal);
    private readonly Dictionary<Element, Element> _owners = [];
    private readonly List<Element> _all = [];
    private readonly HashSet<Element> _used = [];

    public XmiDocument(Element root)
    {
        (Root, Files) = (root, new SourceFiles(root.Source));
        Index(root);
    }

    public Element Root { get; }

    public SourceFiles Files { get; }

    /// <summary>In the order of the file, without editors' own data and without references.</summary>
    public IReadOnlyList<Element> All => _all;

    /// <summary>The UML metaclass. XMI leaves it out where the tag implies it.</summary>
    public static string TypeOf(Element element) => (element.Attribute("xmi:type") ?? element.SchemaType) is { } type
        ? type[(type.IndexOf(':', StringComparison.Ordinal) + 1)..]
        : element.Name switch
        {
            "region" => "Region",
            "transition" => "Transition",
            "trigger" or "deferrableTrigger" => "Trigger",
            "connectionPoint" => "Pseudostate",
            "connection" => "ConnectionPointReference",
            "ownedComment" => "Comment",
            "ownedRule" or "guard" => "Constraint",
            "ownedAttribute" => "Property",
            "ownedOperation" => "Operation",
            "when" => "TimeExpression",
            var tag => tag,
        };

    /// <summary>On one line; null if it is blank.</summary>
    public static string? NameOf(Element element) =>
        Blanks().Replace(element.Attribute("name") ?? "", " ").Trim() is { Length: > 0 } name ? name : null;

    /// <summary>The values of a property, which XMI writes as an attribute or as children.</summary>
    public static string[] Texts(Element element, string property) =>
    [
        .. new[] { element.Attribute(property) }.Concat(Parts(element, property).Select(child => child.ReadText()))
            .OfType<string>().Select(text => text.Trim()).Where(text => text.Length > 0),
    ];

    public static IEnumerable<Element> Parts(Element element, string tag) => element.Children.Where(child => child.Name == tag);

    public static bool IsEditorData(Element element) => element.Name is "eAnnotations" or "Extension" or "Documentation";

    public static void RefuseUnread(Element element) => element.RefuseUnread(
        child => child.Name == "ownedComment" || IsEditorData(child), "TpnVerify cannot translate this part of UML; model it another way");

    public Element? OwnerOf(Element element) => _owners.GetValueOrDefault(element);

    public Element? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>Notes that the element is part of the translation.</summary>
    public Element Use(Element element)
    {
        if ((element.Attribute("href") ?? element.Attribute("xmi:idref")) is { } link)
        {
            throw element.Error(Problem.Unsupported,
                $"this <{element.Name}> is kept elsewhere, in {Quantities.Quote(link)}", "save the whole machine in one file");
        }

        _used.Add(element);
        return element.Read().Ignore(Bookkeeping);
    }

    public bool IsUsed(Element element) => _used.Contains(element);

    /// <summary>The ids that a property names. One in another file comes with that file's name, so it is never found.</summary>
    public static IEnumerable<string> Ids(Element element, string property)
    {
        var ids = (element.Attribute(property) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).ToList();
        foreach (var child in Parts(element, property))
        {
            if ((child.Attribute("xmi:idref") ?? child.Attribute("href")) is { } id)
            {
                child.Skip();
                ids.Add(id);
            }
        }

        return ids.Select(id => id.TrimStart('#'));
    }

    /// <summary>The one element that a property names or contains; null if there is none.</summary>
    public Element? Reference(Element element, string property) => Ids(element, property).ToArray() switch
    {
        [] => element.Child(property),
        [var id] => Find(id) ?? throw (id.Contains('#', StringComparison.Ordinal)
            ? element.Error(Problem.Unsupported,
                $"the {property} of {Describe(element)} is in another file, {Quantities.Quote(id.Split('#')[0])}",
                "move it into this file")
            : element.Error(Problem.UnknownName,
                $"the {property} of {Describe(element)} is {Quantities.Quote(id)}, and no element has that xmi:id",
                "save the model again")),
        _ => throw element.Error(Problem.Duplicate, $"{Describe(element)} has more than one {property}", "keep only one"),
    };

    public Element Required(Element element, string property) =>
        Reference(element, property) ?? throw element.Error(
            Problem.Missing, $"{Describe(element)} has no {property}", "give it one, or delete it");

    /// <summary>How a message names an element, such as "the state 'Open'".</summary>
    public string Describe(Element element)
    {
        string type = TypeOf(element);
        string noun = element.Name switch
        {
            "effect" => "effect",
            "entry" or "exit" => element.Name + " behaviour",
            "doActivity" => "do activity",
            _ => WordStarts().Replace(type == "Pseudostate" ? element.Attribute("kind") ?? "initial pseudostate" : type, " $0").ToLowerInvariant(),
        };
        return NameOf(element) is { } name ? $"the {noun} {Quantities.Quote(name)}"
            : type == "Transition" ? $"the transition from {End("source")} to {End("target")}"
            : OwnerOf(element) is { } owner && TypeOf(owner) is not ("XMI" or "Model" or "Package") ? $"the {noun} of {Describe(owner)}"
            : $"the {noun}";

        string End(string property) =>
            Find(element.Attribute(property) ?? "") is { } end && NameOf(end) is { } known ? Quantities.Quote(known) : "an unnamed vertex";
    }

    public InputException Refuse(Problem problem, Element element, string cause, string hint) =>
        element.Error(problem, $"{Describe(element)} {cause}", hint);

    public void Warn(Problem problem, Element element, string cause, string hint) =>
        Files.Warn(problem, element.Location, $"{Describe(element)} {cause}", hint);

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex("(?<=[a-z])[A-Z]")]
    private static partial Regex WordStarts();

    private void Index(Element element)
    {
        _all.Add(element);
        if (element.Attribute("xmi:id") is { } id && !_byId.TryAdd(id, element))
        {
            throw element.Error(Problem.Duplicate, $"a second element has the xmi:id {Quantities.Quote(id)}",
                "give each element an id of its own");
        }

        foreach (var child in element.Children.Where(child => !IsEditorData(child) && (child.Attribute("href") ?? child.Attribute("xmi:idref")) is null))
        {
            _owners[child] = element;
            Index(child);
        }
    }
}
