using TpnVerify.Checking;
using TpnVerify.Engines.Reductions;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Testing.Oracles;
using TpnVerify.Text;
using TpnVerify.Traces;
using static TpnVerify.Checking.Verdict;
using static TpnVerify.Tests.Checking.ReductionTests;

namespace TpnVerify.Tests.Checking;

/// <summary>
/// Nets built to mislead one reduction each. The verdicts are worked out from the semantics. Where a trap has a harmless twin,
/// the twin names the reduction that must decide it, which shows that the trap is within that reduction's reach.
/// </summary>
internal sealed class ReductionTrapTests
{
    /// <summary>Enough unrelated transitions to make every other part a small slice.</summary>
    private const string Bystanders = "place idle = 1, gone\nfor i in 1..12 { transition leave[i]: idle -> gone }\n";

    private const string Three = "place p[1..3] = 1, q[1..3], r[1..3]\n";

    /// <summary>These nets need no clock, so their search is exact although they have stopwatches.</summary>
    [TestCase("transition go: p -> q immediately running when on", "p leads to q within 0", Violated)]
    [TestCase("transition go: p -> q immediately running when on", "p lasts at most 5", Violated)]
    [TestCase("transition go: p -> r; transition then: r -> q; transition stop: p -> nothing priority 1 running when on", "never q", Violated)]
    [TestCase("transition go: p -> r; transition then: r -> q; transition stop: p -> nothing above go running when on", "reachable q", Holds)]
    [TestCase("transition pump: p -> p + q; transition stop: p -> nothing above pump running when on", "bounded", Violated)]
    public void AFrozenTransitionNeitherBlocksNorHurries(string net, string claim, Verdict verdict) =>
        AssertVerdict($"{Bystanders}place p = 1, q, r, on\n{net}", claim, verdict);

    [TestCase("transition a: p -> q after 2; transition b: p -> r after 3", "never r", Holds, Reduction.Slicing)]
    [TestCase("transition a: p -> q after 2 when s; transition b: p -> r after 3; transition wipe: u -> nothing reset s", "never r", Violated)]
    [TestCase("transition a: p + s -> q after 2; transition b: p -> r after 3; transition touch: u -> s reset s", "never r", Violated)]
    [TestCase("transition a: p -> q after 2 when s; transition b: p -> r after 3; transition touch: u + s*s -> s", "never r", Violated)]
    [TestCase("transition a: p -> q after 2 when s; transition b: p -> r after 3; transition look: u -> nothing when s", "never r", Holds, Reduction.Slicing)]
    [TestCase("transition a: p -> q after 2; transition b: p -> r after 2; transition mid: r -> r above b; transition top: s -> s above mid", "never r", Holds, Reduction.Slicing)]
    [TestCase("transition a: p -> q; transition b: q -> r; transition top: s -> nothing above a; transition feed: u -> s", "never r", Violated)]
    [TestCase("transition a: p -> q after 1; transition b: q -> r after 1; transition stop: s -> s in [0, 2) priority -1", "reachable r", Holds)]
    [TestCase("transition a: p -> q; transition b: q + r -> nothing; transition feed: u -> r", "never enabled(b)", Violated)]
    [TestCase("transition a: p -> q; transition b: q + r -> nothing", "never enabled(b)", Holds, Reduction.Slicing)]
    [TestCase("transition a: p -> q; transition spin: s -> s", "never deadlock and q", Holds)]
    [TestCase("transition a: p -> q; transition b: q -> r; transition spin: s -> s", "never r and not deadlock", Violated)]
    public void ASliceKeepsAllThatActsOnIt(string net, string claim, Verdict verdict, Reduction by = Reduction.None) =>
        AssertVerdict($"{Bystanders}place p = 1, q, r, s = 1, u = 1\n{net}", claim, verdict, by);

    [TestCase("", "never r", Holds, Reduction.Slicing)]
    [TestCase("var v: 0..2", "never r", Holds, Reduction.Slicing)]
    [TestCase("var v: 0..2; transition count: s -> s do v = v + 1", "never r", Unknown)]
    [TestCase("var v: 0..2; transition count: s -> s do v = v + 1", "p leads to q within 1", Unknown)]
    [TestCase("transition share: q -> nothing when 1 / s > 0; transition take: s + q -> q", "never r", Unknown)]
    [TestCase("transition owe: s -> (s - 2)*s", "never r", Unknown)]
    [TestCase("const table = [1, 2]; transition look: s -> 2*s when table[s] > 0", "never r", Unknown)]
    [TestCase("transition take: s + q -> q", "never r or 1 / s > 1", Unknown)]
    [TestCase("transition take: s + q -> q", "never 1 / s > 1 and r", Unknown)]
    public void NoUndefinedValueIsSlicedAway(string net, string claim, Verdict verdict, Reduction by = Reduction.None) =>
        AssertVerdict($"{Bystanders}place p = 1, q, r, s = 1\ntransition a: p -> q after 1\n{net}", claim, verdict, by);

