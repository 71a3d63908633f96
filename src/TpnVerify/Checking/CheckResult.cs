using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Checking;

/// <summary>What is known of a property.</summary>
public enum Verdict
{
    /// <summary>Neither proved nor refuted. Never treat it as safe.</summary>
    Unknown,

    /// <summary>Proved, or under simulation accepted at the stated confidence.</summary>
    Holds,

    /// <summary>Refuted.</summary>
    Violated,
}

/// <summary>The verdict on one property, with its evidence.</summary>
public sealed record PropertyResult
{
    internal PropertyResult(Property property, Verdict verdict) => (Property, Verdict) = (property, verdict);

    /// <summary>Its name in the model, or its text if it has none.</summary>
    public string Name => Property.Name;

    /// <summary>Whether it holds.</summary>
    public Verdict Verdict { get; }

    /// <summary>The counterexample, or the witness of a reachable condition. It has been replayed on the net.</summary>
    public Trace? Trace { get; internal init; }

    /// <summary>Why the verdict is unknown, or what the trace alone does not show.</summary>
    public string? Reason { get; internal init; }

    /// <summary>For a missed deadline: when it started and when it expired, on the trace's clock.</summary>
    public MissedDeadline? Deadline { get; internal init; }

    internal Property Property { get; init; }

    /// <summary>For a deadline, bound or inequality that holds, if the search measured it.</summary>
    internal Slack? Slack { get; init; }
}

/// <summary>The trace's run can go on past <paramref name="Expired"/> without the response that was due by then.</summary>
public sealed record MissedDeadline(Rational Started, Rational Expired);

/// <summary>A measure is finite, unbounded or unknown.</summary>
public sealed record MeasureResult
{
    internal MeasureResult(Measure measure) => Measure = measure;

    /// <summary>Its name in the model, or its text if it has none.</summary>
    public string Name => Measure.Name;

    /// <summary>The exact value in SI units; null when it is unbounded or unknown.</summary>
    public Rational? Value { get; internal init; }

    /// <summary>Whether runs exceed every finite value.</summary>
    public bool Unbounded { get; internal init; }

    /// <summary>Whether it has a value or is unbounded.</summary>
    public bool IsKnown => Value is not null || Unbounded;

    /// <summary>Whether some run has exactly this value. Otherwise runs only come arbitrarily close to it.</summary>
    public bool Attained { get; internal init; }

    /// <summary>A replayed run that attains or approaches the value, or shows why it is unbounded.</summary>
    public Trace? Trace { get; internal init; }

    /// <summary>Why the value is unknown or unbounded, or what the trace alone does not show.</summary>
    public string? Reason { get; internal init; }

    internal Measure Measure { get; }
}

/// <summary>The verdicts and measures of a model.</summary>
public sealed record CheckResult
{
    internal CheckResult()
    {
    }

    /// <summary>In the order in which the properties were given.</summary>
    public IReadOnlyList<PropertyResult> Properties { get; internal init; } = [];

    /// <summary>In the order in which the measures were given.</summary>
    public IReadOnlyList<MeasureResult> Measures { get; internal init; } = [];

    /// <summary>
    /// For each scope of the model, whether every run stays in it, and else a run that leaves it. Unless all hold, no claim about all runs
    /// holds and no measure is known.
    /// </summary>
    public IReadOnlyList<PropertyResult> Scopes { get; internal init; } = [];

    /// <summary>Signs that a proof may be empty, and what was left out.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What left a result undecided; null when all are decided.</summary>
    public Stop? Stop { get; internal init; }

    /// <summary>Whether every property and measure is decided.</summary>
    public bool Complete => Stop is null;

    /// <summary>The most distinct faults that a run was allowed.</summary>
    public int FaultsAllowed { get; internal init; }

    /// <summary>The kind of state class that the net called for.</summary>
    public Abstraction Abstraction { get; internal init; }

    /// <summary>The state classes stored, over all searches.</summary>
    public long Classes { get; internal init; }

    /// <summary>The reductions on which a verdict rests.</summary>
    internal Reduction Reductions { get; init; }

    /// <summary>What the pass over the reachable markings saw, if that was asked for.</summary>
    internal Census? Census { get; init; }
}
