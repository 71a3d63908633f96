namespace TpnVerify.StateClasses;

/// <summary>The resources that an analysis may use. Reaching a limit gives an incomplete result, never an exception.</summary>
public sealed record AnalysisOptions
{
    /// <summary>Results do not depend on it. The default is all cores.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most state classes that one search stores. No limit by default.</summary>
    public long? MaxClasses { get; init; }

    /// <summary>The most bytes that the searches store at one time. The default is three quarters of the machine's memory.</summary>
    public long? MaxMemory { get; init; }

    /// <summary>The time allowed for the whole analysis. No limit by default.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether a check may use slicing, symmetry and other reductions, which change no verdict. They are on by default.</summary>
    public bool UseReductions { get; init; } = true;

    /// <summary>Stops the analysis, which then returns what it knows.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Told a few times a second how a long search is going.</summary>
    internal IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>How much of the timeout the earlier analyses of a study have used.</summary>
    internal TimeSpan TimeSpent { get; init; }

    /// <summary>Whether to note, on the way, what only a report shows: the <see cref="Census"/>, and how near each hazard comes.</summary>
    internal bool TakesCensus { get; init; }

    internal EngineTuning Tuning { get; init; } = new();
}

/// <summary>How far a search has come: what it has stored, in how many bytes, and after how long.</summary>
internal sealed record SearchProgress(long Classes, long Edges, long Bytes, TimeSpan Elapsed);

/// <summary>Switches that must not change a verdict; tests turn them to compare the engine's paths.</summary>
internal sealed record EngineTuning
{
    /// <summary>The widest vectors to use: 512, 256, 128, or 0 for the scalar path.</summary>
    public int VectorBits { get; init; } = 512;

    /// <summary>Whether to use vectors of that width even if the processor lacks them, so that .NET emulates them.</summary>
    public bool EmulatesVectors { get; init; }

    /// <summary>The narrowest bound to use, in bytes: 1, 2, 4 or 8.</summary>
    public int MinBoundBytes { get; init; } = 1;

    /// <summary>Whether to use clock zones even where firing domains would do. It changes the number of classes.</summary>
    public bool Zones { get; init; }

    /// <summary>Whether a check drops a class that another one contains.</summary>
    public bool Inclusion { get; init; } = true;

    public Reduction Reductions { get; init; } = ~Reduction.None;

    /// <summary>A search this small takes no longer than looking for reductions would.</summary>
    public int ClassesBeforeReductions { get; init; } = 20_000;

    /// <summary>The steps that the reductions may take before the search of the whole net gets its share of the turns.</summary>
    public long ReductionHeadStart { get; init; } = 1 << 24;

    /// <summary>Merging the classes of a marking can save at most this factor, so it is not tried below it.</summary>
    public int ClassesPerCrowdedMarking { get; init; } = 2;

    /// <summary>The classes that a thread takes at a time. At 1, even a tiny net is shared among threads.</summary>
    public int ChunkSize { get; init; } = 256;

    /// <summary>How long after a timeout or an interruption the runs that were found may still be timed and replayed.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>Called whenever the analysis asks whether to stop, so that a test can stop it at an exact point.</summary>
    public Action? OnPoll { get; init; }
}
