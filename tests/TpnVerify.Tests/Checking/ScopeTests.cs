using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing.Oracles;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Tests.Checking;

internal sealed class ScopeTests
{
    /// <summary>Counts seconds up to 10.</summary>
    private const string Counter = "var x: 0 .. 10 = 0\ntransition up: nothing -> nothing after 1 s when x < 10 do x = x + 1\n";

    private const string Queue = """
        place queue
        transition arrive: nothing -> queue after exp(mean = 2 s) when queue < 3
        transition serve: queue -> nothing after exp(mean = 1 s)
        measure idle: steady(queue = 0)
        property mostlyIdle: idle >= 0.5

        """;

    [TestCase("never x = 11", Verdict.Holds, Verdict.Unknown)]
    [TestCase("never x = 5", Verdict.Violated, Verdict.Unknown)]
    [TestCase("never x = 4", Verdict.Violated, Verdict.Violated)]
    [TestCase("reachable x = 4", Verdict.Holds, Verdict.Holds)]
    [TestCase("reachable x = 5", Verdict.Holds, Verdict.Unknown)]
    [TestCase("reachable x = 11", Verdict.Violated, Verdict.Unknown)]
    [TestCase("no deadlock", Verdict.Violated, Verdict.Unknown)]
    [TestCase("bounded", Verdict.Holds, Verdict.Unknown)]
    [TestCase("live", Verdict.Violated, Verdict.Unknown)]
    [TestCase("reversible", Verdict.Violated, Verdict.Unknown)]
    [TestCase("x = 1 leads to x = 2 within 1 s", Verdict.Holds, Verdict.Unknown)]
    [TestCase("x = 1 leads to x = 9 within 2.5 s", Verdict.Violated, Verdict.Violated)]
    [TestCase("x = 1 leads to x = 9 within 3 s", Verdict.Violated, Verdict.Unknown)]
    [TestCase("x = 4 lasts at most 0.5 s", Verdict.Violated, Verdict.Unknown)]
    [TestCase("latest(x = 1) <= 1 s", Verdict.Holds, Verdict.Unknown)]
    [TestCase("latest(x = 9) < 4 s", Verdict.Violated, Verdict.Violated)]
    [TestCase("latest(x = 9) <= 4 s", Verdict.Violated, Verdict.Unknown)]
    [TestCase("earliest(x = 4) > 4 s", Verdict.Violated, Verdict.Violated)]
    [TestCase("earliest(x = 1) <= 0.5 s", Verdict.Violated, Verdict.Unknown)]
    [TestCase("highest(x) <= 3", Verdict.Violated, Verdict.Violated)]
    [TestCase("highest(x) <= 4", Verdict.Violated, Verdict.Unknown)]
    [TestCase("highest(x) = 10", Verdict.Holds, Verdict.Unknown)]
    [TestCase("highest(x) >= 5", Verdict.Holds, Verdict.Unknown)]
    [TestCase("lowest(x) >= 1", Verdict.Violated, Verdict.Violated)]
    [TestCase("ltl <> x = 2", Verdict.Holds, Verdict.Unknown)]
    [TestCase("ltl <> x = 9", Verdict.Holds, Verdict.Unknown)]
    [TestCase("ltl [] x < 2", Verdict.Violated, Verdict.Violated)]
    public void OnlyWhatOneRunShowsSurvivesALeftScope(string property, Verdict inside, Verdict left)
    {
        Assert.That(Check(Counter + "scope s: x <= 10", property).Properties[0].Verdict, Is.EqualTo(inside));
        Assert.That(Check(Counter + "scope s: x <= 3", property).Properties[0].Verdict, Is.EqualTo(left));
    }

