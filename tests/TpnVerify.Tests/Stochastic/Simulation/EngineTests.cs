using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;
using static TpnVerify.Tests.Stochastic.Simulation.Simulated;

namespace TpnVerify.Tests.Stochastic.Simulation;

public class EngineTests
{
    private const string Busy = """
        place free = 6, queue, served
        var mode: 0..1 = 0
        transition arrive: free -> queue after exp(rate = 1 + mode / 2)
        transition serve: queue -> served after uniform(0.1, 0.9) servers 2
        transition leave: served -> free immediately weight 9
        transition again: served -> queue immediately
        transition flush: (queue)*queue -> (queue)*free after 50
        transition turn: nothing -> nothing after 5 do mode = 1 - mode
        measure full: steady(queue >= 5)

        """;

    [Test]
    public void ASeedGivesOneAnswerAtAnyThreadCount([Values] bool rare)
    {
        string Answer(int threads, ulong seed)
        {
            var options = new SimulationOptions { Seed = seed, Rare = rare, MaxEvents = 200_000, Limits = new AnalysisOptions { Threads = threads } };
            var result = Run(Busy + "measure soon: chance(queue >= 5, 5)\nproperty low: steady(queue) < 3", options);
            return $"{result.Events} {string.Join(' ', result.Measures.Select(measure => measure.Estimate))} {result.Properties[0].Reason}";
        }

        string alone = Answer(1, 7);
        Assert.That(new[] { Answer(2, 7), Answer(5, 7) }, Is.All.EqualTo(alone));
        Assert.That(Answer(1, 8), Is.Not.EqualTo(alone));
    }

    [Test]
    public void AnEventAllocatesNothing([Values] bool split)
    {
        var model = Load(Busy);
        var prepared = new PreparedNet(new TpnVerify.Stochastic.StochasticNet(model.Net, model.Path), []);
        var query = (Properties.StochasticQuery)model.Measures[0].Query;
        var gauges = new Gauges(prepared, [query], split ? Importance.Of(prepared, query) : null);
        var runner = new Runner(prepared, gauges, split ? new Thresholds([-3, -2], [3, 3]) : Thresholds.None, new RandomStream(1, 1), new Budget(new AnalysisOptions()))
        {
            EventLimit = long.MaxValue,
        };
        runner.RunUntil(prepared.QuantaIn(10_000));
        var end = prepared.QuantaIn(60_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        runner.RunUntil(end);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1000));
        Assert.That(runner.Events, Is.GreaterThan(200_000));
    }

    [Test]
    public void ShortcutsPlayTheSameRunAsTheFiringRule()
    {
        var model = Load("""
            place a = 5, b, c
            transition ab: 2*a -> 2*b after exp(rate = 1)
            transition bc: b -> c after exp(rate = 2) when c < 3
            transition ca: c -> a after uniform(0, 1)
            transition ba: b -> a after exp(rate = 1)
            transition look: a -> a after exp(rate = 1)
            """);
        PreparedNet NewScore() => new(new TpnVerify.Stochastic.StochasticNet(model.Net, model.Path), []);
        PreparedNet with = NewScore(), without = NewScore();
        Player quick = new(with, new RandomStream(1, 1)), plain = new(without, new RandomStream(1, 1));
        quick.Start();
        plain.Start();
        for (int step = 0; step < 2000; step++)
        {
            Array.Clear(without.PlainFirings);
            Assert.That((quick.Step(), quick.Clock), Is.EqualTo((plain.Step(), plain.Clock)));
        }

        Assert.That(with.PlainFirings, Has.None.Null);
    }

    [TestCase("transition t: a -> b after exp(rate = a - 2)", "negative", "t")]
    [TestCase("transition t: a -> b immediately weight 0\ntransition u: a -> b immediately weight b", "sum to zero", "t", "u")]
    [TestCase("transition t: a -> b immediately\ntransition u: b -> a immediately", "no way out", "t", "u")]
    [TestCase("transition t: a -> a immediately priority 1\ntransition u: a -> b immediately", "no way out", "t")]
    [TestCase("transition t: a -> b\ntransition u: b -> a in [1, inf)", "no distribution", "t", "u")]
    [TestCase("transition t: a -> b in [1, 2] priority 1\ntransition u: a -> b after 1", "priority", "t")]
    public void BadInputNamesTheTransitions(string transitions, string cause, params string[] names)
    {
        foreach (var (measure, events) in new[] { ("steady(b)", 1000), ("chance(b > 1, 5)", 1000), ("meanTime(b > 1)", 100_000_000) })
        {
            var error = Assert.Throws<InputException>(() => Run($"place a = 1, b\n{transitions}\nmeasure m: {measure}", Quick with { MaxEvents = events }));
            Assert.That(error.Diagnostics[0].Message, Does.Contain(cause).And.EndWith(NameList.Of(names)));
        }
    }

    [Test]
    [Category(Testing.Categories.Validation)]
    public void AnImmediateLoopThatCountsIsRefusedToo() => Assert.That(
        () => Run("place a = 1, b\ntransition t: a -> a + b immediately\nmeasure m: steady(a)", Quick with { MaxEvents = 2_000_000_000 }),
        Throws.TypeOf<InputException>().With.Message.Contains("no way out"));

    [Test]
    public void ALongLoopWithAWayOutIsPlayed() => AssertCovers(
        Run("place a = 1, b\ntransition t: a -> a immediately weight 2000\ntransition u: a -> b immediately\nmeasure m: chance(b, 1)"), 1);

    [TestCase("steady(queue)", 1.0)]
    [TestCase("chance(queue, 1)", 0.632120559)]
    public void AnEventLimitGivesTheIntervalSoFar(string measure, double value)
    {
        var result = Run(Queue(2, "1") + $"measure m: {measure}", Quick with { Precision = 1e-6, MaxEvents = 200_000 });
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.EventLimit));
        Assert.That(result.Events, Is.InRange(150_000, 200_000));
        Assert.That(result.Measures[0].Low, Is.InRange(0.95 * value, value));
        Assert.That(result.Measures[0].High, Is.InRange(value, 1.05 * value));
    }

    [Test]
    public void ATinyLimitGivesNoVerdict([Values(1, 40, 300)] int events, [Values] bool rare)
    {
        var result = Run(Queue(9, "0.9") + "property p: steady(queue) < 2\nmeasure m: chance(free = 0, 50)", Quick with { MaxEvents = events, Rare = rare });
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.EventLimit));
        Assert.That(result.Properties[0].Verdict, Is.EqualTo(TpnVerify.Checking.Verdict.Unknown));
    }

    [Test]
    public void AnInterruptionStopsTheRun() => Assert.That(
        Run(Queue(2, "1") + "measure m: steady(queue)", Quick with { Limits = new AnalysisOptions { Cancellation = new CancellationToken(true) } }).Stop.Reason,
        Is.EqualTo(StopReason.Interrupted));

    [Test]
    public void AVariableThatLeavesItsRangeLeavesEverythingUnknown()
    {
        var result = Run("var n: 0..3 = 0\ntransition t: nothing -> nothing after 1 do n = n + 1\nproperty p: steady(n) < 9");
        Assert.That((result.Stop.Reason, result.Properties[0].Verdict), Is.EqualTo((StopReason.Undefined, TpnVerify.Checking.Verdict.Unknown)));
    }
}
