using TpnVerify.Formats.Xml;

namespace TpnVerify.Formats.Uml;

internal enum UmlVertexKind
{
    Machine,
    Region,
    State,
    Final,
    Initial,
    Branching,
    Fork,
    Join,
    EntryPoint,
    ExitPoint,
}

/// <summary>A node of the machine's tree, in which states and regions alternate. Each use of a submachine has its own copies.</summary>
internal sealed class UmlVertex(Element element, UmlVertexKind kind, UmlVertex? parent)
{
    public Element Element => element;

    public UmlVertexKind Kind { get; set; } = kind;

    public UmlVertex? Parent => parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public string Name { get; set; } = "";

    /// <summary>The regions of a state or machine; the vertices of a region. Entry and exit points are not listed.</summary>
    public List<UmlVertex> Children { get; } = [];

    public List<UmlEdge> Incoming { get; } = [];

    public List<UmlEdge> Outgoing { get; } = [];

    public bool IsInitial { get; set; }

    public Behavior? Entry { get; set; }

    public Behavior? Do { get; set; }

    public Behavior? Exit { get; set; }

    /// <summary>An only region is not written, and is no step of a path.</summary>
    public bool IsOnlyRegion => Kind == UmlVertexKind.Region && parent!.Children.Count == 1;

    /// <summary>Innermost first.</summary>
    public IEnumerable<UmlVertex> Ancestors()
    {
        for (var around = parent; around is not null; around = around.Parent)
        {
            yield return around;
        }
    }

    public bool Contains(UmlVertex other) => other.Ancestors().Contains(this);
}

/// <summary>One action in our own syntax.</summary>
/// <param name="Assigns">The attribute that it sets; null if it sends an event.</param>
internal sealed record UmlAction(string Text, Element? Assigns);

/// <param name="Timing">A clause such as "after 5 s".</param>
internal sealed record Behavior(Element Element, string? Timing, IReadOnlyList<UmlAction> Actions);

/// <summary>An expression in our own syntax, with the attributes that it reads.</summary>
internal sealed record UmlCondition(string Text, IReadOnlyCollection<Element> Reads, bool NamesStates);

/// <summary>An event, by its spelled name, or a timing clause.</summary>
internal sealed record Trigger(string Text, bool IsTimer);

/// <summary>A transition, or a chain of them through forks, joins and connection points.</summary>
internal sealed record UmlEdge(Element Element, IReadOnlyList<UmlVertex> Sources, IReadOnlyList<UmlVertex> Targets)
{
    public IReadOnlyList<Trigger> Triggers { get; init; } = [];

    public UmlCondition? Guard { get; init; }

    public IReadOnlyList<UmlAction> Actions { get; init; } = [];

    public string? Probability { get; init; }

    public bool IsElse { get; init; }

    public bool IsInternal { get; init; }

    /// <summary>Edges from states inside its source, which UML prefers when they take the same event.</summary>
    public IReadOnlyList<UmlEdge> GivesWayTo { get; init; } = [];

    public bool IsUnconditional => this is { Triggers: [], Guard: null, IsElse: false, Probability: null };
}
