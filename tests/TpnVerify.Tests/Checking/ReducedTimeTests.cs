using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Families;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;
using static TpnVerify.Tests.Checking.ReductionTests;

namespace TpnVerify.Tests.Checking;

/// <summary>Deadlines and times found by slices are those of the unreduced search.</summary>
internal sealed class ReducedTimeTests
{
    [Test]
    public void RandomNetsKeepTheirTimes() => CompareTimes(0, 40).AssertEachAtLeast(1, "deadline", "measure", "split");

    [Test, Category(Categories.Validation)]
    public void HundredsOfRandomNetsKeepTheirTimes() => CompareTimes(40, 800).AssertEachAtLeast(20, "deadline", "measure", "split");

    /// <summary>Each lamp is lit in time, but the first has gone out before the last comes on.</summary>
    [TestCase("", Verdict.Holds)]
    [TestCase("tr fade [1,1] lit0 ->", Verdict.Violated)]
    public void PartsOfAGoalMustLast(string fading, Verdict verdict)
    {
        var model = TinaText.Load(string.Concat(Enumerable.Range(0, 5).Select(i => $"pl off{i} (1)\ntr light{i} [{i + 1},{i + 1}] off{i} -> lit{i}\n")) + fading);
        var result = Checker.Check(ModelLoader.WithProperties(model, ["off0 leads to lit0 and lit1 and lit2 and lit3 and lit4 within 5"]), With(~Reduction.None));
        Assert.That((result.Properties[0].Verdict, result.Reductions != 0), Is.EqualTo((verdict, verdict == Verdict.Holds)));
    }

    private static Tally CompareTimes(int firstSeed, int nets)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var random = new Random(seed);
            var (net, ends) = BranchingNet.Generate(random);
            Expression goal = random.OneIn(3) ? new PlaceValue(ends[0]) : new AllOf([.. ends.Select(end => new PlaceValue(end))]);
            var trigger = new PlaceValue(random.Next(2));
            var model = new Model("", net) { Measures = [.. new Query[] { new Earliest(goal), new Latest(goal), new Longest(trigger, goal) }.Select(query => new Measure("", "", query, Unit.None))] };
            if (Checker.Check(model, Unreduced with { MaxClasses = 20_000 }) is { Stop: null } expected)
            {
                OracleComparison.Showing(model.Net, () => AssertSameTimes(model, expected.Measures, tally));
            }
        }

        return tally;
    }

    /// <summary>The deadline is tried at the longest wait and just short of it.</summary>
    private static void AssertSameTimes(Model model, IReadOnlyList<MeasureResult> expected, Tally tally)
    {
        foreach (var known in expected.Take(2))
        {
            var result = Checker.Check(model with { Measures = [known.Measure] }, With(~Reduction.None));
            Assert.That((result.Measures[0].Value, result.Measures[0].Attained, result.Measures[0].Unbounded), Is.EqualTo((known.Value, known.Attained, known.Unbounded)), $"{known.Measure.Query}");
            tally.Add(result.Reductions == 0 || known.Value == 0 ? "unreduced" : "measure");
        }

        var (trigger, goal) = (Longest)expected[2].Measure.Query;
        foreach (var limit in new[] { expected[2].Value ?? 9, (expected[2].Value ?? 9) - Rational.Of(1, 4) }.Where(limit => limit.Sign >= 0))
        {
            var result = Checker.Check(model with { Measures = [], Properties = [new Property("", "", new LeadsTo(trigger, goal, limit))] }, With(~Reduction.None));
            Assert.That(result.Properties[0].Verdict, Is.EqualTo(expected[2].Value <= limit ? Verdict.Holds : Verdict.Violated), $"within {limit}");
            tally.Add(result.Reductions == 0 || limit == 0 ? "unreduced" : goal.Operands is [PlaceValue, PlaceValue, ..] ? "split" : "deadline");
        }
    }
}
