using TpnVerify.Nets;

namespace TpnVerify.StateClasses;

/// <summary>How the states of a net are gathered into classes.</summary>
public enum Abstraction
{
    /// <summary>No transition needs a clock, so a class is a marking.</summary>
    Markings,

    /// <summary>The linear state classes of Berthomieu and Diaz.</summary>
    FiringDomains,

    /// <summary>Zones of clock values, for priorities that depend on time. Exact.</summary>
    ClockZones,

    /// <summary>Zones around the clock values of a net with stopwatches. They may hold states that no run reaches.</summary>
    ApproximateZones,
}

internal static class Abstractions
{
    /// <summary>A higher transition that starts at once blocks whenever it is enabled, which the marking alone decides.</summary>
    public static Abstraction For(Net net)
    {
        if (net.Transitions.All(transition => transition.Interval is { IsAnytime: true } or { IsImmediate: true }))
        {
            return Abstraction.Markings;
        }

        if (net.HasStopwatches)
        {
            return Abstraction.ApproximateZones;
        }

        var outranking = net.Transitions.Where((_, index) => net.Rule.Priorities.OutranksAny(index));
        return outranking.All(higher => higher.Interval.StartsAtOnce) ? Abstraction.FiringDomains : Abstraction.ClockZones;
    }
}
