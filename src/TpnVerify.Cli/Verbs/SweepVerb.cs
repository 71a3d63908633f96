using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Slurm;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Sweeps;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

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

    public override ExitCode Run(Invocation invocation)
    {
        var run = ReadRun();
        string output = Output ?? throw Usage.Error("sweep needs a folder for its results", "add --out DIR");
        string[] sbatch = [.. (Threads is null ? SbatchOptions : SbatchOptions.Prepend($"cpus-per-task={ReadLimits().Threads}")).Select(SlurmClient.ReadOption)];
        if (OnSlurm)
        {
            SlurmClient.RequireInstalled();
        }

        var study = ReadStudy(invocation, run);
        var store = new SweepStore(output, study);
        if (Task is not null)
        {
            return RunTask(invocation, study, store, Task);
        }

        var folder = Prepare(invocation, store, output);
        var results = study.Points.Select(store.Find).ToArray();
        if (results.Count(result => result is not null) is > 0 and var saved)
        {
            invocation.Error.Line($"{Tool.Name}: resuming with {saved:N0} of {Plural.Of(results.Length, "point")} saved");
        }

        if (OnSlurm && results.Contains(null))
        {
            new SlurmSweep(invocation with { Cancellation = invocation.Limits.Stopped }, study, store, Arguments(output), sbatch).Run();
            results = [.. study.Points.Select(store.Find)];
        }

        foreach (var (turn, point) in study.Points.Where(point => !OnSlurm && results[point.Index] is null).Index())
        {
            if (turn > 0 && invocation.Limits.Stop is not null)
            {
                break;
            }

            results[point.Index] = RunPoint(invocation, study, store, point, isFirst: turn == 0);
        }

        return Report(invocation, new SweepResult(study, [.. study.Points.Zip(results, (point, result) => new SweepRow(point, result))]), store, folder);
    }

    private static IEnumerable<string> Words(string flag, params IEnumerable<string?> values) =>
        values.OfType<string>().SelectMany(value => value.StartsWith('-') ? [$"{flag}={value}"] : new[] { flag, value });

    private static ReportFolder Prepare(Invocation invocation, SweepStore store, string output)
    {
        var folder = ReportOutput.Reserve(invocation, "--out", output);
        invocation.Files.BeginWork();
        if (store.Earlier() is var (earlier, changes))
        {
            invocation.Error.Line($"{Tool.Name}: starting afresh, since {NameList.Of(changes)} changed; the earlier results stay in {earlier}");
        }

        store.Create();
        return folder;
    }

    private PointResult? RunPoint(Invocation invocation, SweepStudy study, SweepStore store, SweepPoint point, bool isFirst)
    {
        var result = Search(invocation, study.Limits, options => study.Analyse(point, options));
        if (result is not null)
        {
            // A point that got only the end of the run's time is not saved, so that the same command tries it again.
            if (result.StoppedUnder is null || invocation.Limits.Stop is null || (isFirst && TimeoutEach is null))
            {
                store.Save(point, result);
            }

            invocation.Error.Line($"[{point.Index + 1}/{study.Points.Count}] {point.Label}: {new SweepRow(point, result).Outcome.Word()}");
        }

        return result;
    }

    private ExitCode RunTask(Invocation invocation, SweepStudy study, SweepStore store, string task)
    {
        if (task.Split(':') is not [var fingerprint, var index] || fingerprint != store.Fingerprint
            || study.Points.ElementAtOrDefault(Amounts.CountFromZero("--task", index)) is not { } point)
        {
            throw Usage.Error("this job was submitted for another model, or by another build of TpnVerify", "every node must see the same files; run the sweep again");
        }

        return (store.Find(point) ?? RunPoint(invocation, study, store, point, isFirst: true)) is null ? ExitCode.Interrupted : ExitCode.Success;
    }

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

    private SweepStudy ReadStudy(Invocation invocation, SweepRun run)
    {
        var limits = IBatchOptions.Read(this, ReadLimits());
        var simulation = ISimulationOptions.Read(this, limits);
        int faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults);
        var model = Load(invocation);
        var study = new SweepStudy(model, ReadGrid(invocation, model, Varied), run, settings => LoadWith(invocation, settings))
        {
            Limits = limits,
            Simulation = simulation,
            Faults = faults,
            Loading =
            [
                .. Settings.Select(text => $"--set: {text}"), .. Properties.Select(text => $"--property: {text}"),
                .. PropertyFiles.Select(path => $"--properties: {Path.GetFileName(path)}"), .. Measures.Select(text => $"--measure: {text}"),
            ],
        };
        study.RequireQuestion(model);
        return study;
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

    private ExitCode Report(Invocation invocation, SweepResult result, SweepStore store, ReportFolder folder)
    {
        if (Json)
        {
            invocation.Out.Raw(invocation.JsonOf(() => SweepJson.Of(result)));
        }
        else
        {
            SweepText.Write(invocation.Out, result);
        }

        SweepText.WriteRemarks(invocation, result);
        var files = SweepReport.Of(result, Tool.Version, CommandText.Of(Arguments("DIR")));

        // These copies outlive the next sweep into this folder, which may be of another model.
        foreach (var file in files.Where(file => file.Name is ReportFolder.JsonName or SweepReport.CsvName))
        {
            store.Write(file.Name, file.Text);
        }

        folder.Write(files);
        (Json ? invocation.Error : invocation.Out).Line($"Wrote {folder.PagePath}, with {SweepReport.CsvName} and {ReportFolder.JsonName}");
        return result.Rows.Any(row => row.Result is { IsDefect: true }) ? ExitCode.Defect
            : result.Count(SweepOutcome.Failed) > 0 ? ExitCode.BadInput
            : result.Count(SweepOutcome.Violated) > 0 ? ExitCode.Violated
            : result.IsComplete ? ExitCode.Success
            : ExitCode.Inconclusive;
    }
}
