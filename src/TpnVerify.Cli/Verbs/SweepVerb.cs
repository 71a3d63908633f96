using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Slurm;
using TpnVerify.Reports;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("sweep", HelpText = "Run check, solve or simulate at every point of a grid of parameters, here or on a Slurm cluster.")]
internal sealed class SweepVerb : SearchVerb, IPropertyOptions, IMeasureOptions, IBatchOptions, ISimulationOptions, IReportVerb
{
    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? Seed { get; set; }

    public string? Confidence { get; set; }

    public string? Precision { get; set; }

    public string? Events { get; set; }

    public bool Rare { get; set; }

    public string? TimeoutEach { get; set; }

    [Option("run", MetaValue = "VERB", HelpText = "What to run at each point: check, solve or simulate.")]
    public string? Analysis { get; set; }

    [Option("vary", MetaValue = "NAME=A..B:STEP", HelpText = "A param and its values, as in travel=1s..10s:0.5s or segments=4,8,12. Repeatable: every combination is run.")]
    public IEnumerable<string> Varied { get; set; } = [];

    [Option("out", MetaValue = "DIR", HelpText = "The folder for the CSV, the JSON, the report and the saved points. The same command resumes there.")]
    public string? Output { get; set; }

    [Option("faults", MetaValue = "K", HelpText = "With --run check, let up to K distinct faults occur in a run.")]
    public string? Faults { get; set; }

    [Option("slurm", HelpText = "Run the points as a Slurm job array, wait for it, and merge the results.")]
    public bool OnSlurm { get; set; }

    [Option("sbatch", MetaValue = "OPTION", HelpText = "Pass an option to sbatch, as in --sbatch partition=short. Repeatable.")]
    public IEnumerable<string> SbatchOptions { get; set; } = [];

    /// <summary>"FINGERPRINT:INDEX", by which a job's script asks for one point.</summary>
    [Option("task", MetaValue = "TASK", Hidden = true)]
    public string? Task { get; set; }

    public string? ReportFolderPath => Task is null ? Output : null;

    public override VerbRequest ToRequest(Invocation invocation)
    {
        var run = ReadRun();
        string output = Output ?? throw Usage.Error("sweep needs a folder for its results", "add --out DIR");
        var options = Threads is null ? SbatchOptions : SbatchOptions.Prepend($"cpus-per-task={LimitOptions.ReadThreads(Threads)}");
        string[] sbatch = [.. options.Select(SlurmClient.ReadOption)];
        if (OnSlurm)
        {
            SlurmClient.RequireInstalled();
        }

        return new SweepRequest(Source, run, [.. Varied], output)
        {
            TimeoutEach = IBatchOptions.Read(this),
            Simulation = ISimulationOptions.Read(this),
            Faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults),
            Dispatch = OnSlurm ? tasks => new SlurmSweep(invocation, tasks, Arguments(output), sbatch).Run() : null,
            Task = Task,
        };
    }

    public override OutputOptions ToOutputs(OutputOptions common) => common with { Command = CommandText.Of(Arguments("DIR")) };

    private static IEnumerable<string> Words(string flag, params IEnumerable<string?> values) =>
        values.OfType<string>().SelectMany(value => value.StartsWith('-') ? [$"{flag}={value}"] : new[] { flag, value });

    private SweepRun ReadRun()
    {
        var run = Analysis switch
        {
            "check" => SweepRun.Check,
            "solve" => SweepRun.Solve,
            "simulate" => SweepRun.Simulate,
            _ => throw Usage.Error(Analysis is null ? "sweep needs an analysis to run" : $"--run cannot be '{Analysis}'", "give --run check, --run solve or --run simulate"),
        };
        return !Varied.Any() ? throw Usage.Error("sweep needs a parameter to vary", "add --vary NAME=A..B:STEP or --vary NAME=A,B,C")
            : run != SweepRun.Simulate && SimulationWords().FirstOrDefault() is { } flag ? throw Usage.Error($"{flag} has no effect with --run {Analysis}", "leave it out, or use --run simulate")
            : run != SweepRun.Check && Faults is not null ? throw Usage.Error($"--faults has no effect with --run {Analysis}", "leave it out, or use --run check")
            : SbatchOptions.Any() && !OnSlurm ? throw Usage.Error("--sbatch has no effect without --slurm", "add --slurm")
            : run;
    }

    private IEnumerable<string> SimulationWords() =>
        [.. Words("--seed", Seed), .. Words("--confidence", Confidence), .. Words("--precision", Precision), .. Words("--events", Events), .. Rare ? ["--rare"] : Array.Empty<string>()];

    /// <summary>This sweep, less the options that only say where and how it runs.</summary>
    private string[] Arguments(string output) =>
    [
        "sweep", ModelPath.StartsWith('-') ? "./" + ModelPath : ModelPath, .. Words("--run", Analysis), .. Words("--vary", Varied), .. Words("--set", Settings),
        .. Words("--properties", PropertyFiles), .. Words("--property", Properties), .. Words("--measure", Measures), .. Words("--faults", Faults), .. SimulationWords(),
        .. Words("--max-classes", MaxClasses), .. Words("--max-memory", MaxMemory), .. Words("--timeout", Timeout),
        .. Words("--timeout-each", TimeoutEach), .. Words("--out", output),
    ];
}
