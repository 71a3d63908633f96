using CommandLine;
using TpnVerify.Testing;

namespace TpnVerify.Benchmarks.Suites;

[Verb("growth", HelpText = "Compares the processor time of each verb on inputs of size 4,000 and 40,000.")]
internal sealed class GrowthSuite : Suite
{
    private const int Small = 4000, Large = 40_000;

    protected override IResultTable NewTable() => new RowTable([$"CPU seconds at {Small:N0}", $"At {Large:N0}", "Ratio"], runs =>
    {
        double[] seconds = [.. runs.Select(own => ProcessRun.Median(own.Select(run => run.CpuSeconds)))];
        return [$"{seconds[0]:F2}", $"{seconds[1]:F2}", $"{seconds[1] / seconds[0]:F1}"];
    });

    protected override IEnumerable<Workload> Workloads(ScratchFolder scratch)
    {
        var inputs = new LargeInputs(scratch);
        string Certificate(int size) => scratch.PathOf($"ring{size}.cert");
        yield return Of("`check --certificate`", size => ["check", inputs.Ring(size), "--property", "no deadlock", "--certificate", Certificate(size)]);
        yield return Of("`audit`", size => ["audit", Certificate(size)]);
        yield return Of("`check --report`, with a lap as the counterexample", size =>
            ["check", inputs.Ring(size), "--property", $"never p{size - 1}", "--report", scratch.PathOf("report")]);
        yield return Of("`explore --graph`", size => ["explore", inputs.Ring(size), "--graph", scratch.PathOf("graph.txt")]);
        yield return Of("`info`", size => ["info", inputs.Ring(size)]);
        yield return Of("`convert`", size => ["convert", inputs.Ring(size), scratch.PathOf("ring.pnml")]);
        yield return Of("`draw` as DOT", size => ["draw", inputs.Ring(size), "-o", scratch.PathOf("ring.dot")]);
        yield return Of("`diff`", size => ["diff", inputs.Ring(size), inputs.Ring(size, latest: 3)]);
        yield return Of("`replay --full-traces` of a lap", size => ["replay", inputs.Ring(size), inputs.LapOfRing(size), "--full-traces"]);
        yield return Of("`check --json` of as many properties", size => ["check", inputs.Ring(10), "--properties", inputs.Properties(size), "--json"]);
    }

    private Workload Of(string name, Func<int, string[]> arguments)
    {
        Contender At(int size) => new($"size {size}", [Existing(Product), .. arguments(size)]) { ExitCode = null, Prints = "" };
        return new Workload(name, [At(Small), At(Large)], []);
    }
}
