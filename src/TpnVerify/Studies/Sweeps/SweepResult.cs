using TpnVerify.Checking;

namespace TpnVerify.Studies.Sweeps;

internal enum SweepOutcome
{
    /// <summary>The point has properties, and all of them hold.</summary>
    Holds,

    /// <summary>It has measures only, and all are known.</summary>
    Measured,
    Violated,
    Unknown,

    /// <summary>It has measures only, and a limit left an interval wider than was asked.</summary>
    Imprecise,
    Failed,

    /// <summary>It was not run to its end.</summary>
    Missing,
}

/// <param name="Result">Null if it was not run to its end.</param>
internal sealed record SweepRow(SweepPoint Point, PointResult? Result)
{
    public SweepOutcome Outcome => Result switch
    {
        null => SweepOutcome.Missing,
        { Error: not null } => SweepOutcome.Failed,
        _ when Worst == Verdict.Violated => SweepOutcome.Violated,
        _ when Worst == Verdict.Unknown => SweepOutcome.Unknown,
        { Properties.Count: > 0 } => SweepOutcome.Holds,
        _ when IsComplete => SweepOutcome.Measured,
        _ => Result.Measures.Count > 0 && Result.Measures.All(measure => measure.Value is not null) ? SweepOutcome.Imprecise : SweepOutcome.Unknown,
    };

    /// <summary>Every property is decided, and every measure is as precise as was asked.</summary>
    public bool IsComplete => Result is { Error: null, Stop: null }
        && Result.Properties.All(property => property.Verdict != Verdict.Unknown)
        && Result.Measures.All(measure => measure is not { Value: null, Exact: null, Unbounded: false });

    /// <summary>Why it is not complete; null if it is.</summary>
    public string? Gap => IsComplete ? null
        : Result is null ? "the point was not run to its end"
        : Result.Error ?? Result.Stop?.Message ?? Result.Properties.FirstOrDefault(property => property.Verdict == Verdict.Unknown)?.Reason ?? "a result is unknown";

    private Verdict Worst => Verdicts.Worst(Result!.Properties.Select(property => property.Verdict));

    public PointVerdict? Property(string name) => Result?.Properties.FirstOrDefault(property => property.Name == name);

    public PointMeasure? Measure(string name) => Result?.Measures.FirstOrDefault(measure => measure.Name == name);
}

/// <summary>A row for each point of the study. A parameter may add or remove properties and measures, so not every row has them all.</summary>
internal sealed class SweepResult(SweepStudy study, IReadOnlyList<SweepRow> rows)
{
    public SweepStudy Study => study;

    public IReadOnlyList<SweepRow> Rows => rows;

    public IReadOnlyList<string> Properties { get; } = [.. rows.SelectMany(row => row.Result?.Properties ?? []).Select(property => property.Name).Distinct()];

    /// <summary>Each as it first appears.</summary>
    public IReadOnlyList<PointMeasure> Measures { get; } = [.. rows.SelectMany(row => row.Result?.Measures ?? []).DistinctBy(measure => measure.Name)];

    public bool IsComplete => rows.All(row => row.IsComplete);

    /// <summary>Those of the points, each once, with the first point that has it unless all do.</summary>
    public IEnumerable<string> Warnings => rows
        .SelectMany(row => (row.Result?.Warnings ?? []).Distinct(), (row, warning) => (row.Point, Text: warning))
        .GroupBy(entry => entry.Text, entry => entry.Point)
        .Select(points => points.Count() == rows.Count ? points.Key
            : $"at {points.First().Label}{(points.Count() > 1 ? $" and {points.Count() - 1} more" : "")}: {points.Key}");

    public int Count(SweepOutcome outcome) => rows.Count(row => row.Outcome == outcome);
}
