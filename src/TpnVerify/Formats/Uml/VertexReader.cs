using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Reads the tree of regions and vertices, with submachines written out, and finds the ends of each transition.</summary>
internal sealed class VertexReader(XmiDocument document)
{
    private const int MaxElements = 100_000, MaxNestedStates = 60;

    private readonly List<Element> _openMachines = [];
    private int _elements;

    /// <summary>Each after its parent.</summary>
    public List<UmlVertex> Vertices { get; } = [];

    public List<(Element Transition, UmlVertex Source, UmlVertex Target)> Transitions { get; } = [];

    public HashSet<Element> Machines { get; } = [];

    public UmlVertex Read(Element machine)
    {
        if (XmiDocument.Parts(machine, "connectionPoint").FirstOrDefault() is { } point)
        {
            throw document.Refuse(Problem.Unsupported, point, "is on the border of the outermost machine",
                "use the machine as the submachine of a state, or delete the point");
        }

        var top = Add(machine, UmlVertexKind.Machine, null);
        ReadMachine(machine, top);
        top.Name = XmiDocument.NameOf(machine) ?? "StateMachine";
        Vertices.ForEach(NameChildren);
        return top.Children.Count > 0
            ? top
            : throw document.Refuse(Problem.IllFormedMachine, machine, "has no states", "draw its states, and save it again");
    }

    /// <returns>The vertex of each element, in this copy of the machine.</returns>
    private Dictionary<Element, UmlVertex> ReadMachine(Element machine, UmlVertex holder)
    {
        if (XmiDocument.TypeOf(machine) != "StateMachine" || _openMachines.Contains(machine))
        {
            throw document.Refuse(Problem.IllFormedMachine, machine,
                _openMachines.Contains(machine) ? "is a submachine of itself" : "is not a behavioural state machine",
                "use a plain state machine that does not contain itself");
        }

        _openMachines.Add(machine);
        Machines.Add(document.Use(machine).Ignore("isActive"));
        _ = XmiDocument.Ids(machine, "submachineState");

        // What a machine merely declares counts only where something refers to it.
        foreach (var declared in machine.Children.Where(child => child.Name is "nestedClassifier" or "ownedBehavior" or "ownedOperation" or "ownedReception"
            || (child.Name == "ownedAttribute" && holder.Parent is null)))
        {
            declared.Skip();
        }

        var (scope, transitions) = (new Dictionary<Element, UmlVertex>(), new List<Element>());
        ReadInside(machine, holder, scope, transitions);
        Transitions.AddRange(transitions.Select(transition => (transition, End(transition, "source"), End(transition, "target"))));
        _openMachines.Remove(machine);
        return scope;

        UmlVertex End(Element transition, string end) => scope.GetValueOrDefault(document.Required(transition, end))
            ?? throw document.Refuse(Problem.IllFormedMachine, transition, $"has a {end} that is no vertex of its machine",
                "draw the transition again");
    }

    private void ReadInside(Element owner, UmlVertex holder, Dictionary<Element, UmlVertex> scope, List<Element> transitions)
    {
        foreach (var point in XmiDocument.Parts(owner, "connectionPoint"))
        {
            scope[point] = KindOf(point) is (UmlVertexKind.EntryPoint or UmlVertexKind.ExitPoint) and var kind
                ? Add(point, kind, holder)
                : throw document.Refuse(Problem.IllFormedMachine, point, "is on a border, but is no entry or exit point",
                    "move it into a region");
        }

        foreach (var element in XmiDocument.Parts(owner, "region").Select(document.Use))
        {
            transitions.AddRange(XmiDocument.Parts(element, "transition").Select(Count));
            if (!XmiDocument.Parts(element, "subvertex").Any())
            {
                continue;
            }

            var region = Add(element, UmlVertexKind.Region, holder);
            holder.Children.Add(region);
            foreach (var child in XmiDocument.Parts(element, "subvertex"))
            {
                var kind = KindOf(child);
                bool isPoint = kind is UmlVertexKind.EntryPoint or UmlVertexKind.ExitPoint;
                var vertex = scope[child] = Add(child, kind, isPoint ? holder : region);
                region.Children.AddRange(isPoint ? [] : [vertex]);
                if (kind == UmlVertexKind.State)
                {
                    ReadState(vertex, scope, transitions);
                }
            }
        }
    }

