using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>An edge from one or more states, or a branch from a choice or junction.</summary>
/// <param name="name">The full name of its transition.</param>
/// <param name="targets">None for an internal edge.</param>
internal sealed class Edge(string name, IReadOnlyList<Vertex> sources, IReadOnlyList<Vertex> targets, SourceLocation at)
{
    public string Name { get; } = name;

    public IReadOnlyList<Vertex> Sources { get; } = sources;

    public IReadOnlyList<Vertex> Targets { get; } = targets;

    public SourceLocation At { get; } = at;

    /// <summary>Its name and clauses, as written.</summary>
    public string Text { get; init; } = "";

    /// <summary>The place of the event that triggers it.</summary>
    public int? Event { get; init; }

    public Duration? Timer { get; init; }

    public Expression? Guard { get; init; }

    public IReadOnlyList<Act> Acts { get; init; } = [];

    public int Priority { get; init; }

    public Rational? Probability { get; init; }

    public bool IsElse { get; init; }

    public bool IsFault { get; init; }

    public bool IsBranch => Sources[0].IsBranching;

    /// <summary>It is taken as soon as its sources are complete.</summary>
    public bool IsUntriggered => Event is null && Timer is null && !IsFault;

    public bool IsInternal => Targets.Count == 0;

    /// <summary>The smallest region that holds its ends; null if they are in different regions of the machine itself.</summary>
    public Vertex? CommonRegion => RegionAround(Sources.Concat(Targets));

    public static Vertex? RegionAround(IEnumerable<Vertex> vertices) =>
        Vertex.Common(vertices).Outwards().FirstOrDefault(vertex => vertex.Kind == VertexKind.Region);
}
