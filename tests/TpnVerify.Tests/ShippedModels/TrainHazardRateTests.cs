#nullable enable
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels;

internal sealed class TrainHazardRateTests
{
    [Test]
    [Category(Categories.Validation)]
    public void TheWholeTrainMeetsHazardsAsItsFailuresRiseAndStaysUnderTheBound()
    {
        var (seldom, often) = (Simulated(100_000), Simulated(1_000_000));
        var bound = Solver.Solve(Load("heavy-haul/hazard-rate.htpn", "hazard", 100_000)).Measures.Single();
        Assert.That(seldom.Low, Is.Positive);
        Assert.That(seldom.High, Is.LessThan(often.Low!.Value).And.LessThan(bound.Value!.Value));
    }

    // Faults take the descent out of its scopes, but only after one of these hazards, so the first hazard needs no scope.
    private static MeasureEstimate Simulated(int scale)
    {
        var model = Load(WholeTrainTests.Descent, "train.overspeed or train.forbiddenSequence", scale, "keepGoing=true");
        var unscoped = model with { Net = model.Net.WithScopes([]) };
        return Simulator.Simulate(unscoped, new SimulationOptions { Precision = 0.25 }).Measures.Single();
    }

    private static Model Load(string path, string hazard, int scale, params string[] settings)
    {
        var options = new LoadOptions { Settings = [Invariant($"failureScale={scale}"), .. settings], Measures = [$"chance({hazard}, 20 min)"] };
        var model = ModelLoader.Load(Repository.PathOf("nets/" + path), options);
        return model with { Properties = [], Measures = [model.Measures[^1]] };
    }
}
