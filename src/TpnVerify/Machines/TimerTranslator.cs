using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Translates the edges that a timer or a fault triggers.</summary>
internal sealed class TimerTranslator(DraftNet net, StatePhases phases, TriggerBuilder triggers, StepBuilder steps)
{
    public void AddAll()
    {
        Edge[] edges = [.. net.Edges.Where(edge => edge.Timer is not null || edge.IsFault)];
        var timers = edges.ToDictionary(edge => edge, AddTimer);

        // A random delay may end at any time, so to a check it would block the inner timers for good.
        var winners = TriggerBuilder.BySource(edges.Where(edge => edge is { IsFault: false, Timer.IsFixed: true }));
        foreach (var edge in edges.Where(edge => !edge.IsFault))
        {
            var around = TriggerBuilder.Around(edge).SelectMany(state => winners[state]);
            foreach (var outer in around.Where(outer => outer.Priority == edge.Priority))
            {
                net.Spend(1, edge.Sources[0]);
                timers[outer].Above.Add(timers[edge]);
            }
        }
    }

    private Draft AddTimer(Edge edge)
    {
        var duration = edge.Timer ?? new Duration(Interval.Anytime, null);
        var plain = DraftNet.Timed(net.Immediate(edge.Name, edge.Sources[0], edge.At, 0), duration, edge.Priority);
        if (!phases.Spent.TryGetValue(edge, out int spent))
        {
            var trigger = net.Lead(plain with { Arcs = triggers.TestsOf(edge), Guard = edge.Guard, IsFault = edge.IsFault });
            steps.Branch(trigger, steps.FirstStepOf(edge), steps.Commit);
            return trigger;
        }

        Arc[] tests = [.. triggers.TestsOf(edge), new Arc(ArcKind.Inhibitor, spent)];
        var timer = net.Lead(plain with { Name = $"{edge.Name} (timer)", Arcs = tests });
        var taken = net.Lead(net.Sequel(plain, "") with { Guard = edge.Guard }, timer.To);
        steps.Branch(taken, steps.FirstStepOf(edge), steps.Commit);
        var lapse = net.Sequel(plain, " (lapses)") with { Guard = new Not(edge.Guard!), IsAuxiliary = true };
        steps.Commit(net.Lead(lapse, timer.To), new Effect { Given = { spent } });
        return timer;
    }
}
