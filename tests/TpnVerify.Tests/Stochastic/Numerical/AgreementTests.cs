using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Text;

namespace TpnVerify.Tests.Stochastic.Numerical;

/// <summary>The two engines share only the firing rule and the reading of rates and weights.</summary>
internal sealed class AgreementTests
{
    [TestCase(0, 10)]
    [TestCase(1000, 50, Category = Categories.Validation)]
    [TestCase(1000, 250, Category = Categories.Release)]
    public void BothEnginesAgreeOnRandomNets(int firstSeed, int nets)
    {
        var options = new SimulationOptions { Confidence = 0.999999, Precision = 0.03, MaxEvents = 400_000, Limits = new AnalysisOptions { Threads = 1 } };
        int compared = 0, withTimers = 0;
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            string text = RandomModel(new Random(seed));
            var model = Solved.Load(text, "steady(p1)", "frequency(x0)", "frequency(x1)", "frequency(p2 > 0)", "chance(p2 > 1, 3.5)", "meanTime(p2 > 1)");
            try
            {
                var solved = Solver.Solve(model);
                if (solved.Stop is { } stop)
                {
                    Assert.That(stop.Message, Does.Contain("one fixed delay at a time"), text);
                    continue;
                }

                model = model with { Measures = [.. solved.Measures.Where(measure => !measure.Unbounded).Select(measure => measure.Measure)] };
                foreach (var simulated in Simulator.Simulate(model, options).Measures.Where(measure => measure.Reason is null))
                {
                    double value = solved.Measures.Single(measure => measure.Name == simulated.Name).Value.Value;
                    Assert.That(value, Is.InRange(simulated.Estimate.Low - 1e-4, simulated.Estimate.High + 1e-4), $"{simulated.Name}, seed {seed}\n{text}");
                    compared++;
                    withTimers += text.Contains("after 0.", StringComparison.Ordinal) ? 1 : 0;
                }
            }
            catch (InputException error) when (error.Message.Contains("no way out", StringComparison.Ordinal))
            {
                // Random immediate transitions can loop.
            }
        }

        Assert.That(compared, Is.GreaterThan(2 * nets));
        Assert.That(withTimers, Is.GreaterThan(nets));
    }

    /// <summary>A ring of exponential transitions, crossed by others of every kind. Tokens are conserved.</summary>
    private static string RandomModel(Random random)
    {
        int places = random.Next(3, 6);
        List<string> lines = [$"place p0 = {random.Next(2, 5)}, {string.Join(", ", Enumerable.Range(1, places - 1).Select(place => $"p{place}"))}"];
        for (int place = 0; place < places; place++)
        {
            lines.Add($"transition r{place}: p{place} -> p{(place + 1) % places} after exp(rate = {random.Pick("1", "2", "0.5", "1 + p0")}) {random.Pick("", "", "servers 2", "servers inf")}");
        }

        string last = "";
        for (int i = 0, count = random.Next(2, 5); i < count; i++)
        {
            string tokens = random.Pick("", "", "2*"), guard = random.OneIn(2) ? $"p{random.Next(places)} {random.Pick("=", "<", ">")} {random.Next(1, 3)}" : "true";
            bool isFixed = i == 0 || random.OneIn(3);
            string timing = isFixed ? $"after {random.Pick("0.25", "0.5", "0.7")}" : random.Pick("immediately", "immediately weight 3", "immediately weight 1 + p1", "after exp(rate = 3)");
            lines.Add($"transition x{i}: {tokens}p{random.Next(places)} -> {tokens}p{random.Next(places)} {timing} when {guard}{(isFixed ? last : "")}");
            last += isFixed ? $" and not ({guard})" : "";
        }

        return string.Join('\n', lines);
    }
}
