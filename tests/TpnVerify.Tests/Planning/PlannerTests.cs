using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Planning;
using TpnVerify.StateClasses;
using TpnVerify.Tests.Engines;

namespace TpnVerify.Tests.Planning;

/// <summary>The giving of turns, to engines that follow a script and write down when they work.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PlannerTests
{
    private static readonly Stop Refusal = new(StopReason.Unsupported, "refused"), Limit = new(StopReason.ClassLimit, "gave up");

    private readonly Bench _bench = new("place p = 1, q, r\ntransition t: p -> q", ["never r", "never r > 1"]);
    private readonly List<string> _log = [];

    [TestCase(1, 0, "abababab")]
    [TestCase(3, 0, "abbbabbb")]
    [TestCase(1, 30, "bbbababa")]
    public void AnEndlessEngineGetsOnlyItsShare(int share, int headStart, string order)
    {
        Solve(new ListedEngine(Endless("a", 10)), new ListedEngine(Endless("b", 10), share, headStart));
        Assert.That(string.Concat(_log), Is.EqualTo(order));
    }

    [Test]
    public void LongTurnsComeLessOften()
    {
        Solve(new ListedEngine(Endless("a", 30)), new ListedEngine(Endless("b", 10)));
        Assert.That((string.Concat(_log), _bench.Agenda.Classes), Is.EqualTo(("abbbabbb", 8)));
    }

    [Test]
    public void AnEngineThatWaitsIsAskedAgainAfterEachTurnOfAnother()
    {
        Solve(Script("w", _ => Enumerable.Repeat(Turn.Waiting, 99)), Script("a", _ => Enumerable.Repeat(new Turn(0, 1), 2)));
        Assert.That(string.Join(' ', _log), Is.EqualTo("w a w a w a-ends w w-ends"));
    }

    [Test]
    public void AnEngineWithNothingLeftToAnswerIsEnded()
    {
        var second = Script("b", _ => Enumerable.Repeat(new Turn(0, 1), 99), takes: obligation => obligation == _bench.Asked[0]);
        Solve(second, Script("a", agenda => Enumerable.Range(0, 2).Select(index => Proving(agenda, index))));
        Assert.That(string.Join(' ', _log), Is.EqualTo("b a b-ends a a-ends"));
    }

    [Test]
    public void AnEngineIsGivenOnlyWhatItTakes()
    {
        IReadOnlyList<Obligation> given = null;
        Solve(new ListedEngine(new Scripted(obligation => obligation == _bench.Asked[1], (_, taken) => (given = taken).Select(_ => new Turn(0, 1)))));
        Assert.That(given, Is.EqualTo(_bench.Asked[1..]));
        Assert.That(Reasons(), Is.EqualTo(["refused", "no engine has decided it"]));
    }

    [Test]
    public void AnEngineThatMeetsALimitEndsAloneAndGivesTheReason()
    {
        Solve(Script("a", _ => Enumerable.Range(0, 1).Select<int, Turn>(_ => throw new SearchStoppedException(Limit))), Script("b", agenda => [Proving(agenda, 0)]));
        Assert.That(Reasons(), Is.EqualTo([null, "gave up"]));
    }

    [Test]
    public void AnEnginesOwnReasonGoesBeforeARefusal()
    {
        Solve(Script("a", _ => [], takes: _ => false), Script("b", agenda =>
        {
            agenda.Post(_bench.Asked[0], new Inconclusive(Limit));
            return [];
        }));
        Assert.That(Reasons(), Is.EqualTo(["gave up", "refused"]));
    }

    [Test]
    public void ADefectEndsEveryEngine()
    {
        var broken = Script("b", _ => Enumerable.Range(0, 1).Select<int, Turn>(_ => throw new InvalidOperationException()));
        Assert.Throws<InvalidOperationException>(() => Solve(Script("a", _ => Enumerable.Repeat(new Turn(0, 1), 9)), broken));
        Assert.That(_log, Does.Contain("a-ends"));
    }

    [Test]
    public void AnOptionalObligationMayStayWithoutAnAnswer()
    {
        var optional = new Reachability(Constant.False) { IsOptional = true };
        var agenda = Planner.Solve(new Agenda(_bench.Agenda.Net, _bench.Agenda.Budget, [optional]), []);
        Assert.That(agenda.AnswerTo(optional), Is.Null);
    }

    [Test]
    public void TheReductionsCanBeTurnedOff([Values] bool useReductions) => Assert.That(
        EngineList.For(new AnalysisOptions { UseReductions = useReductions }).Any(listed => listed.Engine is ReductionEngine), Is.EqualTo(useReductions));

    [Test]
    public void AClassCostsAStepForEachTransition()
    {
        var net = new Net("", [], [new Transition("a"), new Transition("b"), new Transition("c")]);
        Assert.That((Turn.Of(5, net), Turn.Of(0, net) == Turn.Waiting), Is.EqualTo((new Turn(5, 16), false)));
    }

    private Turn Proving(IAgenda agenda, int index)
    {
        agenda.Post(_bench.Asked[index], new Proof());
        return new Turn(0, 1);
    }

    private void Solve(params ListedEngine[] engines) => Planner.Solve(_bench.Agenda, engines);

    private IEnumerable<string> Reasons() => _bench.Asked.Select(obligation => (_bench.Agenda.AnswerTo(obligation).Evidence as Inconclusive)?.Stop.Message);

    /// <summary>Whichever engine has the eighth turn proves everything.</summary>
    private Scripted Endless(string name, int steps) => new(_ => true, (agenda, taken) => Enumerable.Range(0, 99).Select(_ =>
    {
        _log.Add(name);
        taken.Where(_ => _log.Count == 8).ToList().ForEach(obligation => agenda.Post(obligation, new Proof()));
        return new Turn(1, steps);
    }));

    private ListedEngine Script(string name, Func<IAgenda, IEnumerable<Turn>> turns, Func<Obligation, bool> takes = null)
    {
        IEnumerable<Turn> Logged(IAgenda agenda)
        {
            try
            {
                foreach (var turn in turns(agenda))
                {
                    _log.Add(name);
                    yield return turn;
                }
            }
            finally
            {
                _log.Add($"{name}-ends");
            }
        }

        return new ListedEngine(new Scripted(takes ?? (_ => true), (agenda, _) => Logged(agenda)));
    }

    private sealed class Scripted(Func<Obligation, bool> takes, Func<IAgenda, IReadOnlyList<Obligation>, IEnumerable<Turn>> work) : IEngine
    {
        public Stop WhyNot(Obligation obligation, Net net) => takes(obligation) ? null : Refusal;

        public IEnumerable<Turn> Work(IAgenda agenda, IReadOnlyList<Obligation> taken) => work(agenda, taken);
    }
}
