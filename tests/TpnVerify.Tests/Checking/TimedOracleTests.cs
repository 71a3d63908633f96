using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Checking;

/// <summary>Deadlines and measures of random nets, against a search in whole ticks.</summary>
internal sealed class TimedOracleTests
{
    private static readonly string[] Outcomes =
    [
        "earliest attained", "earliest zero", "earliest unreached", "latest attained", "latest idles", "latest unreached",
        "longest attained", "longest zero", "longest idles", "longest loops", "stay attained", "never triggered",
        "LeadsTo Holds", "LeadsTo Violated", "LastsAtMost Holds", "LastsAtMost Violated", "MeasureBound Holds", "MeasureBound Violated",
    ];

    [Test]
    public void ClosedNetsAgree() => Compare(0, 100, open: false).AssertEachAtLeast(1, Outcomes);

    [Test]
    public void OpenNetsAgree() => Compare(0, 50, open: true).AssertEachAtLeast(1, "latest approached", "stay approached");

    [TestCase(330, 3, Category = Categories.Validation)]
    [TestCase(2200, 20, Category = Categories.Release)]
    public void ManyClosedNetsAgree(int nets, int least) => Compare(100, nets, open: false).AssertEachAtLeast(least, [.. Outcomes, "latest loops"]);

    [TestCase(225, 2, Category = Categories.Validation)]
    [TestCase(900, 8, Category = Categories.Release)]
    public void ManyOpenNetsAgree(int nets, int least) => Compare(100, nets, open: true)
        .AssertEachAtLeast(least, "earliest approached", "latest approached", "longest approached", "stay approached", "longest loops");

    private static Tally Compare(int firstSeed, int nets, bool open)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var (net, tick) = Draw(seed, open);
            if (IntegerTimeSearch.Explore(net, limit: 1500, tick) is { } graph)
            {
                OracleComparison.Showing(net, () => new TimedComparison(net, graph, tick, tally).AssertAgrees(seed));
                tally.Add("nets");
            }
        }

        return tally;
    }

    private static (Net Net, Rational Tick) Draw(int seed, bool open)
    {
        var random = new Random(seed);
        var (timing, tick) = open ? (NetFeatures.AnyTiming, Rational.Of(1, 2)) : random.Next(12) switch
        {
            0 => (NetFeatures.Priorities, Rational.One),
            1 => (NetFeatures.ImmediateIntervals, Rational.One),
            2 => (NetFeatures.ClosedTiming | NetFeatures.FractionalTimes, Rational.Of(1, 6)),
            _ => (NetFeatures.ClosedTiming, Rational.One),
        };
        var net = RandomNet.Generate(seed, timing | (random.OneIn(3) ? NetFeatures.None : NetFeatures.AnyStructure));
        var scale = random.Pick<Rational>(1, 1, Rational.Of(7, 10), 1_000_003);

        // Transitions that nothing forces make most waits endless, so some nets have none.
        var unforced = !timing.HasFlag(NetFeatures.ClosedIntervals) ? Interval.Anytime
            : random.Pick(Interval.Anytime, Interval.Immediate, Interval.Closed(0, 1), Interval.Closed(1, 1));
        Interval Scaled(Interval interval) => interval with { Earliest = interval.Earliest * scale, Latest = interval.Latest * scale };
        Transition[] transitions = [.. net.Transitions.Select(t => t with { Interval = Scaled(t.Interval.IsAnytime ? unforced : t.Interval) })];
        return (new Net(net.Name, net.Places, transitions), tick * scale);
    }
}
