using TpnVerify.Nets;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>A transition to look at again after a firing.</summary>
/// <param name="Mean">Its mean in quanta if it is a plain exponential one that <paramref name="Test"/> alone enables; else 0.</param>
internal readonly record struct Watcher(int Transition, TokenTest Test, double Mean);

/// <summary>The firing rule worked out beforehand, for a transition that only moves fixed numbers of tokens and interrupts nothing.</summary>
/// <param name="Watchers">The transition itself comes first.</param>
internal sealed record PlainFiring((int Place, int Tokens)[] Changes, Watcher[] Watchers)
{
    public static PlainFiring? Of(PreparedNet prepared, int transition, int[] affected)
    {
        var compiled = prepared.Rule.Compiled(transition);
        return prepared.Timings[transition] is { IsPlain: true, HasVaryingWeights: false, Interruptible: [] } && compiled is { Resets: [], Updates: [] }
            ? new PlainFiring(
                [.. compiled.Inputs.Select(arc => (arc.Place, -arc.Weight)), .. compiled.Outputs.Select(arc => (arc.Place, arc.Weight))],
                Array.ConvertAll(affected, other => prepared.Rule.Compiled(other) is { HasConditions: false, Enabling: [var test] } && prepared.Timings[other].IsPlain
                    ? new Watcher(other, test, prepared.Timings[other].Mean)
                    : new Watcher(other, default, 0)))
            : null;
    }
}
