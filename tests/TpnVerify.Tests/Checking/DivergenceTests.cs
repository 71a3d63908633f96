using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Testing.Oracles;
using TpnVerify.Text;

namespace TpnVerify.Tests.Checking;

/// <summary>Waits that grow for ever among clocks that the path to the longest wait never brings back to the same zone.</summary>
internal sealed class DivergenceTests
{
    private const string Idlers = """
        module Idler {
          place here = 1
          transition turn: here -> here in [1, inf) priority 2
        }
        for i in 1..3 { instance idler[i] = Idler() }
        place start = 1, busy, done
        transition begin: start -> busy in [0, 1]

        """;

    private const string Endless = "transition work: busy -> nothing in (0, 1] priority 2\n  case one: busy\n  case other: busy\n";

    [TestCase("latest(done)")]
    [TestCase("longest(busy, done)")]
    public void AnEndlessWaitIsUnbounded(string query)
    {
        var model = Load(Idlers + Endless + $"measure m: {query}");
        var measure = Check(model).Measures.Single();
        Assert.That(measure.Unbounded, measure.Reason);
        Assert.That(TraceValidator.Validate(model.Net, measure.Trace).BadStep, Is.Null);
    }

    [Test]
    public void AnyDeadlineIsMissed() => Assert.That(
        Check(Load(Idlers + Endless + "property p: busy leads to done within 100000000")).Properties.Single().Verdict, Is.EqualTo(Verdict.Violated));

    /// <summary>The cycle of the idlers repeats for ever only if the timer's clock is forgotten.</summary>
    [Test]
    public void ALongWaitThatEndsKeepsItsValue() => Assert.That(
        Check(Load(Idlers + Endless + "place timer = 1\ntransition ring: timer -> done in [30, 40] priority 2\nmeasure m: latest(done)")).Measures.Single().Value,
        Is.EqualTo((TpnVerify.Nets.Rational)40));

    [TestCase("pl a (50)\ntr t a -> b", false)]
    [TestCase("pl a (50)\ntr t a -> b*2\ntr u b*90 ->", false)]
    [TestCase("pl a (1)\ntr t [1,1] a b?-1000 -> a b", true)]
    public void OnlyAPlaceThatNoInvariantBoundsIsSuspected(string net, bool isSuspected)
    {
        var model = ModelLoader.Load(new SourceText("model.net", net), new LoadOptions());
        var stop = Explorer.Explore(model, new AnalysisOptions { MaxClasses = 30 }).Stop;
        Assert.That((stop.Reason, stop.Message.Contains("perhaps unbounded", StringComparison.Ordinal)), Is.EqualTo((StopReason.ClassLimit, isSuspected)));
    }

    private static Model Load(string text) => ModelLoader.Load(new SourceText("model.htpn", text), new LoadOptions());

    private static CheckResult Check(Model model) => Checker.Check(model, new AnalysisOptions { MaxClasses = 1_000_000 });
}
