using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Grid;
using TpnVerify.Text;
using static System.FormattableString;

namespace TpnVerify.Studies.Sweeps;

/// <summary>What a sweep runs at each point.</summary>
public enum SweepRun
{
    /// <summary>The properties and measures over all timings.</summary>
    Check,

    /// <summary>The rates and probabilities, numerically.</summary>
    Solve,

    /// <summary>The rates and probabilities, by simulation.</summary>
    Simulate,
}

/// <summary>One analysis at every point of a grid. A point's result depends on no other point, so they may run anywhere, in any order.</summary>
/// <param name="load">Loads the nominal model again with more settings.</param>
internal sealed class SweepStudy(Model nominal, IReadOnlyList<GridAxis> axes, SweepRun run, Func<IEnumerable<string>, Model> load)
{
    public Model Nominal => nominal;

    public IReadOnlyList<GridAxis> Axes => axes;

    public SweepRun Run => run;

    public IReadOnlyList<SweepPoint> Points { get; } = SweepPoint.ProductOf(axes);

    /// <summary>They apply to each point.</summary>
    public required AnalysisOptions Limits { get; init; }

    public SimulationOptions Simulation { get; init; } = new();

    public int Faults { get; init; }

    /// <summary>The options with which the model was loaded, a line each.</summary>
    public IReadOnlyList<string> Loading { get; init; } = [];

    /// <summary>The limits that end a point sooner or later, but change no result that was reached.</summary>
    public string Resources => Invariant($"timeout {Limits.Timeout?.TotalSeconds ?? double.PositiveInfinity} s, memory {(object?)Limits.MaxMemory ?? "default"}");

    /// <summary>All that a point's result rests on besides the point, as lines of "what: value".</summary>
    public IEnumerable<string> Basis =>
    [
        $"TpnVerify: {typeof(SweepStudy).Assembly.GetName().Version!.ToString(3)}, build {typeof(SweepStudy).Module.ModuleVersionId}",
        .. nominal.Inputs.Select(input => $"{Path.GetFileName(input.Path)}: {input.Sha256}"),
        .. Loading,
        $"--run: {run}", Invariant($"--faults: {Faults}"), Invariant($"--max-classes: {Limits.MaxClasses}"),
        Invariant($"--seed: {Simulation.Seed}"), Invariant($"--confidence: {Simulation.Confidence}"), Invariant($"--precision: {Simulation.Precision}"),
        Invariant($"--events: {Simulation.MaxEvents}"), $"--rare: {Simulation.Rare}",
    ];

    /// <summary>Has 53 bits, so that it survives a reader of JSON whose numbers are doubles.</summary>
    public static ulong SeedOf(ulong seed, SweepPoint point) =>
        BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{seed} {point.Key}")))) >> 11;

    /// <exception cref="InputException">The model asks nothing that this analysis answers.</exception>
    public void RequireQuestion(Model model)
    {
        bool isStochastic = run != SweepRun.Check;
        if (!model.Properties.Any(property => property.IsStochastic == isStochastic) && !model.Measures.Any(measure => measure.IsStochastic == isStochastic))
        {
            throw isStochastic
                ? new InputException(SourceLocation.StartOf(model.Path), "there is no rate or probability to estimate", "add --measure \"steady(CONDITION)\", or use --run check")
                : new InputException(SourceLocation.StartOf(model.Path), "there is nothing for 'check' to decide", "add --property \"never CONDITION\", or use --run solve or simulate");
        }
    }

    /// <exception cref="InputException">The files are no longer those that the sweep began with.</exception>
    public void RequireUnchanged()
    {
        Model? now;
        try
        {
            now = load([]);
        }
        catch (InputException)
        {
            now = null;
        }

        if (now is null || !now.Inputs.SequenceEqual(nominal.Inputs))
        {
            throw Changed(nominal.Inputs.Except(now?.Inputs ?? []).FirstOrDefault()?.Path ?? nominal.Path);
        }
    }

