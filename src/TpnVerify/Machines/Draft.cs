using TpnVerify.Nets;

namespace TpnVerify.Machines;

/// <summary>An auxiliary place that passes control on within one step. No expression reads it, and time never passes while it is marked.</summary>
internal sealed class Relay(string name)
{
    public string Name { get; } = name;
}

/// <summary>A transition whose relays are not yet places. One that marks a relay changes nothing else.</summary>
internal sealed class Draft(Transition transition, Relay? from, Relay? to)
{
    public Transition Transition { get; set; } = transition;

    public Relay? From { get; } = from;

    public Relay? To { get; set; } = to;

    /// <summary>The timers of inner states, which this one outranks.</summary>
    public List<Draft> Above { get; } = [];
}
