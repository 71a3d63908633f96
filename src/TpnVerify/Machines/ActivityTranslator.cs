using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Translates the durations of entries, exits and 'do'.</summary>
internal sealed class ActivityTranslator(DraftNet net, StatePhases phases, StateChanges changes, StepBuilder steps)
{
    /// <summary>Runs last, when it is known towards which targets each state is entered.</summary>
    public void AddAll()
    {
        foreach (var state in net.AllStates)
        {
            if (phases.Entering.TryGetValue(state, out var entering))
            {
                AddEntry(state, entering.Place, entering.Targets);
            }

            if (phases.Done.TryGetValue(state, out int done))
            {
                var doing = steps.Phase(state, "do", state.Do, [.. phases.Settled(state), new Arc(ArcKind.Inhibitor, done)]);
                steps.Commit(net.Lead(doing), new Effect { Given = { done } });
            }

            if (phases.LeavingAround(state.Parent!).Select(net.ValueOf).ToArray() is { Length: > 0 } outer)
            {
                net.Spend(outer.Length, state);
                var exit = steps.Phase(
                    state, "exit", state.Exit, [new Arc(ArcKind.Read, state.Place), .. StatePhases.NoInnerState(state)]);
                var lead = net.Lead(exit with { Guard = Guards.Any(outer), IsAuxiliary = true });
                steps.Commit(lead, changes.LeaveAlone(state, isActive: true, new Effect()));
            }
        }
    }

    private void AddEntry(Vertex state, int entering, List<Vertex[]> targets)
    {
        var timer = net.Lead(
            steps.Phase(state, "entry", state.Entry, [new Arc(ArcKind.Read, entering), .. phases.NotLeaving(state)]));
        foreach (var (index, towards) in targets.Index())
        {
            var effect = new Effect { Cleared = { entering } };
            state.Children.ForEach(region => changes.Enter(region, towards, effect));
            net.Spend(effect.Size, state);
            var guard = targets.Count == 1
                ? null
                : new Comparison(net.ValueOf(entering), Relation.Equal, new Constant(index + 1));
            var entered = net.Sequel(timer.Transition, CompoundEdge.Towards(towards.Length > 0 ? towards : [state]));
            steps.Commit(net.Lead(entered with { Guard = guard, IsAuxiliary = true }, timer.To), effect);
        }
    }
}
