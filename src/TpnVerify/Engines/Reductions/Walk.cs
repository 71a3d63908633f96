using TpnVerify.Nets;

namespace TpnVerify.Engines.Reductions;

/// <summary>One run of the whole net, built a firing at a time.</summary>
internal sealed class Walk(Net net)
{
    public TimedState State { get; } = new(net);

    public List<int> Firings { get; } = [];

    /// <summary>The last moment at which an enabled transition can fire, or one before an open end; null if it has no bound.</summary>
    public Rational? LateMomentOf(int transition) => net.Transitions[transition].Interval is { Latest: { } latest } interval
        ? State.Now + (interval.LatestOpen ? (Rational.Max(interval.Earliest, State.ClockOf(transition)) + latest) / 2 : latest) - State.ClockOf(transition)
        : null;

    /// <summary>The first moment at which an enabled transition can fire, or one after an open start.</summary>
    public Rational EarlyMomentOf(int transition)
    {
        var (interval, clock) = (net.Transitions[transition].Interval, State.ClockOf(transition));
        return interval.HasStartedAt(clock) ? State.Now
            : State.Now - clock + (interval.EarliestOpen ? (interval.Earliest + (interval.Latest ?? (2 * interval.Earliest) + 1)) / 2 : interval.Earliest);
    }

    /// <summary>Waits until a time, and lists what can fire then.</summary>
    public int[] FirableAt(Rational time) =>
        State.TryWaitUntil(time) is null ? [.. State.EnabledTransitions().Where(transition => State.WhyNotFirable(transition) is null)] : [];

    public bool TryFire(int transition)
    {
        Firings.Add(transition);
        return State.Fire(transition) is null;
    }
}
