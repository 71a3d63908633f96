using TpnVerify.Nets;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>What a formula assumes of a run: it goes on while any transition other than a fault can still fire.</summary>
internal static class Progress
{
    /// <summary>The enabled transitions whose clocks run, faults aside. With any, some transition can fire, now or later.</summary>
    public static Transition[] Candidates(Net net, MarkingCursor cursor) =>
        [.. cursor.EnabledTransitions().Where(index => net.Rule.IsRunning(index, cursor.Marking)).Select(index => net.Transitions[index])
            .Where(transition => !transition.IsFault)];

    /// <summary>Whether a run stays in a marking for ever. Outside a scope, the model does not say.</summary>
    public static bool IsDead(Net net, MarkingCursor cursor) => Candidates(net, cursor).Length == 0 && net.Rule.ScopeLeft(cursor.Marking) is null;

    /// <summary>Whether a marking could be left, but no upper bound forces a run to leave it.</summary>
    public static bool CanWait(Net net, MarkingCursor cursor) =>
        Candidates(net, cursor) is { Length: > 0 } candidates
        && candidates.All(transition => transition.Interval.Latest is null)
        && net.Rule.ScopeLeft(cursor.Marking) is null;

    /// <summary>The transitions that a proof counts on to leave a state in which time may pass for ever; null if there is no such state.</summary>
    /// <param name="product">Fully expanded, and without a counterexample.</param>
    public static Transition[]? Unforced(Net net, Product product)
    {
        if (!net.IsTimed || net.Transitions.All(transition => transition.IsFault || transition.Interval.Latest is not null))
        {
            return null;
        }

        return Enumerable.Range(0, product.Count)
            .Where(node => product.MovesOf(node).Length > 0 && product.AcceptsStaying(node))
            .Select(node => Candidates(net, product.Graph.MarkingOf(product.ClassOf(node))))
            .FirstOrDefault(candidates => candidates.All(transition => transition.Interval.Latest is null));
    }
}
