using TpnVerify.Checking;

namespace TpnVerify.Audit.Tests;

internal sealed class HelpfulFaultTests
{
    [Test]
    public void AConditionThatOnlyAFaultReachesHasNoLatestTime()
    {
        var model = Certificate.Load("place p = 1, q\ntransition spin: p -> p immediately\nfault f: p -> q", properties: "latest(q) <= 1");
        var claimed = Checker.Check(model, faults: 1) with { Properties = [new PropertyResult(model.Properties[0], Verdict.Holds)] };
        Assert.That(Certificate.Of(model, claimed).Audit().Rejection, Does.Contain("no run reaches the condition"));
    }
}
