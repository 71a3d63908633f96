using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Testing.Families;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Traces;

namespace TpnVerify.Tests.Checking;

internal sealed class ReplayerTests
{
    private static readonly Net Sample = TinaText.Load(
        "pl idle (1)",
        "tr start [1,2] idle -> busy",
        "tr finish ]1,3[ busy -> done",
        "tr abort [2,w[ busy -> idle",
        "tr retry busy -> busy",
        "tr paused done idle!1 ->",
        "pr abort > retry").Net;

    [TestCase("strat@1", 1, "no transition 'strat'")]
    [TestCase("finish@1", 1, "not enabled")]
    [TestCase("start@0.5", 1, "cannot fire before 1")]
    [TestCase("start@2.5", 1, "'start' must fire by 2")]
    [TestCase("start@1 finish@2", 2, "cannot fire until after 2")]
    [TestCase("start@1 finish@4", 2, "'finish' must fire before 4")]
    [TestCase("start@1 abort@5", 2, "'finish' must fire before 4")]
    [TestCase("start@2 retry@1", 2, "time would go back")]
    [TestCase("start@1 retry@3", 2, "blocked by 'abort'")]
    [TestCase("start@1 retry@2.5 finish@3", 3, "cannot fire until after 3.5")]
    [TestCase("start@1 finish@3 paused@3", 3, "frozen")]
    public void ABadStepIsNamed(string steps, int step, string reason)
    {
        var replay = Replayer.Run(Sample, Parse(steps));
        Assert.That((replay.Failure?.Step, replay.Steps.Count), Is.EqualTo(((int?)step, step - 1)));
        Assert.That(replay.Failure.Reason, Does.Contain(reason));
        Assert.That(TraceValidator.Validate(Sample, Parse(steps)).BadStep, Is.EqualTo(step));
    }

    [Test]
    public void AGoodTraceListsWhatEachStepChanged()
    {
        var replay = Replayer.Run(Sample, Parse("start@2 retry@7/3 finish@5"));
        var (busy, done) = (Sample.FindPlace("busy").Value, Sample.FindPlace("done").Value);
        Assert.That(replay.Failure, Is.Null);
        Assert.That(replay.Steps[1].Changes, Is.Empty);
        Assert.That(replay.Steps[2].Changes, Is.EquivalentTo(new[] { new TokenChange(busy, 1, 0), new TokenChange(done, 0, 1) }));
    }

    [Test]
    public void AnUpdateOutOfRangeEndsTheRun()
    {
        var level = new Place("level") { Variable = new VariableRange(0, 1, 2, Unit.None) };
        var net = new Net("range", [level], [new Transition("fill") { Updates = [new Update(0, new Constant(3))] }]);
        var replay = Replayer.Run(net, Parse("fill@0"));
        Assert.That((replay.Failure, replay.Steps[0].OutOfRange is null), Is.EqualTo(((ReplayFailure)null, false)));
        Assert.That(Replayer.Run(net, Parse("fill@0 fill@0")).Failure.Reason, Does.Contain("sets 'level' to 3, outside its range"));
    }

    [Test]
    public void RandomRunsWithOneGuessedStepAreJudgedAsTheOracleJudgesThem()
    {
        int rejected = 0;
        const int Runs = 300;
        foreach (int seed in Enumerable.Range(0, Runs))
        {
            var net = RandomNet.Generate(seed, NetFeatures.AnyTiming | NetFeatures.AnyStructure | NetFeatures.Priorities);
            var trace = RunThenGuess(net, new Random(seed));
            var (expected, replay) = (TraceValidator.Validate(net, trace), Replayer.Run(net, trace));
            Assert.That(replay.Failure?.Step, Is.EqualTo(expected.BadStep), () => NetPrinter.Print(net));
            Assert.That(replay.FinalMarking, Is.EqualTo(expected.Marking), () => NetPrinter.Print(net));
            rejected += expected.BadStep is null ? 0 : 1;
        }

        Assert.That(rejected, Is.InRange(Runs / 20, Runs * 19 / 20));
    }

    private static Trace RunThenGuess(Net net, Random random)
    {
        var (state, now, steps) = (ClockState.Initial(net), Rational.Zero, new List<TraceStep>());
        for (int move = 0; move < 30; move++)
        {
            if (random.OneIn(2) && state.Firable().ToArray() is [_, ..] firable)
            {
                int transition = random.Pick(firable);
                steps.Add(new TraceStep(net.Transitions[transition].Name, now));
                state = state.Fire(transition);
            }
            else if (state.Wait(Rational.Of(1, 2)) is { } later)
            {
                (state, now) = (later, now + Rational.Of(1, 2));
            }
        }

        int guess = random.Pick(state.Rule.Enabled(state.Marking).DefaultIfEmpty().ToArray());
        return new Trace([.. steps, new TraceStep(net.Transitions[guess].Name, now + Rational.Of(random.Next(4), 2))]);
    }

    private static Trace Parse(string steps) => new([.. steps.Split(' ').Select(step => step.Split('@')).Select(parts =>
        new TraceStep(parts[0], Rational.TryParse(parts[1], out var time) ? time : throw new FormatException(parts[1])))]);
}
