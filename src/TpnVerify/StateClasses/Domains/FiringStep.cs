namespace TpnVerify.StateClasses.Domains;

/// <summary>What a marking fixes about time: which transitions have a variable, and whether time may pass.</summary>
internal unsafe struct ClockSet
{
    /// <summary>The transition of each variable from 1 on. Variable 0 is the constant zero.</summary>
    public int* Transitions;

    /// <summary>The number of variables, with variable 0.</summary>
    public int Size;

    /// <summary>Whether a stopwatch holds each variable still; null in a net without stopwatches.</summary>
    public bool* Frozen;

    /// <summary>A [0, 0] transition is enabled and running.</summary>
    public bool Urgent;

    public ObserverCue Cue;

    public readonly bool IsRunning(int variable) => variable != 0 && (Frozen == null || !Frozen[variable]);
}

/// <summary>How one firing from one marking maps the old variables to the new. It serves every domain of that marking.</summary>
internal unsafe struct FiringStep
{
    /// <summary>For each new variable the old one whose clock it keeps, or 0.</summary>
    public int* Sources;

    /// <summary>Tables of the <see cref="DomainRule"/>'s own.</summary>
    public void* Tables;

    public int Size;

    /// <summary>The length of a domain after this step.</summary>
    public int Words;

    /// <summary>The cue of the marking after this step.</summary>
    public ObserverCue Cue;
}

/// <summary>An enabled transition of a marking. Its step and target are worked out when it first fires.</summary>
internal unsafe struct Move
{
    public FiringStep* Step;
    public uint Target;
    public int Transition;

    /// <summary>The transition's variable, or 0 if it has none.</summary>
    public int Variable;
}
