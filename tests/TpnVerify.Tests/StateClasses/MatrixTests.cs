using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Tests.Checking;
using TpnVerify.Text;

namespace TpnVerify.Tests.StateClasses;

/// <summary>Every entry of every matrix against the naive graphs. A wrong entry seldom shows in a count or a verdict.</summary>
internal sealed class MatrixTests
{
    /// <summary>Each width of bound gets rows that fit each width of vector, and rows that do not.</summary>
    [TestCase(0, 4)]
    [TestCase(3, 4)]
    [TestCase(9, 2)]
    [TestCase(18, 1)]
    [TestCase(36, 1)]
    public void FiringDomainsAreThoseOfTheDefinition(int timers, int nets)
    {
        foreach (var net in Enumerable.Range(0, nets).Select(seed => ClockedNet.Generate(seed, timers)))
        {
            AssertSame(net, NaiveExplorer.Explore(net, limit: 1000), Tunings.All);
        }
    }

    [TestCase(3, 40)]
    [TestCase(14, 1)]
    public void ZonesAreThoseOfTheDefinition(int timers, int nets)
    {
        foreach (var net in Enumerable.Range(0, nets).Select(seed => ClockedNet.Generate(seed, timers, ranked: true)))
        {
            AssertSame(net, new NaiveZones(net).Explore(limit: 1000), new EngineTuning { Zones = true });
        }
    }

    /// <summary>Sets of transitions are words of 64 bits. Here the two urgent ones, which leave no time for the rest, are in different words.</summary>
    [Test]
    public void TransitionsPastTheFirstWordCountToo([Values] bool zones)
    {
        string[] live = ["a [0,0] p -> q", "b [1,2] s -> u", "c [0,0] r -> v", "d [2,3] q -> w"];
        var net = WorkedNet.Load("pl r (1); pl s (1); " + string.Join("; ", live.SelectMany(
            (line, word) => Enumerable.Range(0, 64).Select(i => $"idle{word}x{i} empty ->").Append(line)))).Net;
        AssertSame(net, zones ? new NaiveZones(net).Explore(limit: 100) : NaiveExplorer.Explore(net, limit: 100), new EngineTuning { Zones = zones });
    }

    /// <summary>The code of "at most 63" is the largest byte, which stands for no bound.</summary>
    [Test]
    public void NoConstantIsTakenForInfinity([Values(63, 16383, (1 << 30) - 1)] int latest)
    {
        var net = WorkedNet.Load($"a [1,{latest}] p -> q").Net;
        AssertSame(net, NaiveExplorer.Explore(net, limit: 10), new EngineTuning());
    }

    [Test]
    public void ATimeOfTooManyTicksIsRefused([Values(2, 1_000_000)] int ticksInOne)
    {
        var net = WorkedNet.Load($"a [0,{NetLimits.MaxTime}] p -> q").Net;
        var fine = new Transition("fine") { Interval = Interval.Closed(0, Rational.Of(1, ticksInOne)) };
        Assert.That(() => new TimeScale(new Net("", net.Places, [.. net.Transitions, fine])), Throws.TypeOf<InputException>().With.Message.Contain("'a'"));
    }

    private static void AssertSame(Net net, OracleGraph<NaiveClass> expected, params EngineTuning[] tunings) => OracleComparison.Showing(net, () =>
    {
        var scale = new TimeScale(net);
        bool[] clocked = [.. net.Transitions.Select(t => t.Interval is { IsAnytime: false, IsImmediate: false })];
        Assert.That(Enumerable.Range(0, clocked.Length).Select(scale.IsClocked).SequenceEqual(clocked));
        int[][] variables = [.. expected.States.Select(state =>
            Enumerable.Range(0, state.Enabled.Length + 1).Where(i => i == 0 || clocked[state.Enabled[i - 1]]).ToArray())];
        var entries = expected.States.Zip(variables, (state, kept) => kept.SelectMany(_ => kept, (i, j) => state.Domain[i, j]).ToArray()).ToList();
        NaiveBound Decode(long bound) => bound == TimeScale.Infinity ? default : new NaiveBound(true, scale.TimeOf(bound), TimeScale.IsStrict(bound));
        foreach (var tuning in tunings)
        {
            using var heap = new NativeHeap(1 << 28);
            var options = new AnalysisOptions { Tuning = tuning with { EmulatesVectors = true } };
            var graph = new ClassGraph(net, new Budget(options), heap);
            List<OracleEdge> edges = [];
            for (int index = 0; index < Math.Min(graph.Count, entries.Count); index++)
            {
                int size = variables[index].Length;
                var actual = Enumerable.Range(0, size * size).Select(cell => Decode(graph.BoundOf(index, cell / size, cell % size)));
                if (!actual.SequenceEqual(entries[index]))
                {
                    Assert.Fail($"Class {index} is {string.Join(' ', actual)}, not {string.Join(' ', entries[index])}; {tuning}");
                }

                edges.AddRange(graph.EdgesOf(index).ToArray().Select(edge => new OracleEdge(index, edge.Transition, edge.Target)));
            }

            Assert.That(edges.SequenceEqual(expected.Edges), $"edges; {tuning}");
        }
    });
}