    [Test]
    public void TheReasonHasTheScopesTextAndTheScopeHasTheRun()
    {
        var result = Check(Counter + "scope s \"Followed up to 3\": x <= 3\nscope later: x != 7\nmeasure first: earliest(x = 1)", "never x = 9");
        Assert.That(result.Properties[0].Reason, Does.Contain("'s'").And.Contain("Followed up to 3"));
        Assert.That((result.Measures[0].IsKnown, result.Measures[0].Reason), Is.EqualTo((false, result.Properties[0].Reason)));
        Assert.That(result.Scopes.Select(scope => (scope.Name, scope.Verdict)), Is.EqualTo([("s", Verdict.Violated), ("later", Verdict.Unknown)]));
        Assert.That(result.Scopes[0].Trace.Steps.Select(step => (int)step.Time.Numerator), Is.EqualTo([1, 2, 3, 4]));
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.OutOfScope));
    }

    [TestCase("no deadlock")]
    [TestCase("ltl [] <> x = 0")]
    [TestCase("live")]
    [TestCase("reversible")]
    public void AModelThatHaltsOutsideItsScopeIsNotDead(string property) =>
        Assert.That(Check(Counter + "scope s: x <= 9", property).Properties[0].Verdict, Is.EqualTo(Verdict.Unknown));

    [TestCase("no deadlock")]
    [TestCase("ltl [] <> a")]
    [TestCase("live")]
    [TestCase("reversible")]
    public void ADeadEndInsideTheScopeCounts(string property) => Assert.That(
        Check("place a = 1, stuck, away\ntransition t: a -> stuck\ntransition u: a -> away\nscope s: not away", property).Properties[0].Verdict,
        Is.EqualTo(Verdict.Violated));

    [Test]
    public void AScopeThatFailsOnlyBetweenInputsAndOutputsRestartsNoClock()
    {
        const string Net = "place a = 1, b, w = 1, late\ntransition ab: a -> b after 1 s\ntransition ba: b -> a after 1 s\n"
            + "transition expire: w -> late after 5 s\nscope one: a + b = 1";
        var result = Check(Net, "latest(late) = 5 s");
        Assert.That((result.Properties[0].Verdict, result.Scopes[0].Verdict), Is.EqualTo((Verdict.Holds, Verdict.Holds)));
    }

    [Test]
    public void GrowthThatLeavesTheScopeProvesNoUnboundedness()
    {
        var result = Check("place heap\ntransition pump: nothing -> heap after 1 s\nscope small: heap <= 500", "bounded");
        Assert.That((result.Properties[0].Verdict, result.Scopes[0].Trace.Steps.Count), Is.EqualTo((Verdict.Unknown, 501)));
    }

    [Test]
    public void AScopeThatIsNotDecidedLeavesAFinishedMeasureUnknown()
    {
        var model = Load(Counter + "scope s: x <= 9\nmeasure first: latest(x = 1)");
        var result = Checker.Check(model, new AnalysisOptions { MaxClasses = 4 });
        Assert.That((result.Scopes[0].Verdict, result.Measures[0].IsKnown), Is.EqualTo((Verdict.Unknown, false)));
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.ClassLimit));
    }

    [TestCase("x < 0", Verdict.Violated)]
    [TestCase("false", Verdict.Violated)]
    [TestCase("1 / (x - 2) < 5", Verdict.Unknown)]
    public void AScopeThatFailsAtOnceOrHasNoValueProvesNothing(string condition, Verdict verdict)
    {
        var result = Check(Counter + "scope s: " + condition, "never x = 11");
        Assert.That((result.Scopes[0].Verdict, result.Properties[0].Verdict), Is.EqualTo((verdict, Verdict.Unknown)));
    }

    [TestCase(0, Verdict.Holds)]
    [TestCase(1, Verdict.Holds)]
    [TestCase(2, Verdict.Unknown)]
    public void FaultsCanLeaveAScope(int faults, Verdict verdict)
    {
        var model = Load("place a = 1, b = 1, c = 1, bad\nfault f: a -> nothing\nfault g: b -> nothing\nfault h: c -> nothing\nscope s: a + b > 0", "never bad");
        Assert.That(Checker.Check(model, faults: faults).Properties[0].Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void EachInstanceHasItsModulesScope()
    {
        var result = Check("module Tank(most) {\n  place level\n  transition fill: nothing -> level when level < 3\n  scope gauged: level <= most\n}\n"
            + "for i in 2..3 { instance tank[i] = Tank(i) }");
        Assert.That(result.Scopes.Select(scope => (scope.Name, scope.Verdict)),
            Is.EqualTo([("tank[2].gauged", Verdict.Violated), ("tank[3].gauged", Verdict.Unknown)]));
    }

    [TestCase("scope s: enabled(up)", "cannot depend on enabled()")]
    [TestCase("scope s: x < 3\nscope s: x < 4", "already has a scope called 's'")]
    [TestCase("scope s: y < 3", "'y'")]
    [TestCase("scope s x < 3", "expected ':'")]
    public void AWrongScopeIsRefused(string text, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Load(Counter + text)).Diagnostics[0].Message, Does.Contain(message));

    [Test]
    public void ScopeIsStillAName() => Assert.That(
        Check("place scope = 1, q\ntransition t: scope -> q\nscope scope: scope + q = 1", "reachable q and not scope").Properties[0].Verdict,
        Is.EqualTo(Verdict.Holds));

    [Test]
    public void AWrittenModelKeepsItsScopes()
    {
        var written = HtpnWriter.Write(Load(Counter + "scope s \"Followed\": x <= 3")).Text;
        var scope = Check(written).Scopes.Single();
        Assert.That((scope.Property.Description, scope.Trace.Steps.Count), Is.EqualTo(("Followed", 4)));
    }

    [Test]
    public void ATraceCannotGoOnOutside()
    {
        var trace = new Trace([.. Enumerable.Range(1, 5).Select(second => new TraceStep("up", second))]);
        var failure = Replayer.Run(Load(Counter + "scope s: x <= 3").Net, trace).Failure;
        Assert.That((failure.Step, failure.Reason), Is.EqualTo((5, "the run has left the scope 's' (x <= 3)")));
    }

    [TestCase("scope s: queue <= 3", true)]
    [TestCase("scope s: queue <= 2", false)]
    [TestCase("place ok = 1\nfault rare: ok -> nothing after exp(rate = 1e-15 per h)\nscope s: ok", false)]
    [TestCase("place ok = 1\nfault absent: ok -> nothing\nscope s: ok", true)]
    public void RatesNeedEveryRunToStayInScope(string scope, bool stays)
    {
        var model = Load(Queue + scope);
        foreach (var result in new[] { Solver.Solve(model), Simulator.Simulate(model) })
        {
            Assert.That(result.Scopes.Single().Verdict, Is.EqualTo(stays ? Verdict.Holds : Verdict.Violated));
            Assert.That(result.Properties.Single().Verdict, Is.EqualTo(stays ? Verdict.Holds : Verdict.Unknown));
            Assert.That(result.Measures.Single().Value, stays ? Is.EqualTo(8.0 / 15).Within(0.02) : Is.Null);
        }
    }

    /// <summary>With all 24 faults there are 2^24 markings, but two of them already leave a scope.</summary>
    [Test]
    public void AWayOutIsSoughtWithFewFaultsFirst()
    {
        var model = Load(Queue + "place ok[1..24] = 1\nfor i in 1..24 { fault f[i]: ok[i] -> nothing after exp(rate = 1 per h) }\n"
            + "scope two: ok[1] or ok[24]\nscope other: queue <= 3");
        var result = Solver.Solve(model, new AnalysisOptions { MaxClasses = 5000 });
        Assert.That((result.Scopes[0].Trace.Steps.Count, result.Stop.Reason), Is.EqualTo((2, StopReason.OutOfScope)));
    }

    [Test]
    public void ALargeSearchEndsOnceAScopeIsLeftAndNothingElseIsOpen()
    {
        var result = Check("place off[1..30] = 1\nfor i in 1..30 { transition flip[i]: off[i] -> nothing }\nscope a: off[1]\nscope b: off[2] <= 1");
        Assert.That((result.Scopes[0].Verdict, result.Scopes[1].Verdict), Is.EqualTo((Verdict.Violated, Verdict.Unknown)));
        Assert.That((result.Stop.Reason, result.Classes < 500_000), Is.EqualTo((StopReason.OutOfScope, true)));
    }

    private static Model Load(string text, params string[] properties) =>
        ModelLoader.Load(new SourceText("model.htpn", text), new LoadOptions { Properties = properties });

    private static CheckResult Check(string text, params string[] properties)
    {
        var model = Load(text, properties);
        var result = Checker.Check(model);
        foreach (var found in result.Properties.Concat(result.Scopes).Where(found => found.Trace is not null))
        {
            Assert.That(TraceValidator.Validate(model.Net, found.Trace).BadStep, Is.Null, found.Name);
        }

        return result;
    }
}
