using TpnVerify.Checking;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using static TpnVerify.Tests.Stochastic.Simulation.Simulated;

namespace TpnVerify.Tests.Stochastic.Simulation;

/// <summary>No verdict and no interval rests on outcomes that were too rare to be drawn. The values are those of renewal theory.</summary>
internal sealed class HeavyTailTests
{
    private const string Failing = "place up = 1, down, slow\nvar bad: 0..1 = 0\ntransition fail: up -> down after exp(mean = 50)\n";
    private const string Repair = "transition repair: down -> up after ";

    private static readonly SimulationOptions Brief = Quick with { MaxEvents = 300_000 };

    /// <summary>Repairs that seem to take a few units of time, with their true means.</summary>
    private static IEnumerable<TestCaseData> Repairs()
    {
        const string Slow = "\ntransition overhaul: slow -> up after ";
        yield return Case("piecewise", Repair + "piecewise(share = [[0, 2, 1], [1e10, 3e10, 1e-9]])", 21);
        yield return Case("lognormal", Repair + "lognormal(median = 0.001, sigma = 4.5)", 0.001 * Math.Exp(10.125));
        yield return Case("Weibull", Repair + "weibull(shape = 1 / 6, scale = 0.03)", 0.03 * 720);
        yield return Case("Pareto in pieces", Repair + $"piecewise(share = [{string.Join(", ", Enumerable.Range(0, 12).Select(k => $"[2e{k}, 2e{k}, 1e-{k}]"))}])", 21.6);
        yield return Case("race", Repair + "exp(mean = 1)\ntransition worsen: down -> slow after exp(rate = 1e-9)" + Slow + "exp(mean = 2e10)", 21);
        yield return Case("case", """
            transition repair: down -> nothing after 1
              case usual: up
              case odd: slow weight 1e-9
            """ + Slow + "2e10", 21);
        yield return Case("hyperexponential", """
            place quick
            transition usual: down -> quick immediately
            transition odd: down -> slow immediately weight 1e-9
            transition repair: quick -> up after exp(mean = 1)
            """ + Slow + "exp(mean = 2e10)", 21);
        yield return Case("a rate that a variable sets", """
            transition usual: down -> slow immediately
            transition odd: down -> slow immediately weight 1e-9 do bad = 1
            transition repair: slow -> up after exp(mean = 1 + 2e10 * bad) do bad = 0
            """, 21);
        yield return Case("endless retries", Repair + """
            exp(mean = 1)
            transition worsen: down -> slow after exp(rate = 1e-9)
            transition attempt: slow -> nothing after exp(mean = 1)
              case again: slow
              case done: up weight 1 / 2e10
            """, 21);
        yield return Case("a streak of failed attempts", """
            transition attempt: down -> nothing after exp(mean = 0.5) when slow < 30
              case again: down + slow
              case done: up do slow = 0
            transition overhaul: down -> up after exp(mean = 20 * 1073741824) when slow >= 30 do slow = 0
            """, 21);

        static TestCaseData Case(string name, string text, double mean) => new TestCaseData(Failing + text + "\n", mean).SetArgDisplayNames(name);
    }

    [TestCaseSource(nameof(Repairs))]
    public void ALongRunHasNoVerdictAndAnIntervalThatHoldsTheTruth(string model, double repair)
    {
        var result = Run(model + """
            measure out: steady(not up)
            measure failures: frequency(fail)
            property good: out <= 0.15
            property poor: out >= 0.15
            property frequent: failures >= 0.017
            property wrong: steady(up) <= 0.85
            """, Brief);
        Assert.That(result.Properties.Select(property => property.Verdict), Is.All.EqualTo(Verdict.Unknown));
        Assert.That(result.Properties.Select(property => property.Reason), Is.All.Match("'(repair|worsen|overhaul|odd|repair.odd)'"));
        AssertHolds(result, repair / (50 + repair), 1 / (50 + repair));
    }

    [TestCaseSource(nameof(Repairs))]
    public void AMeanTimeHasOnlyALowerBound(string model, double repair)
    {
        var result = Run(model.Replace("up -> down", "up -> down + once", StringComparison.Ordinal) + """
            place once
            measure cycle: meanTime(up and once)
            property short: cycle <= 60
            property long: cycle >= 60
            property positive: cycle >= 30
            """, Brief);
        Assert.That(result.Properties.Select(property => property.Verdict), Is.EqualTo(new[] { Verdict.Unknown, Verdict.Unknown, Verdict.Holds }));
        AssertHolds(result, 50 + repair);
    }

    /// <summary>The shortest repairs are so short that the clock needs more events than are allowed to come to the first failure.</summary>
    [Test]
    public void ATailThatNoRunCameToStillWidensTheInterval() =>
        AssertHolds(Run(Failing + Repair + "weibull(shape = 0.1, scale = 0.001)\nmeasure m: steady(down)", Brief), 3628.8 / 3678.8);

