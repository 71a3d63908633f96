using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Traces;

namespace TpnVerify.Tests.Nets;

public class StepperTests
{
    private const string Race = """
        place start = 1, early, late
        var speed: 10 m/s .. 30 m/s step 10 m/s = 20 m/s
        transition quick: start -> early in [2 s, 5 s] do speed = speed + 10 m/s
        transition slow: start -> late in [4 s, 9 s]
        transition again: early -> start in [1 s, 3 s]
        property onTime: never late
        """;

    private static Stepper Start(string text = Race) => new(ModelLoader.LoadText(text));

    [Test]
    public void ClocksDecideWhichEnabledTransitionsAreFirable()
    {
        var run = Start();
        Assert.That(run.Enabled, Is.EqualTo(new[] { "quick", "slow" }));
        Assert.That(run.Firable, Is.Empty);

        Assert.That(run.TryWait(3, out _), Is.True);
        Assert.That(run.Firable, Is.EqualTo(new[] { "quick" }));
        Assert.That(run.TryFire("slow", out string? refusal), Is.False);
        Assert.That(refusal, Is.EqualTo("'slow' cannot fire before 4 s"));

        Assert.That(run.TryFire("quick", out _), Is.True);
        Assert.That(new[] { run.ValueOf("early"), run.ValueOf("speed") }, Is.EqualTo(new Rational[] { 1, 30 }));
        Assert.That(run.Trace.Steps, Is.EqualTo(new[] { new TraceStep("quick", 3) }));
    }

    [TestCase(6)]
    [TestCase(-1)]
    public void TimePassesNeitherADeadlineNorBackwards(int duration)
    {
        var run = Start();
        Assert.That(run.TryWait(duration, out _), Is.False);
        Assert.That(run.Time, Is.EqualTo(Rational.Zero));
    }

    [Test]
    public void ACounterexampleReplays()
    {
        var model = ModelLoader.LoadText(Race);
        var run = new Stepper(model);

        Assert.That(run.TryReplay(Checker.Check(model).Properties[0].Trace!, out _), Is.True);
        Assert.That(run.ValueOf("late"), Is.EqualTo(Rational.One));
    }

    [Test]
    public void AReplayStopsAfterTheLastStepThatIsAllowed()
    {
        var run = Start();

        Assert.That(run.TryReplay(new Trace([new("quick", 2), new("again", 3), new("quick", 6)]), out string? refusal), Is.False);

        Assert.That(refusal, Does.Contain("outside its range"));
        Assert.That((run.Time, run.Trace.Steps.Count, run.ValueOf("start")), Is.EqualTo(((Rational)3, 2, Rational.One)));
        Assert.That(run.Firable, Is.Empty);
    }

    [Test]
    public void AFiringThatLeavesAGuardWithoutAValueChangesNothing()
    {
        var run = Start("place a = 1, b = 1\ntransition t: a -> nothing\ntransition u: b -> nothing when 1 / a > 0\n");

        Assert.That(run.TryFire("t", out _), Is.False);
        Assert.That(run.ValueOf("a"), Is.EqualTo(Rational.One));
        Assert.That(run.Enabled, Is.EqualTo(new[] { "t", "u" }));
    }

    [Test]
    public void AnUnknownNameIsExplained()
    {
        Assert.That(Start().TryFire("quik", out string? refusal), Is.False);
        Assert.That(refusal, Does.Contain("did you mean 'quick'?"));
        Assert.Throws<ArgumentException>(() => Start().ValueOf("quick"));
    }
}
