using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.Stochastic.Numerical;

internal sealed class StiffChainTests
{
    /// <summary>The absolute error of a reference is far below this.</summary>
    private static readonly BigFloat OracleError = BigFloat.Decimal(1, -100);

    [TestCase(0, 20)]
    [TestCase(20, 80, Category = Categories.Validation)]
    [TestCase(0, 10_000, Category = Categories.Release)]
    public void EveryIntervalHoldsItsReference(int firstSeed, int chains)
    {
        List<string> missed = [];
        List<double> widths = [];
        foreach (int seed in Enumerable.Range(firstSeed, chains))
        {
            var chain = new StiffChain(seed);
            var result = Solved.Of(chain.Text, [.. chain.References.Select(reference => reference.Measure).Distinct()]);
            foreach (var (name, value) in chain.References)
            {
                var estimate = result.Measures.Single(measure => measure.Name == name).Estimate;
                bool isBounded = double.IsFinite(estimate.Low) && double.IsFinite(estimate.High);
                if (!isBounded || estimate.Low > value + OracleError || estimate.High < value - OracleError)
                {
                    missed.Add($"seed {seed}: {name} is {value.ToDouble():R}, but {estimate}");
                }

                widths.Add(double.IsNaN(estimate.Value) ? double.PositiveInfinity : estimate.Precision);
            }
        }

        widths.Sort();
        int imprecise = widths.Count(double.IsInfinity);
        TestContext.Out.WriteLine($"{widths.Count} intervals, {missed.Count} missed, {imprecise} with no value; median half-width {widths[widths.Count / 2]:g2}");
        Assert.That(missed, Is.Empty, () => string.Join('\n', missed.Take(20)));
        Assert.That(imprecise, Is.LessThan(widths.Count / 25.0));
    }

    /// <summary>The chain settles at once, so all but the first steps are bounded and not taken.</summary>
    [Test]
    public void ASlowStageBeforeAFastOneHasItsClosedForm([Values(3, 20, 50, 95, 400)] int time)
    {
        var result = Solved.Of(
            "place a = 1, b, c\ntransition ab: a -> b after exp(rate = 0.001)\ntransition bc: b -> c after exp(rate = 500)", $"chance(c, {time})");
        var slow = BigFloat.Decimal(1, -3);
        var value = 1 - (((500 * BigFloat.Exp(-slow * time)) - (slow * BigFloat.Exp(-500.0 * time))) / (500 - slow));
        Assert.That(value.ToDouble(), Is.InRange(result.Measures[0].Low, result.Measures[0].High));
    }
}