    [TestCase(0, "never r", Holds, Reduction.Slicing)]
    [TestCase(1, "never r", Holds, Reduction.Slicing)]
    [TestCase(2, "never r", Violated)]
    [TestCase(1, "p leads to q within 1", Violated)]
    [TestCase(2, "no deadlock", Violated)]
    public void ASliceCountsFaults(int faults, string claim, Verdict verdict, Reduction by = Reduction.None) => AssertVerdict(
        Bystanders + "place p = 1, q, r, s\ntransition a: p -> q after 1\nfault lose: p -> s\nfault slip: s -> r\nfault other: gone -> gone", claim, verdict, by, faults);

    /// <summary>Only the last component may differ, and r is reached only if it does.</summary>
    [TestCase("in [0, 1/3)", "in [1/3, 1]", "in [1/3, 1]", Holds, Reduction.Symmetry)]
    [TestCase("in [0, 1/3)", "in [1/3, 1]", "in [0.333333333333, 1]", Violated)]
    [TestCase("after 1", "in (1, 2]", "in [1, 2]", Violated)]
    [TestCase("after 1 priority 1", "after 1", "after 1 priority 1", Violated)]
    public void NearlyEqualComponentsAreNotExchanged(string escape, string usual, string last, Verdict verdict, Reduction by = Reduction.None) => AssertVerdict(
        Three + $$"""
        for i in 1..3 {
          transition escape[i]: p[i] -> nothing {{escape}}
          if i < 3 { transition slip[i]: p[i] -> q[i] {{usual}} } else { transition slip[i]: p[i] -> q[i] {{last}} }
          transition end[i]: q[i] -> r[i]
        }
        """,
        "never sum(i in 1..3: r[i]) > 0",
        verdict,
        by);

    [TestCase("never sum(i in 1..3: r[i]) > 3", Holds, Reduction.Symmetry)]
    [TestCase("never r[1] and p[2] and q[3]", Violated)]
    [TestCase("never p[1] and q[2] and r[3]", Violated)]
    [TestCase("never r[1] - r[2] - r[3] = 1", Violated)]
    [TestCase("never r[3] - r[2] - r[1] = 1", Violated)]
    [TestCase("never enabled(end[1]) and not enabled(end[2]) and not enabled(end[3])", Violated)]
    [TestCase("never enabled(end[3]) and not enabled(end[2]) and not enabled(end[1])", Violated)]
    [TestCase("never (if r[1] then r[2] else r[3]) and not (r[1] or r[2])", Violated)]
    public void AConditionCanBreakASymmetry(string claim, Verdict verdict, Reduction by = Reduction.None) =>
        AssertVerdict(Three + "for i in 1..3 { transition start[i]: p[i] -> q[i] in [0, 2]; transition end[i]: q[i] -> r[i] in [1, 3] }", claim, verdict, by);

    /// <summary>Enabling stops at the first input that lacks its tokens, so only one order of the two arcs reaches the negative weight.</summary>
    [TestCase(1)]
    [TestCase(3)]
    public void TheOrderOfVaryingWeightsCanBreakASymmetry(int odd) => AssertVerdict(
        Three + $$"""
        place turn = 1, x[1..3], y[1..3]
        for i in 1..3 {
          transition start[i]: turn + p[i] -> q[i]
          transition end[i]: q[i] -> r[i]
          if i = {{odd}} { transition t[i]: (0 - r[i])*y[i] + (1 + r[i])*x[i] -> nothing } else { transition t[i]: (1 + r[i])*x[i] + (0 - r[i])*y[i] -> nothing }
        }
        """,
        "never sum(i in 1..3: r[i]) > 1",
        Unknown);

    /// <summary>A sorted search cannot prove growth, and this growth begins only after the whole search has paused.</summary>
    [Test]
    public void ASortedSearchGivesWayInAnUnboundedNet()
    {
        var model = Load(Three + "place heap\nfor i in 1..3 { transition start[i]: p[i] -> q[i]; transition pump[i]: q[i] -> q[i] + heap }", "bounded");
        var result = Checker.Check(model, With(~Reduction.None) with { MaxClasses = 200_000 });
        Assert.That(result.Properties[0].Verdict, Is.EqualTo(Violated));
        Assert.That(result.Classes, Is.LessThan(20_000));
    }

