using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.StateClasses;

/// <summary>The engine beside the naive explorer and the integer-time search. A failure prints its net, which is named by its seed.</summary>
internal sealed class RandomNetTests
{
    private const int OracleLimit = 400, NonTrivialClasses = 10;
    private const NetFeatures Everything = NetFeatures.AnyTiming | NetFeatures.AnyStructure;

    private static readonly NetFeatures[] Mixes =
    [
        NetFeatures.AnyTiming,
        Everything,
        Everything | NetFeatures.FractionalTimes,
        Everything | NetFeatures.LargeTimes,
        NetFeatures.AnyStructure | NetFeatures.Priorities,
    ];

    [TestCaseSource(nameof(Mixes))]
    public void SmallNetsAgreeWithTheNaiveExplorer(NetFeatures features) => CompareSmallNets(features, 0, 64);

    [TestCaseSource(nameof(Mixes)), Category(Categories.Validation)]
    public void HundredsOfSmallNetsAgreeWithTheNaiveExplorer(NetFeatures features) => CompareSmallNets(features, 64, 200);

    [TestCaseSource(nameof(Mixes)), Category(Categories.Release)]
    public void ThousandsOfSmallNetsAgreeWithTheNaiveExplorer(NetFeatures features) => CompareSmallNets(features, 64, 1000);

    [TestCase(17, 0, 3)]
    [TestCase(33, 0, 2)]
    [TestCase(65, 0, 1)]
    [TestCase(7, 0, 20, Category = Categories.Validation)]
    [TestCase(14, 0, 10, Category = Categories.Validation)]
    [TestCase(17, 3, 20, Category = Categories.Release)]
    [TestCase(30, 0, 10, Category = Categories.Validation)]
    [TestCase(33, 2, 10, Category = Categories.Release)]
    [TestCase(65, 1, 6, Category = Categories.Release)]
    public void WideNetsAgreeOnEveryPath(int timers, int firstSeed, int count)
    {
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var net = WideNet.Generate(seed, timers);
            var graph = NaiveExplorer.Explore(net, limit: 2000);
            Assert.That(graph.States[0].Enabled.Count(t => !net.Transitions[t].Interval.IsAnytime), Is.AtLeast(timers));
            Assert.That(graph.States, Has.Count.AtLeast(NonTrivialClasses));
            var comparison = new OracleComparison(seed, net, graph);
            OracleComparison.Showing(net, () =>
            {
                comparison.AssertClassesAgree();
                Array.ForEach(Tunings.All, comparison.AssertAgreesAtOneAndTwoThreads);
            });
        }
    }

    [TestCase(0, 60)]
    [TestCase(60, 250, Category = Categories.Validation)]
    [TestCase(60, 1000, Category = Categories.Release)]
    public void ClosedIntervalsReachTheMarkingsOfIntegerTime(int firstSeed, int count)
    {
        int nonTrivial = 0;
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var net = RandomNet.Generate(seed, NetFeatures.ClosedTiming | NetFeatures.AnyStructure);
            if (IntegerTimeSearch.Explore(net, limit: 1000) is { } ticks)
            {
                string[] expected = [.. ticks.Markings.Select(OracleGraph.KeyOf).Order()];
                nonTrivial += expected.Length >= 5 ? 1 : 0;
                OracleComparison.Showing(net, () =>
                {
                    var listing = ClassLister.List(net, new AnalysisOptions { MaxClasses = 200_000 });
                    Assert.That(listing.Stop, Is.Null);
                    Assert.That(listing.Classes.Select(found => OracleGraph.KeyOf(found.Marking)).Distinct().Order(), Is.EqualTo(expected));
                });
            }
        }

        Assert.That(nonTrivial, Is.AtLeast(count * 2 / 5));
    }

    private static void CompareSmallNets(NetFeatures features, int firstSeed, int count)
    {
        int compared = 0, nonTrivial = 0, traces = 0, claims = 0;
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var net = RandomNet.Generate(seed, features);
            OracleComparison.Showing(net, () =>
            {
                if (NaiveExplorer.Explore(net, OracleLimit) is not { } graph)
                {
                    Assert.That(Explorer.Explore(new Model(net.Name, net), new AnalysisOptions { MaxClasses = OracleLimit }).Complete, Is.False);
                    return;
                }

                var comparison = new OracleComparison(seed, net, graph);
                comparison.AssertClassesAgree();
                comparison.AssertAgreesAtOneAndTwoThreads(Tunings.All[seed % Tunings.All.Length]);
                (compared, traces, claims) = (compared + 1, traces + comparison.Traces, claims + comparison.Model.Properties.Count);
                nonTrivial += graph.States.Count >= NonTrivialClasses ? 1 : 0;
            });
        }

        TestContext.Out.WriteLine($"{compared} of {count} nets compared, {nonTrivial} non-trivial; {traces} of {claims} claims have a trace");
        Assert.That(nonTrivial, Is.AtLeast(count * 2 / 5));
        Assert.That((double)traces / claims, Is.InRange(0.2, 0.8), "the claims should be a mix of traces and proofs");
    }
}
