using TpnVerify.Nets;

namespace TpnVerify.Testing.Oracles;

/// <summary>A concrete state: a marking, and a clock for each transition. A disabled transition's clock is 0.</summary>
internal sealed record ClockState(OracleRule Rule, int[] Marking, Rational[] Clocks) : IOracleState
{
    public string Key => $"{OracleGraph.KeyOf(Marking)}|{string.Join(',', Clocks)}";

    public static ClockState Initial(Net net)
    {
        var rule = new OracleRule(net);
        return new ClockState(rule, rule.InitialMarking(), new Rational[net.Transitions.Count]);
    }

    /// <summary>Null when the wait would pass a latest time, or the run has left a scope.</summary>
    public ClockState? Wait(Rational delay)
    {
        if (delay.Sign > 0 && !Rule.IsInScope(Marking))
        {
            return null;
        }

        Rational[] clocks = [.. Clocks];
        foreach (int transition in Running())
        {
            var (interval, clock) = (Rule.Net.Transitions[transition].Interval, clocks[transition] + delay);
            if (interval.Latest is { } latest && (clock > latest || (clock == latest && interval.LatestOpen)))
            {
                return null;
            }

            // Without a latest time, all values past the earliest are alike. Capping them keeps a search finite.
            var cap = interval.Earliest + (interval.EarliestOpen ? 1 : 0);
            clocks[transition] = interval.Latest is null && clock > cap ? cap : clock;
        }

        return this with { Clocks = clocks };
    }

    public IEnumerable<int> Firable()
    {
        int[] ready = Rule.IsInScope(Marking) ? [.. Running().Where(IsReady)] : [];
        return ready.Where(transition => !ready.Any(other => Rule.Outranks(other, transition)));
    }

    public ClockState Fire(int transition)
    {
        var (marking, persistent) = Rule.Fire(transition, Marking);
        return new ClockState(Rule, marking, [.. Clocks.Select((clock, owner) => persistent.Contains(owner) ? clock : Rational.Zero)]);
    }

    private IEnumerable<int> Running() => Rule.Enabled(Marking).Where(transition => Rule.IsRunning(transition, Marking));

    private bool IsReady(int transition)
    {
        var interval = Rule.Net.Transitions[transition].Interval;
        return Clocks[transition] > interval.Earliest || (Clocks[transition] == interval.Earliest && !interval.EarliestOpen);
    }
}
