using TpnVerify.Engines.Reductions;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;
using TpnVerify.Tests.Checking;

namespace TpnVerify.Tests.StateClasses;

/// <summary>A search of hulls that drops a successor must not claim to have seen everything.</summary>
internal sealed class HullSearchTests
{
    [TestCase(2, true)]
    [TestCase(5000, false)]
    public void ItGivesUpAtAFloodOfTokens(int tokens, bool isExhaustive)
    {
        var net = WorkedNet.Load($"a [1,2] p -> q*{tokens}").Net;
        var goal = new SearchGoal { Watches = [new FirstMatch(Constant.False)] };
        Assert.That(HullSearch.Run(net, goal, 100, new Budget(new AnalysisOptions())).IsExhaustive, Is.EqualTo(isExhaustive));
    }

    /// <summary>The longest wait, 6, passes through m, where a run with no wait may have been before.</summary>
    [TestCase("", true)]
    [TestCase("; a [1,1] p -> m", false)]
    public void ItGivesUpWhereAWaitMeetsAnIdleObserver(string more, bool isExhaustive)
    {
        var net = WorkedNet.Load($"b [1,1] p -> r; c [1,1] r -> m; d [5,5] m -> q{more}").Net;
        var readings = new Readings(new Observer(new PlaceValue(net.FindPlace("r").Value), new PlaceValue(net.FindPlace("q").Value)));
        Assert.That(HullSearch.Run(net, new SearchGoal { Readings = readings }, 100, new Budget(new AnalysisOptions())).IsExhaustive, Is.EqualTo(isExhaustive));
    }
}
