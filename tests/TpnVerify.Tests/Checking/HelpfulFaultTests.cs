using TpnVerify.Checking;
using TpnVerify.Language;

namespace TpnVerify.Tests.Checking;

/// <summary>Allowing a fault never turns a verdict into "holds".</summary>
internal sealed class HelpfulFaultTests
{
    private const string Heats = "place p = 1, q, hot\ntransition t: p -> q after 5\nfault f: p -> q + hot\n";
    private const string Spins = "place p = 1, q\ntransition spin: p -> p immediately\nfault f: p -> q\n";

    [TestCase(Heats, "highest(hot) = 1", Verdict.Violated, Verdict.Violated)]
    [TestCase(Heats, "highest(hot) != 0", Verdict.Violated, Verdict.Violated)]
    [TestCase(Heats, "highest(hot) = 0", Verdict.Holds, Verdict.Violated)]
    [TestCase(Heats, "highest(q) = 1", Verdict.Holds, Verdict.Holds)]
    [TestCase(Heats, "latest(q) <= 5", Verdict.Holds, Verdict.Holds)]
    [TestCase(Spins, "latest(q) <= 1", Verdict.Violated, Verdict.Violated)]
    [TestCase(Heats + "scope cool: not hot", "latest(q) >= 5", Verdict.Holds, Verdict.Unknown)]
    [TestCase(Heats + "scope cool: not hot", "reachable q = 2", Verdict.Violated, Verdict.Unknown)]
    [TestCase(Heats + "scope cool: not hot", "reachable q", Verdict.Holds, Verdict.Holds)]
    public void AClaimMustHoldWithoutTheFaultToo(string net, string claim, Verdict without, Verdict with)
    {
        var model = ModelLoader.LoadText(net, options: new LoadOptions { Properties = [claim] });
        Assert.That((Checker.Check(model).Properties[0].Verdict, Checker.Check(model, faults: 1).Properties[0].Verdict), Is.EqualTo((without, with)));
    }
}
