using CommandLine;
using TpnVerify.Testing;

namespace TpnVerify.Benchmarks.Suites;

[Verb("limits", HelpText = "Measures how far runs go past --timeout and --max-memory, in each phase that can be long.")]
internal sealed class LimitsSuite : Suite
{
    private const int Seconds = 2, Mebibytes = 100;

    protected override IResultTable NewTable() => new RowTable(
        [$"Seconds past `--timeout {Seconds}s`", $"Peak MiB past `--max-memory {Mebibytes}MB`"],
        runs => [$"{runs[0].Max(run => run.Seconds) - Seconds:F2}", $"{runs[1].Max(run => run.PeakMebibytes) - Mebibytes:F0}"]);

    protected override IEnumerable<Workload> Workloads(ScratchFolder scratch)
    {
        var inputs = new LargeInputs(scratch);
        string report = scratch.PathOf("report"), certificate = scratch.PathOf("ring.cert");
        string[] ring = ["check", inputs.Ring(80_000), "--property", "no deadlock", "--certificate", certificate];
        _ = ProcessRun.Of(new Contender("certificate", [Existing(Product), .. ring, "--json"]));
        yield return Of("`audit` of a ring of 80,000", "audit", certificate);
        yield return Of("Loading 240,000 instances", "info", inputs.Instances(240_000));
        yield return Of("A search with reductions and a report", "check", inputs.Switches(60), "--property", "no deadlock", "--report", report);
        yield return Of("Classes of 3,000 clocks", "explore", inputs.Switches(3000));
        yield return Of("A trace of 2 million steps, as JSON", "check", inputs.Counter(2_000_000), "--json");
        yield return Of("40,000 properties", "check", inputs.Ring(10), "--properties", inputs.Properties(40_000));
        yield return Of("A layout of 480 tangled nodes", "draw", inputs.Tangle(240), "-o", scratch.PathOf("tangle.svg"));
        yield return Of("`diff` of rings of 200,000", "diff", inputs.Ring(200_000), inputs.Ring(200_000, latest: 3));
    }

    // Some of these runs would go on for long within the memory limit, so that run has a timeout too.
    private Workload Of(string name, params string[] arguments)
    {
        Contender With(string limit, params string[] options) => new(limit, [Existing(Product), .. arguments, .. options]) { ExitCode = null, Prints = "" };
        return new Workload(name, [With("time", "--timeout", $"{Seconds}s"), With("memory", "--max-memory", $"{Mebibytes}MB", "--timeout", "10s")], []);
    }
}
