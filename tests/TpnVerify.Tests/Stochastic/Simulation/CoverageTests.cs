using TpnVerify.Checking;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using static TpnVerify.Tests.Stochastic.Simulation.Simulated;

namespace TpnVerify.Tests.Stochastic.Simulation;

[Category(Categories.Validation)]
public class CoverageTests
{
    private const int Seeds = 300;

    private static IEnumerable<TestCaseData> Cases()
    {
        const string Ruin = "place stake = 1\ntransition win: stake -> 2*stake after exp(rate = 1)\ntransition lose: stake -> nothing after exp(rate = 4)\n";
        TestCaseData Case(string name, string text, double value, double precision, bool rare = false) => new TestCaseData(text, value, precision, rare).SetArgDisplayNames(name);
        yield return Case("mean", Queue(10, "0.9") + "measure m: steady(queue)", Mean(BirthAndDeath(10, _ => 0.9)), 0.03);
        yield return Case("frequency", Queue(5, "0.3") + "measure m: frequency(free = 0)", BirthAndDeath(5, _ => 0.3)[5], 0.2);
        yield return Case("chance", Queue(2, "1") + "measure m: chance(queue, 1)", 1 - Math.Exp(-1), 0.02);
        yield return Case("meanTime", Queue(2, "1") + "measure m: meanTime(free = 0)", 3, 0.05);
        yield return Case("rare steady", Queue(6, "0.2") + "measure m: steady(free = 0)", BirthAndDeath(6, _ => 0.2)[6], 0.2, rare: true)
            .SetCategory(Categories.Release);
        yield return Case("rare chance", Ruin + "measure m: chance(stake >= 8, 1000)", 3 / (Math.Pow(4, 8) - 1), 0.2, rare: true);
    }

    [TestCaseSource(nameof(Cases))]
    public void IntervalsCoverAsOftenAsTheySay(string text, double value, double precision, bool rare)
    {
        var model = Load(text);
        var options = Quick with { Confidence = 0.95, Precision = precision, Rare = rare, MaxEvents = rare ? 500_000 : Quick.MaxEvents };
        var measures = Enumerable.Range(1, Seeds).Select(seed => Simulator.Simulate(model, options with { Seed = (ulong)seed }).Measures[0]).ToList();
        int covered = measures.Count(measure => measure.Low <= value && value <= measure.High);
        TestContext.Out.WriteLine($"{covered} of {Seeds}; {measures.Count(measure => measure.High < value)} too low, {measures.Count(measure => measure.Low > value)} too high; "
            + $"mean over true value {measures.Average(measure => measure.Value) / value:F4}");

        // Three standard deviations of the count, either way.
        Assert.That(covered, Is.InRange(274, 296));
    }

    [Test]
    public void AllLooksTogetherStayWithinTheRisk()
    {
        var model = Load(Queue(2, "1") + "property exact: meanTime(free = 0) <= 3");
        var options = Quick with { Confidence = 0.9, MaxEvents = 100_000 };
        Assert.That(
            Enumerable.Range(1, Seeds).Count(seed => Simulator.Simulate(model, options with { Seed = (ulong)seed }).Properties[0].Verdict != Verdict.Unknown),
            Is.LessThanOrEqualTo(Seeds * 0.14));
    }
}
