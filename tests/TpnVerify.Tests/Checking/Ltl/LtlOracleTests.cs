using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Traces;

namespace TpnVerify.Tests.Checking.Ltl;

/// <summary>Random formulas, as text, on random nets, against a full tableau on the naive class graph.</summary>
internal sealed class LtlOracleTests
{
    private const NetFeatures Arcs = NetFeatures.Weights | NetFeatures.ReadArcs | NetFeatures.InhibitorArcs | NetFeatures.ResetArcs;

    [TestCase(NetFeatures.Priorities)]
    [TestCase(NetFeatures.AnyTiming)]
    public void RandomNetsAgree(NetFeatures features) => Compare(0, 100, features).AssertEachAtLeast(10, "holds", "loop", "dead");

    [TestCase(NetFeatures.Priorities, 250, Category = Categories.Validation)]
    [TestCase(NetFeatures.Priorities, 1000, Category = Categories.Release)]
    [TestCase(NetFeatures.AnyTiming, 250, Category = Categories.Validation)]
    [TestCase(NetFeatures.AnyTiming, 1000, Category = Categories.Release)]
    public void ManyRandomNetsAgree(NetFeatures features, int nets) => Compare(100, nets, features).AssertEachAtLeast(nets / 5, "holds", "loop", "dead");

    private static Tally Compare(int firstSeed, int nets, NetFeatures features)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var net = RandomNet.Generate(seed, features | (seed % 3 == 0 ? NetFeatures.None : Arcs));
            if (NaiveExplorer.Explore(net, limit: 400) is not { } graph)
            {
                continue;
            }

            var random = new Random(seed);
            int[][] markings = [.. graph.States.Select(state => state.Marking)];
            PlainFormula[] formulas = [.. Enumerable.Range(0, 8).Select(_ => PlainFormula.Draw(random, net, markings, random.Next(1, 8)))];
            var result = Checker.Check(ModelLoader.WithProperties(new Model("random", net), formulas.Select(formula => $"ltl {formula}")));
            foreach (var (formula, found) in formulas.Zip(result.Properties))
            {
                bool holds = LtlTableau.Holds(formula, markings, graph.Edges.Select(edge => (edge.Source, edge.Target)));
                Assert.That(found.Verdict, Is.EqualTo(holds ? Verdict.Holds : Verdict.Violated), $"seed {seed}: {formula}");
                tally.Add(holds ? "holds" : AssertViolates(net, formula, found.Trace));
            }
        }

        return tally;
    }

    private static string AssertViolates(Net net, PlainFormula formula, Trace trace)
    {
        var rule = new OracleRule(net);
        int count = trace.Steps.Count, start = trace.LoopStart.Value;
        List<int[]> markings = [rule.InitialMarking()];
        markings.AddRange(Enumerable.Range(1, count).Select(steps => NaiveExplorer.Follow(net, trace.Steps.Take(steps))));
        var edges = Enumerable.Range(0, count).Select(step => (step, step + 1 == count ? start : step + 1));

        Assert.That(NaiveExplorer.Follow(net, [.. trace.Steps, .. trace.Steps.Skip(start), .. trace.Steps.Skip(start)]), Is.EqualTo(markings[start]));
        Assert.That(rule.Enabled(markings[^1]).Length == 0, Is.EqualTo(start == count));
        Assert.That(LtlTableau.Holds(formula, markings, edges), Is.False, formula.ToString());
        Assert.That(LoopCheck.Of(net, trace, Replayer.Run(net, trace)), Is.EqualTo(new LoopCheck(Verdict.Holds)));
        return start == count ? "dead" : "loop";
    }
}
