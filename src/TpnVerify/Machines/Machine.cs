using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>A statechart whose expressions read the places of a net. docs/machines.md has its semantics.</summary>
internal sealed class Machine(string name, ModuleInstance module, SourceText source, SourceLocation at)
{
    /// <summary>Its full name, such as "train[2].radio".</summary>
    public string Name { get; } = name;

    public ModuleInstance Module { get; } = module;

    /// <summary>A state that is always active, and has no place.</summary>
    public Vertex Root { get; } = new(name, VertexKind.State, null, at);

    /// <summary>In the order of the text, with the branches among them.</summary>
    public List<Edge> Edges { get; } = [];

    public InputException Error(Problem problem, SourceLocation location, string message, string hint) =>
        source.Error(problem, location, message, hint);
}

internal sealed record Duration(Interval Interval, Distribution? Delay)
{
    public bool IsFixed => Interval.Latest == Interval.Earliest;
}

internal abstract record Act;

internal sealed record Assign(Update Update) : Act;

/// <param name="Event">The place that counts its pending occurrences.</param>
internal sealed record Send(int Event) : Act;

/// <summary>What a state does on entry, while active, or on exit.</summary>
/// <param name="Text">As written.</param>
internal sealed record Activity(Duration? Duration, IReadOnlyList<Act> Acts, string Text)
{
    public static Activity None { get; } = new(null, [], "");
}
