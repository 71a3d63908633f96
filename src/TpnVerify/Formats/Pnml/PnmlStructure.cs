using TpnVerify.Formats.Pnml.Dialects;
using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml;

/// <summary>A place or a transition as the file declares it.</summary>
internal sealed record PnmlNode(Element Element, NodeKind Kind, string Id, string? Name, ModuleInstance? Module);

/// <summary>The nodes and arcs on all pages of a PNML net, with references, shared nodes and subprocesses resolved.</summary>
internal sealed class PnmlStructure
{
    private readonly List<PnmlNode> _nodes = [];
    private readonly List<Element> _arcs = [];
    private readonly List<Element> _pages = [];
    private readonly List<Element> _references = [];
    private readonly Dictionary<string, Element> _elementsById = new(StringComparer.Ordinal);
    private readonly Dictionary<Element, int> _nodeIndex = [];
    private readonly List<(Element, int)> _copies = [];
    private readonly Dictionary<Element, string> _prefixes = [];
    private readonly Dictionary<(NodeKind, string), Element> _shared = [];
    private readonly Dictionary<(ModuleInstance? Parent, string Name), ModuleInstance> _modules = [];

    // TAPAAL's components each have their own ids, which the component's name sets apart.
    private readonly string _prefix = "";

    public PnmlStructure(Element root, Element[] nets)
    {
        foreach (var shared in root.Children.Where(child => child.Name is "shared-place" or "shared-transition"))
        {
            // One that no component uses is no part of the net; such a transition would always be enabled.
            if (!_shared.TryAdd((KindOf(shared), shared.RequiredAttribute("name")), shared))
            {
                throw shared.Error(Problem.Duplicate, "this shared node is declared twice", "keep only one");
            }
        }

        foreach (var net in nets)
        {
            var component = nets.Length > 1 || _shared.Count > 0 ? new ModuleInstance(net.RequiredAttribute("id"), null) : null;
            _prefix = component is null ? "" : component.Name + ".";

            // The standard demands a page, so one that holds the whole net says nothing about its structure.
            Collect(net, component, 0, pagesAreModules: net.Children.Count(child => child.Name is "page" or "place" or "transition") > 1);
        }

        foreach (var unused in _shared.Values.Where(shared => !_nodeIndex.ContainsKey(shared)))
        {
            unused.Skip();
        }

        _references.ForEach(Resolve);
    }

    /// <summary>The elements that repeat a shared node or a subprocess's border place, each with that node's index.</summary>
    public IReadOnlyList<(Element Copy, int Node)> Copies => _copies;

    public IReadOnlyList<PnmlNode> Nodes => _nodes;

    public IReadOnlyList<Element> Arcs => _arcs;

    public IReadOnlyList<Element> Pages => _pages;

    /// <summary>The index in <see cref="Nodes"/> of an arc's "source" or "target".</summary>
    public int EndOf(Element arc, string end) => _nodeIndex[Follow(arc, end, $"dangling arc: its {end}")];

    private static NodeKind KindOf(Element node) => node.Name.EndsWith("place", StringComparison.Ordinal) ? NodeKind.Place : NodeKind.Transition;

    private static HashSet<string> PlaceIds(Element container) =>
        [.. container.Children.Where(child => child.Name == "place").Select(place => place.RequiredAttribute("id"))];

    /// <param name="border">In a subprocess, the ids of the places around it.</param>
    private void Collect(Element container, ModuleInstance? module, int depth, bool pagesAreModules = true, HashSet<string>? border = null)
    {
        if (depth > NetLimits.MaxNesting)
        {
            throw container.Error(Problem.Limit, $"pages are nested more than {NetLimits.MaxNesting} deep", "flatten the net");
        }

        var pageNames = new Queue<string>(PageNames(container));
        var subprocesses = Woped.Subprocesses(container);
        var refined = subprocesses.Where(pair => Woped.IsDrawn(pair.Value)).ToDictionary(pair => pair.Key, pair => PlaceIds(pair.Value));
        var deferred = new List<(Element Net, ModuleInstance Module)>();
        foreach (var child in container.Children)
        {
            switch (child.Name)
            {
                case "page":
                    _pages.Add(child.Read());
                    var inner = new ModuleInstance(pageNames.Dequeue(), module);
                    Collect(child, pagesAreModules ? inner : module, depth + 1);
                    if (child.Child("net") is { } net)
                    {
                        deferred.Add((net, inner));
                    }

                    break;
                case "transition" when refined.ContainsKey(child.RequiredAttribute("id")):
                    PnmlLabels.Name(child.Read());
                    break;
                case "place" when border?.Contains(child.RequiredAttribute("id")) == true:
                    _copies.Add((child.Read(), _nodeIndex[_elementsById[_prefix + child.Attribute("id")]]));
                    break;
                case "place" or "transition":
                    AddNode(child, module);
                    break;
                case "referencePlace" or "referenceTransition":
                    Register(child);
                    child.Child("name")?.Skip();
                    _references.Add(child);
                    break;
                case "arc" when refined.TryGetValue(child.Attribute("source") ?? "", out var places):
                    Woped.DropArc(child.Read(), child.RequiredAttribute("target"), places);
                    break;
                case "arc" when refined.TryGetValue(child.Attribute("target") ?? "", out var places):
                    Woped.DropArc(child.Read(), child.RequiredAttribute("source"), places);
                    break;
                case var name when name == "arc" || Tapaal.IsArc(child):
                    _arcs.Add(child.Read());
                    NotePrefix(child);
                    break;
            }
        }

        // Subprocesses come last, since they repeat places that may be declared after them.
        var around = deferred.Count > 0 ? PlaceIds(container) : null;
        foreach (var (net, inner) in deferred)
        {
            Collect(net, inner, depth + 1, border: around);
        }
    }