    [TestCase("", "within 3", Holds, Reduction.ConvexHull)]
    [TestCase("", "within 2.999", Violated)]
    [TestCase("transition wipe: s -> nothing after 2 reset q[1]", "within 3", Violated)]
    [TestCase("transition wipe: s -> nothing after 2 do q[1] = 0", "within 3", Violated)]
    [TestCase("transition touch: s + p[3] -> p[3] after 2", "within 3", Violated)]
    [TestCase("transition hold: s -> s in [2, inf) above light[3]", "within 3", Holds, Reduction.ConvexHull)]
    public void ASplitDeadlineSeesWhatUndoesOrDelaysAPart(string more, string limit, Verdict verdict, Reduction by = Reduction.None) => AssertVerdict(
        $$"""
        place p[1..8] = 1, q[1..8], s = 1, asked = 1
        for i in 1..8 { transition light[i]: p[i] -> q[i] after (if i = 3 then 3 else 1) }
        {{more}}
        """,
        $"asked leads to all(i in 1..8: q[i]) {limit}",
        verdict,
        by);

    [TestCase("[1, 2]", "latest(q) <= 2", Holds, Reduction.ExtremeRuns)]
    [TestCase("[1, 2)", "latest(q) < 2", Violated)]
    [TestCase("(1, 2]", "earliest(q) > 1", Violated)]
    [TestCase("[1, inf)", "latest(q) <= 1000", Violated)]
    public void AnExtremeRunGivesOnlyABoundThatItAttains(string interval, string claim, Verdict verdict, Reduction by = Reduction.None) =>
        AssertVerdict($"{Bystanders}place p = 1, q\ntransition a: p -> q in {interval}", claim, verdict, by);

    [Test]
    public void ALimitInsideAReductionProvesNothing()
    {
        var model = Load(
            Bystanders + Three + "place count, late\ntransition tick: nothing -> count in [1, 2] when count < 40\n"
            + "for i in 1..3 { transition start[i]: p[i] -> q[i] in [0, 2]; transition end[i]: q[i] -> late in [1, 3] }",
            "never count = 40 and late = 3");
        var verdicts = Enumerable.Range(1, 200).Select(limit => Checker.Check(model, With(~Reduction.ExtremeRuns) with { MaxClasses = limit }).Properties[0].Verdict);
        Assert.That(verdicts.Distinct(), Is.EqualTo(new[] { Unknown, Violated }));
    }

    [Test]
    public void TheDeepestConditionIsReduced() => AssertVerdict(
        Three + "for i in 1..3 { transition start[i]: p[i] -> q[i] }\n" + Bystanders + "let deep[0] = q[1] + q[2] + q[3]\nfor i in 1..450 { let deep[i] = 3 - deep[i - 1] }",
        "never deep[450] > 3",
        Holds,
        Reduction.Symmetry);

    /// <summary>Halving what is left of an open interval, again and again, would double the denominators at every firing.</summary>
    [Test]
    public void LiftingPastOpenBoundsKeepsTimesShortAndCanBeInterrupted()
    {
        var whole = Load("place p = 1, q, a = 1, b = 1\ntransition alarm: p -> q after 2000\ntransition x: a -> a in [1, 2)\ntransition y: b -> b in [1, 3)", "never q").Net;
        var slice = new Slice(whole, new Influence(whole).ConeOf(Cases.EachPlace(whole).ElementAt(whole.FindPlace("q")!.Value))).Net;
        var run = Scheduler.Schedule(slice, [0], new Budget(new AnalysisOptions())).Trace;
        var lifted = Lifting.Lift(whole, slice, run, new Budget(Unreduced));

        // They fire in the middle of their intervals, every 1.5 and every 2, until their open ends lie past 2000.
        Assert.That(lifted.CountBy(fired => whole.Transitions[fired].Name).ToDictionary(), Is.EquivalentTo(new Dictionary<string, int> { ["x"] = 1333, ["y"] = 999, ["alarm"] = 1 }));
        Assert.That(Lifting.Lift(whole, slice, run, new Budget(Unreduced with { Cancellation = new CancellationToken(canceled: true) })), Is.Null);
    }

    private static Model Load(string net, string claim) => ModelLoader.Load(new SourceText("trap.htpn", $"{net}\nproperty trap: {claim}\n"), new LoadOptions());

    private static void AssertVerdict(string net, string claim, Verdict verdict, Reduction by = Reduction.None, int faults = 0)
    {
        var model = Load(net, claim);
        Assert.That(Checker.Check(model, Unreduced, faults).Properties[0].Verdict, Is.EqualTo(verdict), "unreduced");
        var used = Reduction.None;
        for (var reductions = (Reduction)1; reductions < (Reduction)16; reductions++)
        {
            var result = Checker.Check(model, With(reductions), faults);
            Assert.That(result.Properties[0].Verdict, Is.EqualTo(verdict), $"{reductions}");
            used |= result.Reductions;
            if (result.Properties[0].Trace is { } trace)
            {
                Assert.That(TraceValidator.Validate(model.Net.WithFaultsOf(trace), trace).BadStep, Is.Null, $"{reductions}");
            }
        }

        Assert.That(used & by, Is.EqualTo(by));
    }
}
