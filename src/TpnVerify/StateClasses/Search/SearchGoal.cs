using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <summary>What a search is for.</summary>
internal sealed record SearchGoal
{
    public IReadOnlyList<MarkingWatch> Watches { get; init; } = [];

    /// <summary>Adds an observer's clock to the classes, and collects what it reads.</summary>
    public Readings? Readings { get; init; }

    /// <summary>Sorts each successor. The paths of the search must then be unsorted, and it looks for no loops.</summary>
    public Symmetry? Symmetry { get; init; }

    /// <summary>No trace is wanted, so a large search may free the classes that it has expanded.</summary>
    public bool CountsOnly { get; init; }

    /// <summary>Whether a class inside another may be dropped.</summary>
    public bool Inclusion { get; init; }

    /// <summary>How many classes to search in a net known to be unbounded, in case it still shows what is looked for.</summary>
    public int ClassesWhenUnbounded { get; init; }
}
