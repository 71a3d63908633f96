namespace TpnVerify.Verification;

/// <summary>How far a run has come. It is sent a few times a second during a search, and when a search or a part ends.</summary>
public sealed class RunProgress
{
    internal RunProgress()
    {
    }

    /// <summary>Whether a search is under way. Only then do its figures count.</summary>
    public bool IsSearching { get; internal init; }

    /// <summary>The state classes that the search has stored. A simulation stores none.</summary>
    public long Classes { get; internal init; }

    /// <summary>The firings that the search has followed or simulated.</summary>
    public long Firings { get; internal init; }

    /// <summary>The memory that the search holds.</summary>
    public long Bytes { get; internal init; }

    /// <summary>The time that the search has taken.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The cases of a suite, or the points of a sweep, that are done.</summary>
    public int PartsDone { get; internal init; }

    /// <summary>How many there are; 0 for a run that has no such parts.</summary>
    public int Parts { get; internal init; }
}
