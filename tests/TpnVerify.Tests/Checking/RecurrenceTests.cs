using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Checking;

/// <summary>Liveness, reversibility, boundedness and the warnings about transitions, against the naive class graph.</summary>
internal sealed class RecurrenceTests
{
    private static readonly Property[] Properties = [new("live", "", new Live()), new("back", "", new Reversible()), new("bounded", "", new Bounded())];

    [TestCase(0, 150, 1)]
    [TestCase(150, 400, 4, Category = Categories.Validation)]
    [TestCase(150, 1500, 15, Category = Categories.Release)]
    public void RandomNetsAgree(int firstSeed, int nets, int least)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var net = Draw(seed);
            if (NaiveExplorer.Explore(net, limit: 200) is { } graph)
            {
                OracleComparison.Showing(net, () => Compare(net, graph, seed, tally));
            }
        }

        tally.AssertEachAtLeast(least, "live Holds", "live Violated", "back Holds", "back Violated", "unfired", "time stops", "time goes on");
    }

    [TestCase(0, 60, 5)]
    [TestCase(60, 200, 25, Category = Categories.Validation)]
    [TestCase(60, 800, 100, Category = Categories.Release)]
    public void ANetThatIsCalledUnboundedReallyPumps(int firstSeed, int nets, int least)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var net = WithHeap(Draw(seed), new Random(seed));
            var result = Checker.Check(new Model(net.Name, net) { Properties = [Properties[2]] }, new AnalysisOptions { MaxClasses = 300 }).Properties[0];
            tally.Add(result.Verdict.ToString());
            if (result.Verdict == Verdict.Violated)
            {
                OracleComparison.Showing(net, () => new TimedWitnesses(net).AssertPumps(result.Trace));
            }
            else if (result.Verdict == Verdict.Holds)
            {
                Assert.That(NaiveExplorer.Explore(net, limit: 50_000), Is.Not.Null, net.Name);
            }
        }

        tally.AssertEachAtLeast(least, "Holds", "Violated");
    }

    [TestCase("make p heap?-500 -> p heap")]
    [TestCase("make [1,1] p -> p heap; drain [0,0] heap*500 ->")]
    [TestCase("make [2,2] p -> p heap; stop [0,1] p heap?500 ->")]
    public void GrowthThatEndsLateIsBounded(string net) =>
        Assert.That(WorkedNet.Check(net, "bounded").Properties[0].Verdict, Is.EqualTo(Verdict.Holds));

    private static Net Draw(int seed)
    {
        var random = new Random(seed);
        var timing = random.Pick(NetFeatures.AnyTiming, NetFeatures.AnyTiming, NetFeatures.ClosedTiming, NetFeatures.Priorities);
        var net = RandomNet.Generate(seed, timing | (random.OneIn(2) ? NetFeatures.None : NetFeatures.AnyStructure));
        return timing == NetFeatures.Priorities || !random.OneIn(3) ? net
            : new Net(net.Name, net.Places, [.. net.Transitions.Select(t => random.OneIn(2) ? t with { Interval = Interval.Immediate } : t)]);
    }

    /// <summary>Adds a place that one transition fills and another tests or empties, which may or may not end the growth.</summary>
    private static Net WithHeap(Net net, Random random)
    {
        Transition[] transitions = [.. net.Transitions];
        var kind = random.Pick(ArcKind.Input, ArcKind.Read, ArcKind.Inhibitor, ArcKind.Reset);
        foreach (var arc in new Arc[] { new(ArcKind.Output, net.Places.Count), new(kind, net.Places.Count, random.Pick(1, 2, 5)) })
        {
            int owner = random.Next(transitions.Length);
            transitions[owner] = transitions[owner] with { Arcs = [.. transitions[owner].Arcs, arc] };
        }

        return new Net(net.Name, [.. net.Places, new Place("heap")], transitions);
    }

    private static void Compare(Net net, OracleGraph<NaiveClass> graph, int seed, Tally tally)
    {
        var options = new AnalysisOptions { Threads = 1 + (seed % 2), Tuning = new EngineTuning { ChunkSize = 1, Inclusion = seed % 3 != 0 } };
        var result = Checker.Check(new Model(net.Name, net) { Properties = Properties }, options);
        var canFire = net.Transitions.Index().ToDictionary(
            t => t.Item.Name, t => graph.Reaching(graph.Edges.Where(edge => edge.Transition == t.Index).Select(edge => edge.Source)));
        var canReturn = graph.Reaching(graph.Where(marking => marking.SequenceEqual(graph.States[0].Marking)));
        var (live, back) = (result.Properties[0], result.Properties[1]);
        AssertAllCan(live, live.Verdict == Verdict.Violated ? canFire[live.Reason.Split('\'')[1]] : canFire.Values.MinBy(able => able.Count));
        AssertAllCan(back, canReturn);
        Assert.That(result.Properties[2].Verdict, Is.EqualTo(Verdict.Holds));

        string[] unfired = [.. canFire.Where(able => able.Value.Count == 0).Select(able => $"'{able.Key}'")];
        string warning = result.Warnings.SingleOrDefault(text => text.Contains("never fire", StringComparison.Ordinal));
        Assert.That(warning, unfired.Length == 0 ? Is.Null : Does.Contain(unfired[0]));
        Assert.That(warning, unfired.Length > 1 ? Does.StartWith($"{unfired.Length} transitions") : Is.Null.Or.StartWith("the transition"));
        tally.Add(warning is null ? "all fire" : "unfired");

        bool stops = HasImmediateCycle(net, graph);
        Assert.That(result.Warnings.Any(text => text.StartsWith("a cycle stops time", StringComparison.Ordinal)), Is.EqualTo(stops));
        tally.Add(stops ? "time stops" : "time goes on");

        void AssertAllCan(PropertyResult found, HashSet<int> able)
        {
            Assert.That(found.Verdict, Is.EqualTo(able.Count == graph.States.Count ? Verdict.Holds : Verdict.Violated), found.Name);
            tally.Add($"{found.Name} {found.Verdict}");
            if (found.Verdict == Verdict.Violated)
            {
                int end = found.Trace.Steps.Aggregate(0, (state, step) =>
                    graph.Edges.Single(edge => edge.Source == state && edge.Transition == net.FindTransition(step.Transition)).Target);
                Assert.That((TraceValidator.Validate(net, found.Trace).BadStep, able.Contains(end)), Is.EqualTo(((int?)null, false)), found.Name);
            }
        }
    }

    private static bool HasImmediateCycle(Net net, OracleGraph<NaiveClass> graph)
    {
        bool IsImmediate(OracleEdge edge) => net.Transitions[edge.Transition.Value].Interval.Latest == 0;
        return graph.Edges.Where(IsImmediate).Any(edge => graph.Reaching([edge.Source], IsImmediate).Contains(edge.Target));
    }
}
