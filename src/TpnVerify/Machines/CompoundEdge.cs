using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>One path from an edge through choices and junctions to states: a compound transition, in the terms of UML.</summary>
/// <param name="Name">The targets of its branches.</param>
/// <param name="CommonRegion">The region whose active state it has left.</param>
/// <param name="Guard">Those of its junctions, over the marking before the step.</param>
internal sealed record CompoundEdge(string Name, Vertex CommonRegion, Effect Effect, Expression? Guard, Rational Share)
{
    /// <summary>It ends at a junction with no way on, where its guard has no value.</summary>
    public bool IsStuck { get; init; }

    public static string Towards(IEnumerable<Vertex> targets) =>
        " -> " + string.Join(", ", targets.Select(target => target.Name));
}
