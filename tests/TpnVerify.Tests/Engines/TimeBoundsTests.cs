using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Tests.Engines;

/// <summary>Deadlines and times from slices, with no search of the whole net to answer first.</summary>
internal sealed class TimeBoundsTests
{
    /// <summary>Each lamp is lit at time 1, but the third between 2 and 3.</summary>
    private const string Lamps = """
        place p[1..8] = 1, q[1..8], s = 1, r
        for i in 1..8 { transition light[i]: p[i] -> q[i] in [(if i = 3 then 2 else 1), (if i = 3 then 3 else 1)] }
        let lit = all(i in 1..8: q[i])

        """;

    /// <summary>Every lamp is at some time lit together with the first, but the second goes out for good while the first flickers.</summary>
    private const string Flicker = """
        place asked = 1, dark
        transition ask: asked -> nothing immediately
        transition off: s -> dark after 1.5 do q[1] = 0; r = 1
        transition back: dark -> nothing after 1 do q[1] = 1; r = 0
        transition fail: q[2] -> nothing immediately when dark
        """;

    [TestCase("", "p[2] leads to lit within 3", true)]
    [TestCase(Flicker, "asked leads to lit within 3", false, TestName = "{m}(flicker)")]
    [TestCase("", "p[2] leads to lit within 2.9", false)]
    [TestCase("transition take: s + q[1] -> r after 1", "p[2] leads to lit within 3", false)]
    [TestCase("transition wipe: s -> r after 2 reset q[1]", "p[2] leads to lit within 3", false)]
    [TestCase("transition wipe: s -> r after 2 do q[1] = 0", "p[2] leads to lit within 3", false)]
    [TestCase("transition wipe: s -> r after 0.5 do q[1] = 0; r = 1", "p[2] leads to lit within 3", true)]
    [TestCase("transition take: s + q[1] -> r after 1", "p[1] leads to q[1] within 1", true)]
    [TestCase("transition raise: s -> r after 2", "p[2] leads to lit and not r within 3", false)]
    [TestCase("transition raise: s -> r after 1", "r leads to q[3] within 2", true)]
    [TestCase("transition raise: s -> r after 1", "r leads to q[3] within 1", false)]
    [TestCase("transition raise: s -> r after 1", "r leads to s within 9", false)]
    [TestCase("", "q[1] leads to q[1] within 0", true)]
    [TestCase("", "p[1] leads to sum(i in 1..4: q[i]) = 4 within 3", true)]
    [TestCase("", "p[1] leads to sum(i in 1..5: q[i]) = 5 within 3", false)]
    [TestCase("transition join: q[1] + q[2] + q[3] + q[4] + q[5] -> r after 1", "s leads to r and q[8] within 9", false)]
    public void SlicesProveOnlyADeadlineThatIsMet(string more, string claim, bool isProved) =>
        Assert.That(Search(new Bench(Lamps + more, claim)).Outcomes, Is.EqualTo([isProved ? "Proof by Slicing, ConvexHull" : "open"]));

    [Test]
    public void ADeadlineWhoseTriggerWasNotSeenIsLeftToTheWholeSearch() =>
        Assert.That(Search(new Bench(Lamps, "p[2] leads to lit within 3"), isTriggered: false).Outcomes, Is.EqualTo(["open"]));

    [TestCase("", "latest(lit)", 3)]
    [TestCase("", "earliest(lit)", 2)]
    [TestCase("", "latest(q[1])", 1)]
    [TestCase("", "latest(s)", 0)]
    [TestCase("transition take: s + q[1] -> r after 9", "earliest(lit)", 2)]
    [TestCase("transition take: s + q[1] -> r after 9", "latest(lit)", null)]
    [TestCase("transition raise: s -> r in [1, 2)", "latest(r)", null)]
    [TestCase("", "latest(r)", null)]
    [TestCase("", "latest(sum(i in 1..8: q[i]) = 8)", null)]
    public void ATimeIsABoundThatAnExtremeRunAttains(string more, string query, int? value)
    {
        var bench = Search(new Bench(Lamps + more, $"{query} <= 9"));
        Assert.That((bench.Agenda.EvidenceFor(bench.Asked[0]) as ExtremeWait)?.Value, Is.EqualTo(value is { } time ? time : (Rational?)null));
        Assert.That(bench.Outcomes, Is.EqualTo([value is null ? "open" : "ExtremeWait by Slicing, ConvexHull, ExtremeRuns"]));
    }

    [TestCase(Reduction.Slicing, "open", "open")]
    [TestCase(Reduction.ConvexHull, "open", "open")]
    [TestCase(Reduction.ExtremeRuns, "Proof by Slicing, ConvexHull", "open")]
    public void EachNeedsItsReductions(Reduction without, string ofDeadline, string ofTime) => Assert.That(
        Search(new Bench(Lamps, ["p[2] leads to lit within 3", "latest(lit) <= 3"], Bench.Options(~without))).Outcomes, Is.EqualTo([ofDeadline, ofTime]));

    /// <summary>A lamp's slice has one transition and two markings. The slowest part, the third, is enough for the earliest time.</summary>
    [TestCase("latest(q[1])", 2)]
    [TestCase("latest(lit)", 32)]
    [TestCase("earliest(lit)", 6)]
    public void ItsTurnCountsTheHulls(string query, int classes)
    {
        var bench = new Bench(Lamps, $"{query} <= 9");
        var turn = new TimeBounds(bench.Context).Search(bench.Asked).Single();
        Assert.That((turn.Classes, turn.Steps), Is.EqualTo((classes, 1 + (3 * classes / 2))));
    }

    private static Bench Search(Bench bench, bool isTriggered = true)
    {
        foreach (var deadline in bench.Asked.OfType<Deadline>().Where(_ => isTriggered))
        {
            bench.Agenda.Post(deadline.Trigger, new Witness([]));
        }

        Assert.That(new TimeBounds(bench.Context).Search(bench.Asked).ToList(), Has.None.EqualTo(Turn.Waiting));
        return bench;
    }
}
