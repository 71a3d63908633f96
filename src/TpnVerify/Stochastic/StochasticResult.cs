using TpnVerify.Checking;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Stochastic;

/// <summary>A measure's value with its error interval, in SI units. What is not known, or is infinite, is null.</summary>
public sealed record MeasureEstimate
{
    internal MeasureEstimate(Measure measure, Estimate estimate) => (Measure, Estimate) = (measure, estimate);

    /// <summary>Its name in the model, or its text if it has none.</summary>
    public string Name => Measure.Name;

    /// <summary>The best estimate.</summary>
    public double? Value => Finite(Estimate.Value);

    /// <summary>The lower end of the error bound, or of the confidence interval.</summary>
    public double? Low => Finite(Estimate.Low);

    /// <summary>The upper end.</summary>
    public double? High => Finite(Estimate.High);

    /// <summary>Whether the value is infinite.</summary>
    public bool Unbounded => double.IsPositiveInfinity(Estimate.Value);

    /// <summary>Why the value is missing, or should not be relied on.</summary>
    public string? Reason => Estimate.Doubt;

    /// <summary>
    /// For a rate of events in a model with units: the highest level, from 0 to 4, whose tolerable rate the whole interval meets when it
    /// is counted per hour of service.
    /// </summary>
    public int? SafetyIntegrityLevel => Reason is null && ServiceRate is { } rate && double.IsFinite(rate.High) ? HazardRates.LevelOf(rate.High) : null;

    /// <summary>For a rate of events: the same per second of service.</summary>
    internal Estimate? ServiceRate { get; init; }

    internal Measure Measure { get; }

    internal Estimate Estimate { get; }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}

/// <summary>The rates and probabilities of a model, and the verdicts on their bounds.</summary>
public sealed record StochasticResult
{
    internal StochasticResult()
    {
    }

    /// <summary>In the order in which the measures were given.</summary>
    public IReadOnlyList<MeasureEstimate> Measures { get; internal init; } = [];

    /// <summary>The bounds on measures, in the order in which they were given.</summary>
    public IReadOnlyList<PropertyResult> Properties { get; internal init; } = [];

    /// <summary>For each scope of the model, whether every run stays in it, faults included. Unless all hold, no result is known.</summary>
    public IReadOnlyList<PropertyResult> Scopes { get; internal init; } = [];

    /// <summary>What to know before relying on the results, and what was left out.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What left a result short of its precision, or a bound undecided; null when all are met.</summary>
    public Stop? Stop { get; internal init; }

    /// <summary>Whether every result is as precise as was asked, and every bound decided.</summary>
    public bool Complete => Stop is null;

    /// <summary>The firings simulated.</summary>
    public long Events { get; internal init; }

    /// <summary>The tangible states solved.</summary>
    public long States { get; internal init; }

    /// <summary>The markings, left in no time, that the solver removed.</summary>
    public long VanishingStates { get; internal init; }
}
