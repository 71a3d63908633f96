using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Asks for one analysis at every point of a grid.</summary>
/// <param name="vary">Each parameter with its values, as in "travel=1s..10s:0.5s". Every combination is run.</param>
/// <param name="folder">Where each point is saved. The same request resumes there.</param>
public sealed class SweepRequest(ModelSource source, SweepRun analysis, IReadOnlyList<string> vary, string folder)
    : AnalysisRequest
{
    /// <summary>For a check, the most distinct faults in a run.</summary>
    public int Faults { get; init; }

    /// <summary>For a simulation. Each point's seed follows from this one's and from its values.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>The time allowed for each point.</summary>
    public TimeSpan? TimeoutEach { get; init; }

    /// <summary>Has other processes run the missing points, and returns when they have ended. By default this one runs them.</summary>
    public Action<SweepTasks>? Dispatch { get; init; }

    /// <summary>In such a process, the one point to run: <see cref="SweepTasks.Fingerprint"/>, a colon and the point's index.</summary>
    public string? Task { get; init; }

    internal string Folder => folder;

    internal override SweepResponse Answer(VerbRun run) => Load(run).Run();

    internal SweepLoop Load(VerbRun run)
    {
        if (vary.Count == 0)
        {
            throw Usage.Error("sweep needs a parameter to vary", "add --vary NAME=A..B:STEP or --vary NAME=A,B,C");
        }

        var model = run.Load(source);
        var limits = run.Options with { Timeout = TimeoutEach ?? run.Options.Timeout, TakesCensus = false };
        var axes = run.ReadGrid(model, vary);
        var study = new SweepStudy(model, axes, analysis, settings => run.LoadQuietly(source.With(settings)))
        {
            Limits = limits,
            Simulation = Simulation with { Limits = limits },
            Faults = Faults,
            Loading =
            [
                .. source.Options.Settings.Select(text => $"--set: {text}"),
                .. source.Options.Properties.Select(text => $"--property: {text}"),
                .. source.Options.PropertyFiles.Select(path => $"--properties: {Path.GetFileName(path)}"),
                .. source.Options.Measures.Select(text => $"--measure: {text}"),
            ],
        };
        study.RequireQuestion(model);
        return new SweepLoop(this, run, study);
    }
}

/// <summary>A sweep's results.</summary>
public sealed class SweepResponse : VerbResponse
{
    internal SweepResponse(SweepResult result, Stop? stop)
        : base(Conclusions.Worst(result.Rows.Select(Conclusion? (row) => SweepPointResult.ConclusionOf(row))), stop) =>
        Result = result;

    /// <summary>In the order of the grid, in which the last parameter changes fastest.</summary>
    public IReadOnlyList<SweepPointResult> Points => [.. Result.Rows.Select(row => new SweepPointResult(row))];

    internal SweepResult Result { get; }
}

/// <summary>What was found at one point of a sweep.</summary>
public sealed class SweepPointResult
{
    private readonly SweepRow _row;

    internal SweepPointResult(SweepRow row) => _row = row;

    /// <summary>The value of each varied parameter, in SI units.</summary>
    public IReadOnlyDictionary<string, Rational> Values =>
        _row.Point.Coordinates.ToDictionary(entry => entry.Axis.Name, entry => entry.At.Value);

    /// <summary>On this point alone.</summary>
    public Conclusion Conclusion => ConclusionOf(_row);

    /// <summary>Why something is unknown here; null if nothing is.</summary>
    public string? Reason => _row.Gap;

    /// <summary>A measure's value in SI units; null if it is unknown or infinite, or the point has no such measure.</summary>
    public double? ValueOf(string measure) => _row.Measure(measure)?.Value;

    internal static Conclusion ConclusionOf(SweepRow row) => row.Outcome switch
    {
        SweepOutcome.Failed => row.Result!.IsDefect ? Conclusion.Defect : Conclusion.BadInput,
        SweepOutcome.Violated => Conclusion.Violated,
        _ => Conclusions.Of(row.IsComplete),
    };
}
