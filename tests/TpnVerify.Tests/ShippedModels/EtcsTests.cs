using TpnVerify.Language;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;

namespace TpnVerify.Tests.ShippedModels;

/// <summary>The independent values and tolerances of docs/case-studies.md.</summary>
internal sealed class EtcsTests
{
    private const string Block = "moving-block", Display = "driver-display", Frail = "mttf=10h interval=180s";
    private const string Stop = "emergency-stop", Link = "train-radio-link", Radio = "train-radio";

    [TestCase("fixedDelays=true")]
    [TestCase("fixedDelays=false")]
    public void TheLinkHasItsExactSteadyState(string setting) => Assert.That(
        Solver.Solve(CheckedModel.Load("etcs/radio-link.htpn", setting)).Measures.Select(measure => measure.Value),
        Is.EqualTo(new[] { 0.9916665936, 2.430555377e-3, 5.902777343e-3, 2.754629427e-8, 4.591049045e-8, 2.068040110e-10 }).Within(1e-4).Percent);

    [Test]
    public void TheCondensedLinkKeepsTheAvailability() => Assert.That(
        Solver.Solve(CheckedModel.Load("etcs/radio-link-condensed.htpn")).Measures.Single().Value, Is.EqualTo(0.991665814).Within(1e-4).Percent);

    [TestCase(Block, "deadline=6s", "pStopped", 0.9162, 0.003, false, Category = Categories.Validation)]
    [TestCase(Block, "", "lostShare", 0.04709, 0.001, false)]
    [TestCase(Block, "deadline=12s", "pStopped", 0.2774, 0.01, false, Category = Categories.Release)]
    [TestCase(Block, "deadline=18s", "pStopped", 1.760e-2, 1.760e-3, true, Category = Categories.Validation)]
    [TestCase(Block, "deadline=24s", "pStopped", 8.305e-4, 1.661e-4, true, Category = Categories.Validation)]
    [TestCase(Block, "deadline=30s", "pStopped", 2.079e-5, 4.158e-6, true, Category = Categories.Validation)]
    [TestCase(Display, Frail, "m1", 444.1, 10, false, Category = Categories.Validation)]
    [TestCase(Display, Frail + " cyclic=true", "m1", 550.7, 10, false, Category = Categories.Validation)]
    [TestCase(Display, Frail, "m2", 0.3307, 0.01, false, Category = Categories.Validation)]
    [TestCase(Display, Frail + " spares=0", "m2", 0.6192, 0.01, false)]
    [TestCase(Display, "interval=300s", "m1", 4.171, 0.4171, false, Category = Categories.Release)]
    [TestCase(Display, "interval=300s cyclic=true", "m1", 7.968, 0.7968, false, Category = Categories.Validation)]
    [TestCase(Stop, "deadline=25s", "pStopped", 1.734e-4, 3.468e-5, true, Category = Categories.Validation)]
    [TestCase(Stop, "deadline=65s", "pStopped", 6.42e-16, 1.926e-16, true, Category = Categories.Release)]
    [TestCase(Link, "limit=10s", "pReceived", 0.98269, 5e-4, false, Category = Categories.Validation)]
    [TestCase(Link, "limit=15s", "pReceived", 0.999701, 7e-5, false, Category = Categories.Validation)]
    [TestCase(Radio, "gap=10s", "pGap", 0.9555, 0.006, false, Category = Categories.Release)]
    public void ASimulationMeetsTheIndependentValue(string model, string settings, string measure, double value, double tolerance, bool rare)
    {
        var options = new LoadOptions { Settings = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries), Measures = [measure] };
        var result = Simulator.Simulate(
            ModelLoader.Load(Repository.PathOf($"nets/etcs/{model}.htpn"), options),
            new SimulationOptions { Confidence = 0.95, Precision = tolerance / 2 / value, Rare = rare });
        Assert.That(result.Stop, Is.Null);
        Assert.That(result.Measures.Single().Value, Is.EqualTo(value).Within(tolerance));
    }
}