    /// <returns>Null if it was interrupted.</returns>
    /// <exception cref="InputException">The model's files have changed.</exception>
    public PointResult? Analyse(SweepPoint point, AnalysisOptions options)
    {
        var (model, result) = Attempt(point, options);
        if (options.Cancellation.IsCancellationRequested)
        {
            return null;
        }

        if (model is null && result.Stop is null)
        {
            RequireUnchanged();
        }
        else if (model?.Inputs.Except(nominal.Inputs).FirstOrDefault() is { } other)
        {
            throw Changed(other.Path);
        }

        return result;
    }

    private static InputException Changed(string path) => new(
        SourceLocation.StartOf(path), "the model or a file that it reads changed during the sweep",
        "the finished points are kept: undo the change and run the sweep again to resume, or run it now to start on the new model");

    private static PointVerdict Of(PropertyResult result) => new(result.Name, result.Verdict) { Reason = result.Reason, Trace = result.Trace, Deadline = result.Deadline };

    private static PointMeasure Of(Measure measure) => new(measure.Name, measure.Text, measure.Unit.Symbol, measure.Unit.Factor) { By = (measure.Query as Chance)?.By };

    private static PointResult Of(CheckResult check) => new(
        [.. check.Properties.Select(Of)],
        [
            .. check.Measures.Select(bound => Of(bound.Measure) with
            {
                Value = bound.Value?.ToDouble() is { } value && double.IsFinite(value) ? value : null, Exact = bound.Value, Unbounded = bound.Unbounded, Reason = bound.Reason,
            }),
        ],
        check.Warnings)
    {
        Stop = check.Stop,
    };

    private static PointResult Of(StochasticResult rates) => new(
        [.. rates.Properties.Select(Of)],
        [
            .. rates.Measures.Select(rate => Of(rate.Measure) with
            {
                Value = rate.Value, Low = rate.Low, High = rate.High, Unbounded = rate.Unbounded, Sil = rate.SafetyIntegrityLevel, Reason = rate.Reason,
            }),
        ],
        rates.Warnings)
    {
        Stop = rates.Stop,
    };

    private (Model? Model, PointResult Result) Attempt(SweepPoint point, AnalysisOptions options)
    {
        Model? model = null;
        var nothing = new PointResult([], [], []);
        try
        {
            var clock = Stopwatch.StartNew();
            model = load(point.Coordinates.Select(entry => entry.At.Setting));
            RequireQuestion(model);
            var result = Analyse(model, SeedOf(Simulation.Seed, point), options with { TimeSpent = options.TimeSpent + clock.Elapsed });

            // A result names one stop only, which may hide that the time ran out as well.
            bool isLimited = result.Stop is { } stop && (stop.Reason is StopReason.Timeout or StopReason.MemoryLimit || options.TimeSpent + clock.Elapsed >= options.Timeout);
            var warnings = model.Warnings.Select(warning => warning.Message).Except(nominal.Warnings.Select(warning => warning.Message));
            return (model, result with { Warnings = [.. warnings, .. result.Warnings], StoppedUnder = isLimited ? Resources : null });
        }
        catch (InputException refusal)
        {
            return (model, nothing with { Error = refusal.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).ToString() });
        }
        catch (SearchStoppedException stopped)
        {
            return (model, nothing with { Stop = stopped.Stop, StoppedUnder = Resources });
        }
        catch (OutOfMemoryException)
        {
            return (model, nothing with { Stop = new Stop(StopReason.MemoryLimit, "the machine's memory ran out"), StoppedUnder = Resources });
        }
        catch (Exception defect)
        {
            return (model, nothing with { Error = $"internal error, a defect in TpnVerify: {defect.GetType().Name}: {defect.Message}", IsDefect = true });
        }
    }

    private PointResult Analyse(Model model, ulong seed, AnalysisOptions options)
    {
        if (run != SweepRun.Simulate)
        {
            return run == SweepRun.Check ? Of(Checker.Check(model, options, Faults)) : Of(Solver.Solve(model, options));
        }

        var rates = Simulator.Simulate(model, Simulation with { Seed = seed, Limits = options });
        return Of(rates) with { Seed = seed, Events = rates.Events };
    }
}
