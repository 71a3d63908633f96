using TpnVerify.Checking;
using TpnVerify.Engines;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;
using TpnVerify.Tests.Engines;

namespace TpnVerify.Tests.Planning;

/// <summary>What a check asks of the planner beside its properties.</summary>
internal sealed class NetCheckTests
{
    private const string Tank = "place level\ntransition fill: nothing -> level when level < 3";

    [Test]
    public void OnlyAReportGetsACensusAndTheDistanceToEachHazard([Values] bool takesCensus)
    {
        var model = new Bench(Tank, ["never level > 7", "never level > 1", "reachable level >= 1"]).Model;
        var result = Checker.Check(model, new AnalysisOptions { TakesCensus = takesCensus });
        Assert.That(result.Census?.Markings, Is.EqualTo(takesCensus ? 4 : null));
        Assert.That(result.Properties.Select(found => found.Slack?.Amount.ToString()), Is.EqualTo([takesCensus ? "4" : null, null, null]));
    }

    [TestCase(Tank, true, false, false)]
    [TestCase(Tank + "\nscope s: level < 2", false, true, false)]
    [TestCase("place heap\ntransition pump: nothing -> heap", false, false, true)]
    public void OtherEnginesLearnHowASearchStands(string net, bool isExhaustive, bool hasGaps, bool isUnbounded)
    {
        var agenda = new Bench(net, []).Agenda;
        using var search = ClassSearch.Run(agenda.Net, new SearchGoal(), agenda.Budget);
        var status = SearchStatus.Of(search);
        Assert.That((status.IsOver, status.IsExhaustive, status.HasGaps, status.IsUnbounded), Is.EqualTo((true, isExhaustive, hasGaps, isUnbounded)));
    }

    [Test]
    public void AnInterruptionIsReportedBeforeAnEarlierReason()
    {
        var model = new Bench("place p = 1\ntransition t: p -> p after 1 running when p", ["live", "no deadlock"]).Model;
        var result = Checker.Check(model, new AnalysisOptions { Cancellation = new CancellationToken(canceled: true) });
        Assert.That(result.Properties[0].Reason, Does.Contain("over-approximation"));
        Assert.That(result.Stop.Reason, Is.EqualTo(StopReason.Interrupted));
    }
}