    private void AddNode(Element element, ModuleInstance? module)
    {
        foreach (string inner in PnmlLabels.ModulePath(element))
        {
            if ((module?.Depth ?? 0) >= NetLimits.MaxNesting)
            {
                throw element.Error(
                    Problem.Limit, $"modules are nested more than {NetLimits.MaxNesting} deep", "flatten the net");
            }

            module = _modules.GetValueOrDefault((module, inner)) ?? (_modules[(module, inner)] = new ModuleInstance(inner, module));
        }

        var kind = KindOf(element);
        string id = Register(element);
        string? name = PnmlLabels.Name(element);
        string sharedName = name ?? element.RequiredAttribute("id");
        if (!_shared.TryGetValue((kind, sharedName), out var shared))
        {
            _nodeIndex[element] = _nodes.Count;
            _nodes.Add(new PnmlNode(element, kind, id, name is null ? null : _prefix + name, module));
            return;
        }

        if (_nodeIndex.TryAdd(shared.Read(), _nodes.Count))
        {
            _nodes.Add(new PnmlNode(shared, kind, id, sharedName, null));
        }

        _copies.Add((element, _nodeIndex[element] = _nodeIndex[shared]));
    }

    private void NotePrefix(Element element)
    {
        if (_prefix.Length > 0)
        {
            _prefixes[element] = _prefix;
        }
    }

    private static string[] PageNames(Element container)
    {
        var ids = new HashSet<string>(StringComparer.Ordinal);
        var pages = new List<(string, string?)>();
        foreach (var page in container.Children.Where(child => child.Name == "page"))
        {
            string id = page.Attribute("id") ?? $"page{pages.Count + 1}";
            pages.Add(ids.Add(id) ? (id, PnmlLabels.Name(page)) : throw page.Error(
                Problem.Duplicate, $"two pages have the id '{id}'", "give each its own id"));
        }

        return ReadableNames.Choose(pages);
    }

    private string Register(Element element)
    {
        NotePrefix(element);
        string id = _prefix + element.Read().RequiredAttribute("id");
        if (id.Any(char.IsControl))
        {
            throw element.Error(Problem.InvalidValue, "this id has a line break or another control character", "remove it");
        }

        return _elementsById.TryAdd(id, element)
            ? id
            : throw element.Error(Problem.Duplicate,
                $"duplicate id '{id}': line {_elementsById[id].Location.Line} has it too", "give each node its own id");
    }

    private void Resolve(Element reference)
    {
        var chain = new HashSet<Element>();
        var current = reference;
        int index;
        while (!_nodeIndex.TryGetValue(current, out index))
        {
            current = chain.Add(current)
                ? Follow(current, "ref", "dangling reference: its ref")
                : throw current.Error(Problem.Cycle, $"the references form a cycle through '{current.Attribute("id")}'",
                    "let one of them refer to a real node");
        }

        foreach (var link in chain)
        {
            if ((link.Name == "referencePlace") != (_nodes[index].Kind == NodeKind.Place))
            {
                throw link.Error(Problem.WrongKind, $"this <{link.Name}> leads to the {current.Name} '{_nodes[index].Id}'",
                    "refer to a node of its own kind");
            }

            _nodeIndex[link] = index;
        }
    }

    private Element Follow(Element from, string attribute, string what)
    {
        string id = _prefixes.GetValueOrDefault(from) + from.RequiredAttribute(attribute);
        return _elementsById.GetValueOrDefault(id) ?? throw from.Error(
            Problem.UnknownName, $"{what} '{id}' is not the id of a place or a transition",
            NearestName.Hint(id, _elementsById.Keys) ?? "add that node, or remove this");
    }
}
