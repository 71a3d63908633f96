using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>
/// Translates all the machines of a model together, since they share events. A step becomes a trigger, which only tests the marking,
/// a choice among its compound edges, and one firing that does all of it.
/// </summary>
internal static class Translator
{
    /// <summary>The highest priority in the rest of the model that leaves room for those of the steps.</summary>
    public const int MaxPriority = int.MaxValue - (2 * DraftNet.MaxParts);

    /// <returns>All places, the host's first, and the transitions that follow the host's.</returns>
    /// <exception cref="InputException">A machine has no translation.</exception>
    public static (List<Place> Places, List<Transition> Transitions) Translate(IReadOnlyList<Machine> machines, HostNet host, bool reduce)
    {
        var net = new DraftNet(machines, host);
        var phases = StatePhases.AddTo(net);
        var changes = new StateChanges(phases);
        var compounds = new CompoundEdgeFinder(net, phases, changes);
        var firing = new FiringBuilder(net);
        var steps = new StepBuilder(net, phases, compounds, firing);
        var triggers = new TriggerBuilder(net, phases);
        var events = new EventTranslator(net, compounds, triggers, steps, firing);

        net.Levels.MostGroups = events.MostGroups();
        new TimerTranslator(net, phases, triggers, steps).AddAll();
        AddUntriggeredEdges(net, triggers, steps);
        events.AddAll();
        InitialConfiguration.Mark(net, changes);
        new ActivityTranslator(net, phases, changes, steps).AddAll();
        return (net.Places, net.Finish(reduce ? SeriesFusion.Apply(net.Drafts) : net.Drafts));
    }

    private static void AddUntriggeredEdges(DraftNet net, TriggerBuilder triggers, StepBuilder steps)
    {
        Edge[] edges = [.. net.Edges.Where(edge => edge.IsUntriggered)];
        var rivals = TriggerBuilder.BySource(edges);
        foreach (var edge in edges)
        {
            var trigger = net.Lead(triggers.Trigger(edge, rivals, net.Levels.Untriggered));
            steps.Branch(trigger, steps.FirstStepOf(edge), steps.Commit);
        }
    }
}
