using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Tests.Engines;

namespace TpnVerify.Tests.Planning;

/// <summary>No engine is taken at its word about a run, and the best evidence stands.</summary>
internal sealed class AgendaTests
{
    /// <summary>Transition 0 marks q between 1 and 3; then 1 marks r within 2, and 2 would leave the range of v.</summary>
    private const string Net = """
        place p = 1, q, r
        var v: 0..0
        transition a: p -> q in [1, 3]
        transition b: q -> r in (0, 2)
        transition c: q -> q do v = 1

        """;

    private static readonly Stop Limit = new(StopReason.ClassLimit, "first"), Other = new(StopReason.Timeout, "second");

    private static IEnumerable<TestCaseData> Claims =>
        new (string Claim, Evidence True, Evidence False)[]
        {
            ("never r", new Witness([0, 1]), new Witness([0])),
            ("highest(q) <= 1", new ExtremeMarking([0], 1), new ExtremeMarking([0], 2)),
            ("latest(q) <= 1", new ExtremeWait([0], 3), new ExtremeWait([0], 4)),
            ("latest(q) <= 1", new ExtremeWait([], 3) { StopsTime = true }, new ExtremeWait([], 3)),
            ("earliest(q) <= 1", new ExtremeWait([0], 1), new ExtremeWait([0], 2)),
            ("latest(p) <= 1", new ExtremeWait([], 0), new ExtremeWait([], 1)),
            ("latest(r) <= 1", new ExtremeWait([0, 1], 5) { Shortfall = Rational.Of(1, 10) }, new ExtremeWait([0, 1], 5)),
            ("earliest(r) <= 1", new ExtremeWait([0, 1], 1) { Shortfall = Rational.Of(1, 10) }, new ExtremeWait([0, 1], 1)),
            ("latest(q) <= 1", new ExtremeWait([0], 3), new ExtremeWait([0], 0) { Shortfall = 1 }),
            ("longest(q, r) <= 1", new ExtremeWait([0, 1], 2) { Shortfall = 1 }, new ExtremeWait([0], 2) { Shortfall = 1 }),
            ("longest(r, p) <= 1", new IdleWait([0, 1]), new IdleWait([0])),
            ("q leads to r within 1", new LateWait([0]), new LateWait([0, 1])),
            ("never r", new Witness([0, 1]), new LateWait([0, 1])),
        }.Select((each, index) => new TestCaseData(each.Claim, each.True, each.False).SetArgDisplayNames($"{index}", each.Claim));

    [TestCaseSource(nameof(Claims))]
    public void FalseEvidenceIsADefect(string claim, Evidence honest, Evidence forged)
    {
        var bench = new Bench(Net, claim);
        Assert.Throws<InvalidOperationException>(() => bench.Agenda.Post(bench.Asked[0], forged));
        bench.Agenda.Post(bench.Asked[0], honest);
        Assert.That((bench.Agenda.EvidenceFor(bench.Asked[0]), bench.Agenda.AnswerTo(bench.Asked[0]).Run is null), Is.EqualTo((honest, false)));
    }

    [Test]
    public void AFailedUpdateMustFail()
    {
        var bench = new Bench(Net, []);
        var error = new RangeError(3, 1);
        Assert.Throws<InvalidOperationException>(() => bench.Agenda.Post(bench.Asked[0], new FailedUpdate([0, 1], error)));
        bench.Agenda.Post(bench.Asked[0], new FailedUpdate([0, 2], error));
        Assert.That(bench.Agenda.Open, Is.Empty);
    }

    [Test]
    public void ARunMustLeaveTheScopeThatItIsSaidTo()
    {
        var agenda = new Bench(Net + "scope s: not r", []).Agenda;
        var safety = new ScopeSafety(agenda.Net.Scopes[0]);
        Assert.Throws<InvalidOperationException>(() => agenda.Post(safety, new Witness([0])));
        agenda.Post(safety, new Witness([0, 1]));
        Assert.That(agenda.AnswerTo(safety).Run.Trace.Steps, Has.Count.EqualTo(2));
    }

    [Test]
    public void ALateWaitIsTimedFromItsTrigger()
    {
        var bench = new Bench(Net, "q leads to r within 1");
        bench.Agenda.Post(bench.Asked[0], new LateWait([0]));
        var answer = bench.Agenda.AnswerTo(bench.Asked[0]);
        Assert.That((answer.ObservedFrom, answer.Run.End > 2), Is.EqualTo((1, true)));
    }