    private void ReadState(UmlVertex state, Dictionary<Element, UmlVertex> scope, List<Element> transitions)
    {
        var element = state.Element;
        if (state.Depth > 2 * MaxNestedStates)
        {
            throw document.Refuse(
                Problem.Limit, element, $"is nested more than {MaxNestedStates} states deep", "flatten the machine");
        }

        if (XmiDocument.Parts(element, "deferrableTrigger").FirstOrDefault() is { } deferred)
        {
            throw deferred.Error(Problem.Unsupported,
                $"{document.Describe(element)} defers an event, and deferred events cannot be translated",
                "note the event in an attribute with an internal transition, and test that later");
        }

        if (element.Children.FirstOrDefault(child => child.Name == "doActivity" && XmiDocument.TypeOf(child) == "StateMachine") is { } activity)
        {
            throw document.Refuse(Problem.Unsupported, activity,
                "is a state machine, which cannot be translated in that role", "make it the state's submachine");
        }

        if (document.Reference(element, "submachine") is not { } submachine)
        {
            ReadInside(element, state, scope, transitions);
            return;
        }

        var inner = ReadMachine(submachine, state);
        foreach (var connection in XmiDocument.Parts(element, "connection").Select(document.Use))
        {
            scope[connection] = inner.GetValueOrDefault(document.Reference(connection, "entry") ?? document.Required(connection, "exit"))
                is { Kind: UmlVertexKind.EntryPoint or UmlVertexKind.ExitPoint } point && point.Parent == state
                ? point
                : throw document.Refuse(Problem.IllFormedMachine, connection,
                    "names no entry or exit point of the submachine", "choose one of its points");
        }
    }

    private UmlVertexKind KindOf(Element vertex) => (XmiDocument.TypeOf(vertex), vertex.Attribute("kind")) switch
    {
        ("State", null) => UmlVertexKind.State,
        ("FinalState", null) => UmlVertexKind.Final,
        ("Pseudostate", null or "initial") => UmlVertexKind.Initial,
        ("Pseudostate", "choice" or "junction") => UmlVertexKind.Branching,
        ("Pseudostate", "fork") => UmlVertexKind.Fork,
        ("Pseudostate", "join") => UmlVertexKind.Join,
        ("Pseudostate", "entryPoint") => UmlVertexKind.EntryPoint,
        ("Pseudostate", "exitPoint") => UmlVertexKind.ExitPoint,
        ("Pseudostate", "shallowHistory" or "deepHistory") => throw document.Refuse(
            Problem.Unsupported, vertex, "cannot be translated: there are no history states",
            "keep the last state in an attribute, and branch on it at a choice"),
        ("Pseudostate", "terminate") => throw document.Refuse(
            Problem.Unsupported, vertex, "cannot be translated: a machine cannot be destroyed", "use a final state"),
        _ => throw document.Refuse(
            Problem.Unsupported, vertex, "is no kind of vertex that can be translated", "use a state or a pseudostate"),
    };

    private UmlVertex Add(Element element, UmlVertexKind kind, UmlVertex? parent)
    {
        Vertices.Add(new UmlVertex(Count(element), kind, parent));
        return Vertices[^1];
    }

    private Element Count(Element element) => ++_elements <= MaxElements ? document.Use(element) : throw element.Error(
        Problem.Limit,
        $"the machine has more than {MaxElements} vertices and transitions, with its submachines written out",
        "split the model");

    private void NameChildren(UmlVertex parent)
    {
        var names = new UmlNames();
        foreach (var child in parent.Children.OrderBy(child => XmiDocument.NameOf(child.Element) is null))
        {
            string? own = XmiDocument.NameOf(child.Element);
            child.Name = names.Give(own ?? child.Kind.ToString());
            if (own is not null && own != child.Name && child.Kind is UmlVertexKind.State or UmlVertexKind.Final or UmlVertexKind.Region)
            {
                document.Warn(Problem.Assumed, child.Element,
                    $"shares its name with a neighbour, and is called '{child.Name}' here", "give it a name of its own");
            }
        }
    }
}
