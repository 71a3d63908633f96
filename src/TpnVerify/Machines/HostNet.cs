using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>What machines are added to: a net that has a place for each of their states and events.</summary>
/// <param name="IsTaken">Whether a node has a name.</param>
/// <param name="IsAffordable">Whether an expression is within the limits on size.</param>
internal sealed record HostNet(
    IReadOnlyList<Place> Places,
    IReadOnlyList<Transition> Transitions,
    IReadOnlyList<int> Events,
    Func<string, bool> IsTaken,
    Func<Expression, bool> IsAffordable);
