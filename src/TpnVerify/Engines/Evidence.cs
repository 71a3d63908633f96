using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines;

/// <summary>What an engine has found about an <see cref="Obligation"/>. Firings count only once the planner has timed and replayed them.</summary>
internal abstract record Evidence
{
    /// <summary>The reductions that it rests on.</summary>
    public Reduction By { get; init; }
}

/// <summary>No run does what the obligation asks about.</summary>
internal sealed record Proof : Evidence
{
    /// <summary>For a deadline: the longest observation, if it was measured.</summary>
    public Rational? LongestWait { get; init; }

    /// <summary>For a formula: transitions of which the proof needs one to fire, although no upper bound forces any to.</summary>
    public IReadOnlyList<Transition> Unforced { get; init; } = [];
}

/// <summary>The engine has given up. Another may still answer.</summary>
internal sealed record Inconclusive(Stop Stop) : Evidence
{
    /// <summary>When runs leave a scope: the most extreme marking or wait up to there. What follows could only be more extreme.</summary>
    public Evidence? WithinScopes { get; init; }
}

/// <summary>Firings that end in the target.</summary>
internal sealed record Witness(IReadOnlyList<int> Firings) : Evidence;

/// <summary>Firings of the net that may end in the target. If they do not, they are dropped.</summary>
internal sealed record Candidate(IReadOnlyList<int> Firings) : Evidence;

/// <summary>Firings whose last has an update that fails.</summary>
internal sealed record FailedUpdate(IReadOnlyList<int> Firings, RangeError Error) : Evidence;

/// <summary>A loop that adds tokens each time round.</summary>
internal sealed record Pumping(Growth Growth) : Evidence;

/// <summary>Firings that end in a marking with the most extreme value.</summary>
internal sealed record ExtremeMarking(IReadOnlyList<int> Firings, Rational Value) : Evidence;

/// <summary>Firings whose last observation has the most extreme length.</summary>
internal sealed record ExtremeWait(IReadOnlyList<int> Firings, Rational Value) : Evidence
{
    /// <summary>If runs only approach the value: how near the one that is shown comes. Else zero.</summary>
    public Rational Shortfall { get; init; }

    /// <summary>The observation is still running after the last firing, and lasts until time stops.</summary>
    public bool StopsTime { get; init; }
}

/// <summary>Firings after which an observation can run past its deadline.</summary>
internal sealed record LateWait(IReadOnlyList<int> Firings) : Evidence;

/// <summary>Firings after which an observation is running, and time can pass for ever.</summary>
internal sealed record IdleWait(IReadOnlyList<int> Firings) : Evidence;

/// <summary>A loop that takes time, and can repeat for ever while an observation runs.</summary>
internal sealed record EndlessWait(Lasso Lasso) : Evidence;

/// <summary>Firings after which a transition can never fire, or with no transition the initial marking never return.</summary>
internal sealed record CutOff(IReadOnlyList<int> Firings, int? Transition) : Evidence;

/// <param name="LoopStart">As in <see cref="Trace.LoopStart"/>.</param>
/// <param name="LostAfter">The number of firings after which nothing can save the formula, if that is known.</param>
internal sealed record ViolatingRun(IReadOnlyList<int> Firings, int? LoopStart, int? LostAfter) : Evidence
{
    /// <summary>The number of firings before the first step that only waits, if it has one.</summary>
    public int? FirstWait { get; init; }

    /// <summary>It ends by waiting for ever, where no upper bound forces a firing.</summary>
    public bool WaitsForEver { get; init; }
}

/// <summary>What a search of every state saw.</summary>
/// <param name="Unfired">The transitions that are meant to fire, and never do.</param>
internal sealed record Coverage(IReadOnlyList<int> Unfired) : Evidence
{
    /// <summary>Transitions that can fire in a cycle for ever while time may not pass.</summary>
    public IReadOnlyList<int>? ZenoCycle { get; init; }

    /// <summary>What cut the search for such a cycle short.</summary>
    public Stop? Stop { get; init; }
}

internal sealed record CensusTaken(Census Census) : Evidence;
