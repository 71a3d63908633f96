using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Simulation;
using static TpnVerify.Tests.Stochastic.Simulation.Simulated;

namespace TpnVerify.Tests.Stochastic.Simulation;

internal sealed class LimitTests
{
    /// <summary>The runs settle apart, so every round adds new ones.</summary>
    private const string Apart = """
        place start = 1, still, left, right
        transition rest: start -> still immediately weight 2
        transition roam: start -> left immediately weight 3
        transition go: left -> right after exp(rate = 1)
        transition back: right -> left after exp(rate = 1)

        """;

    private static readonly SimulationOptions Endless = Quick with { Precision = 1e-9, MaxEvents = long.MaxValue / 4 };

    [TestCase("steady(still)", 0.4)]
    [TestCase("steady(left)", 0.3)]
    [TestCase("frequency(go)", 0.3)]
    [TestCase("chance(still)", 0.4)]
    [TestCase("meanTime(still or right)", 0.6)]
    public void ARunThatIsCutOffKeepsItsInterval(string measure, double value)
    {
        // The first report of progress comes after a round, so there is data by then on a machine of any speed.
        using var cancellation = new CancellationTokenSource();
        var limits = new AnalysisOptions { Threads = 1, Cancellation = cancellation.Token, Progress = new Canceller(cancellation) };
        var result = Run(Apart + $"measure m: {measure}", Endless with { Limits = limits });
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.Interrupted));
        Assert.That(value, Is.InRange(result.Measures[0].Low, result.Measures[0].High));
    }

    [Test]
    public void TheRunsAreNoMoreThanTheMemoryHolds()
    {
        var result = Run(Apart + "measure m: steady(still)", Quick with { Precision = 1e-9, MaxEvents = 5_000_000, Limits = new AnalysisOptions { MaxMemory = 1 << 19 } });
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.MemoryLimit));
        Assert.That(result.Measures[0].High - result.Measures[0].Low, Is.GreaterThan(0.3), "so wide an interval is that of at most 64 runs");
    }

    [TestCase("place a = 1\ntransition t: a -> a after exp(rate = 1)", 1 << 12)]
    [TestCase("place a = 1000000000\ntransition t: a -> a after uniform(1, 2) servers inf", 1 << 26)]
    public void WhatDoesNotFitIsRefused(string model, int bytes) => Assert.That(
        Run(model + "\nmeasure m: frequency(t)", Quick with { Limits = new AnalysisOptions { MaxMemory = bytes } }).Stop.Reason, Is.EqualTo(StopReason.MemoryLimit));

    [Test]
    public void ARunThatNeverEndsLeavesAMeanTimeOpen()
    {
        var result = Run(Apart.Replace("weight 2", "weight 6000", StringComparison.Ordinal) + "measure m: meanTime(still)", Quick with { MaxEvents = 500_000 });
        Assert.That((result.Complete, result.Measures[0].High), Is.EqualTo((false, (double?)null)));
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => source.Cancel();
    }
}