    [Test]
    public void SplittingIsNoWayAround() => Assert.That(
        Run(Failing + Repair + "piecewise(share = [[0, 2, 1], [1e10, 3e10, 1e-9]])\nproperty p: steady(down) <= 0.15", Brief with { Rare = true })
            .Properties[0].Verdict,
        Is.EqualTo(Verdict.Unknown));

    /// <summary>The rare piece adds a millionth to the mean service, but by the Pollaczek–Khinchine formula it makes the queue 25 long.</summary>
    [Test]
    public void AQueueWaitsForTheTailOfTheVariance()
    {
        var result = Run(Queue(1_000_000_000, "0.5", "after piecewise(share = [[0, 2, 1], [1e8, 1e8, 1e-14]])") + "measure m: steady(queue)\nproperty p: m < 2", Brief);
        Assert.That(result.Properties[0].Verdict, Is.EqualTo(Verdict.Unknown));
        Assert.That(result.Measures[0].High, Is.Null);
    }

    [TestCase("lognormal(median = 1, sigma = 1)", 1.6487)]
    [TestCase("weibull(shape = 0.5, scale = 1)", 2)]
    [TestCase("piecewise(share = [[0, 2, 999], [1000, 1000, 1]])", 1.999)]
    [TestCase("piecewise(share = [[0, 2, 1], [2, 3, 1e-12]])", 1)]
    [TestCase("lognormal(median = 1, sigma = 6)\ntransition replace: down -> up after 1", 0.5648)]
    public void ATailThatIsSeenOrCannotMatterIsNoObstacle(string delay, double mean)
    {
        var result = Run(Failing + Repair + delay + "\nmeasure m: steady(down)\nproperty p: m < 0.1\nproperty q: m < 0.001", Quick with { Precision = 0.1 });
        Assert.That(result.Properties.Select(property => property.Verdict), Is.EqualTo(new[] { Verdict.Holds, Verdict.Violated }));
        AssertCovers(result, mean / (50 + mean));
    }

    [Test]
    public void AChanceByATimeNeedsNoTail() => AssertCovers(
        Run("place a = 1, b\ntransition t: a -> b after lognormal(median = 1, sigma = 7)\nmeasure m: chance(b, 1)"), 0.5);

    [Test]
    public void ASeldomFiringThatIsSoonOverLeavesAViolationStanding() => Assert.That(
        Run(Failing + Repair + "10\ntransition odd: down -> slow after exp(rate = 1e-12)\ntransition back: slow -> up after 20\nproperty p: steady(down) < 0.1", Brief)
            .Properties[0].Verdict,
        Is.EqualTo(Verdict.Violated));

    /// <summary>Tails near the edge of what the runs can show. An interval counts whether or not it comes with a reason.</summary>
    [TestCase("lognormal(median = 1, sigma = 1.5)", 3.080217, 6, Category = Categories.Validation)]
    [TestCase("lognormal(median = 1, sigma = 1.5)", 3.080217, 300, Category = Categories.Release)]
    [TestCase("lognormal(median = 1, sigma = 3)", 90.01713, 300, Category = Categories.Release)]
    [TestCase("weibull(shape = 0.333333333, scale = 1)", 6, 300, Category = Categories.Release)]
    [TestCase("piecewise(share = [[0, 2, 0.999], [1e4, 1e4, 0.001]])", 10.999, 300, Category = Categories.Release)]
    [TestCase("piecewise(share = [[0, 2, 0.99999], [1e6, 1e6, 0.00001]])", 10.99999, 300, Category = Categories.Release)]
    public void IntervalsCoverAtLeastAsOftenAsTheySay(string delay, double mean, int seeds)
    {
        var model = Load(Failing + Repair + delay + "\nmeasure m: steady(down)");
        var options = Quick with { Confidence = 0.95, Precision = 0.2, MaxEvents = 2_000_000 };
        double value = mean / (50 + mean);
        int covered = Enumerable.Range(1, seeds).Select(seed => Simulator.Simulate(model, options with { Seed = (ulong)seed }).Measures[0])
            .Count(measure => measure.Low <= value && value <= measure.High);
        TestContext.Out.WriteLine($"{delay}: {covered} of {seeds}");

        // Three standard deviations of the count.
        Assert.That(covered, Is.AtLeast((0.95 * seeds) - (3 * Math.Sqrt(0.95 * 0.05 * seeds))));
    }

    private static void AssertHolds(StochasticResult result, params double[] values)
    {
        Assert.That(result.Complete, Is.False);
        foreach (var (measure, value) in result.Measures.Zip(values))
        {
            Assert.That(value, Is.InRange(measure.Estimate.Low, measure.Estimate.High), measure.Name);
            Assert.That(measure.Reason, Is.Not.Null, measure.Name);
        }
    }
}
