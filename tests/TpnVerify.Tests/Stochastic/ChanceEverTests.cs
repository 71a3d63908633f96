using TpnVerify.Checking;
using TpnVerify.Language.Writing;
using TpnVerify.Testing;
using TpnVerify.Tests.Stochastic.Numerical;
using TpnVerify.Tests.Stochastic.Simulation;

namespace TpnVerify.Tests.Stochastic;

/// <summary>A chance with no horizon.</summary>
internal sealed class ChanceEverTests
{
    private const string Race = """
        place start = 1, won, lost, other
        transition win: start -> won after exp(rate = 1)
        transition lose: start -> lost after exp(rate = 4)

        """;

    private const string Gambler = """
        place stake = 1
        transition win: stake -> 2*stake after exp(rate = 1)
        transition lose: stake -> nothing after exp(rate = 4)

        """;

    private static IEnumerable<TestCaseData> Cases()
    {
        const string Cycling = "transition away: lost -> other after 1\ntransition back: other -> lost after exp(rate = 1)\n";
        yield return Case("a dead end", Race, "won", 0.2);
        yield return Case("a cycle that misses", Race + Cycling, "won", 0.2);
        yield return Case("a cycle behind a guard", Race + Cycling + "transition late: other -> won immediately when lost", "won", 0.2);
        yield return Case("a second try", Race + "transition again: lost -> start after 2", "won", 1);
        yield return Case("the start", Race, "start", 1);
        yield return Case("a vanishing marking", Race + "transition on: won -> other immediately", "won", 0.2);
        yield return Case("a timeout", Race + "transition quit: start -> other after 0.1", "other", Math.Exp(-0.5));
        yield return Case("a gambler's ruin", Gambler, "stake >= 3", 3.0 / 63);

        static TestCaseData Case(string name, string text, string goal, double value) => new TestCaseData(text, goal, value).SetArgDisplayNames(name);
    }

    [TestCaseSource(nameof(Cases))]
    public void BothEnginesFindIt(string text, string goal, double value)
    {
        Solved.Of(text, $"chance({goal})").AssertEncloses(value);
        Simulated.AssertCovers(Simulated.Run($"{text}\nmeasure m: chance({goal})", Simulated.Quick with { Precision = 0.1 }), value);
    }

    [Test]
    public void WhatTheStructureSettlesIsExact() => Assert.That(
        Solved.Of(Race + "property none: chance(other) <= 0\nproperty sure: chance(not start) >= 1\nproperty wrong: chance(won) >= 1")
            .Properties.Select(property => property.Verdict),
        Is.EqualTo(new[] { Verdict.Holds, Verdict.Holds, Verdict.Violated }));

    [Test]
    public void ARunThatMissesMayGrowWithoutBound() => Simulated.AssertCovers(
        Simulated.Run(Race + "transition pile: lost -> lost + other after 1\ntransition use: 2*other + start -> won after 1\nmeasure m: chance(won)",
            Simulated.Quick with { Precision = 0.1 }),
        0.2);

    [Test]
    public void AGoalThatComesLateIsWaitedFor() => Simulated.AssertCovers(
        Simulated.Run(
            Race + "transition pile: lost -> lost + other after 1\ntransition use: 3000*other -> won immediately\nmeasure m: chance(won)",
            Simulated.Quick with { Precision = 0.1 }),
        1);

    /// <summary>A walk that drifts away can always come back, so its run neither hits nor misses.</summary>
    [Test]
    public void UndecidedRunsWidenTheIntervalAndDecideNothing()
    {
        var result = Simulated.Run(
            """
            place far = 1
            transition away: far -> 2*far after exp(rate = 3)
            transition back: far -> nothing after exp(rate = 1)
            measure m: chance(far = 0)
            property often: m > 0.1
            property seldom: m < 0.5
            """,
            Simulated.Quick with { MaxEvents = 500_000 });
        Assert.That(result.Measures[0].Low, Is.InRange(0.1, 1.0 / 3));
        Assert.That(result.Measures[0].High, Is.EqualTo(1));
        Assert.That(result.Properties.Select(property => property.Verdict), Is.EqualTo(new[] { Verdict.Holds, Verdict.Unknown }));
    }

    [Test]
    [Category(Categories.Validation)]
    public void SplittingFindsARareOne() => Simulated.AssertCovers(
        Simulated.Run(Gambler + "measure m: chance(stake >= 14)", Simulated.Quick with { Rare = true, Precision = 0.2 }), 3 / (Math.Pow(4, 14) - 1));

    [Test]
    public void ItIsWrittenAsItIsRead() => Solved.Of(HtpnWriter.Write(Solved.Load(Race + "measure m: 2 * chance(won)")).Text).AssertEncloses(0.4);
}