    [Test]
    public void ACandidateThatMissesIsDropped()
    {
        var bench = new Bench(Net, "never r");
        bench.Agenda.Post(bench.Asked[0], new Candidate([0]));
        Assert.That((bench.Agenda.AnswerTo(bench.Asked[0]), bench.Agenda.Open.Count()), Is.EqualTo(((object)null, 2)));
    }

    /// <summary>With a stopwatch, firings may have no timing. Here 'late' can never come first.</summary>
    [TestCase(true)]
    [TestCase(false)]
    public void FiringsWithNoTimingGiveAReasonUnlessTheyWereAGuess(bool isGuess)
    {
        var bench = new Bench("place p = 1, q, r\ntransition late: p -> r after 2 running when p\ntransition soon: p -> q after 1", "never r");
        bench.Agenda.Post(bench.Asked[0], isGuess ? new Candidate([0]) : new Witness([0]));
        Assert.That((bench.Agenda.AnswerTo(bench.Asked[0])?.Evidence as Inconclusive)?.Stop.Reason, Is.EqualTo(isGuess ? null : StopReason.Approximate));
    }

    [Test]
    public void WhatWasSeenWithinTheScopesIsReplayedToo()
    {
        var bench = new Bench(Net, "highest(q) <= 1");
        Assert.Throws<InvalidOperationException>(() => bench.Agenda.Post(bench.Asked[0], new Inconclusive(Limit) { WithinScopes = new ExtremeMarking([0], 2) }));
        bench.Agenda.Post(bench.Asked[0], new Inconclusive(Limit) { WithinScopes = new ExtremeMarking([0], 1) });
        Assert.That(bench.Agenda.AnswerTo(bench.Asked[0]).WithinScopes.Run.Trace.Steps, Has.Count.EqualTo(1));
    }

    [Test]
    public void OptionalEvidenceIsNotReplayed()
    {
        var bench = new Bench(Net, "never r");
        var optional = bench.Asked[0] with { IsOptional = true };
        bench.Agenda.Post(optional, new Witness([1]));
        Assert.That((bench.Agenda.AnswerTo(optional).Run, bench.Agenda.EvidenceFor(bench.Asked[0])), Is.EqualTo(((object)null, (object)null)));
    }

    [TestCase("open", "open again", "open")]
    [TestCase("open", "sliced", "sliced")]
    [TestCase("sliced", "open", "sliced")]
    [TestCase("sliced", "sorted", "sliced")]
    [TestCase("sliced", "whole", "whole")]
    [TestCase("whole", "sliced", "whole")]
    [TestCase("whole", "whole again", "whole")]
    public void TheFirstAnswerStandsUnlessALaterOneRestsOnLess(string first, string second, string kept)
    {
        var evidence = new Dictionary<string, Evidence>
        {
            ["open"] = new Inconclusive(Limit),
            ["open again"] = new Inconclusive(Other),
            ["sliced"] = new Proof { By = Reduction.Slicing },
            ["sorted"] = new Proof { By = Reduction.Symmetry },
            ["whole"] = new Proof(),
            ["whole again"] = new Proof { LongestWait = 1 },
        };
        var bench = new Bench(Net, "never r > 1");
        bench.Agenda.Post(bench.Asked[0], evidence[first]);
        bench.Agenda.Post(bench.Asked[0], evidence[second]);
        Assert.That((bench.Agenda.AnswerTo(bench.Asked[0]).Evidence, bench.Agenda.Reductions), Is.EqualTo((evidence[kept], evidence[kept].By)));
    }

    [Test]
    public void TheReductionsAreThoseOfAllAnswers()
    {
        var bench = new Bench(Net, ["never r > 1", "never q > 1"]);
        bench.Agenda.Post(bench.Asked[0], new Proof { By = Reduction.Slicing | Reduction.Symmetry });
        bench.Agenda.Post(bench.Asked[1], new Proof { By = Reduction.Slicing });
        Assert.That(bench.Agenda.Reductions, Is.EqualTo(Reduction.Slicing | Reduction.Symmetry));
    }
}
