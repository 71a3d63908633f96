using TpnVerify.Checking;
using TpnVerify.Models;

namespace TpnVerify.Audit.Tests;

/// <summary>No evidence counts that passes through a state outside a scope.</summary>
internal sealed class ScopeTests
{
    private const string Counter = "var x: 0 .. 6 = 0\ntransition up: nothing -> nothing after 1 s when x < 6 do x = x + 1\n";

    [TestCase("never x = 7")]
    [TestCase("latest(x = 1) <= 1 s")]
    [TestCase("earliest(x = 2) >= 2 s")]
    [TestCase("x = 1 leads to x = 2 within 1 s")]
    [TestCase("reachable x = 5")]
    public void EvidenceCountsOnlyWithinTheScope(string property)
    {
        Model wide = With("x <= 6", property), narrow = With("x <= 3", property);
        var honest = Certificate.Of(wide).Audit(wide);
        Assert.That(honest.Properties.Concat(honest.Scopes).Select(found => found.Finding), Is.EqualTo([Finding.Holds, Finding.Holds, Finding.Holds]));

        var forged = Certificate.Of(wide).For(Certificate.Of(narrow)).Audit(narrow);
        Assert.That(forged.Properties.Concat(forged.Scopes).Select(found => found.Finding), Is.EqualTo(Enumerable.Repeat(Finding.NotCertified, 3)));
    }

    [TestCase("never x = 5")]
    [TestCase("no deadlock")]
    [TestCase("x = 4 lasts at most 0.5 s")]
    public void ARunPastTheScopeCertifiesNoViolation(string property)
    {
        var free = Certificate.Of(With("x <= 6", property));
        Assert.That(free.Findings()[0], Is.EqualTo(Finding.Violated));
        Assert.That(free.For(Certificate.Of(With("x <= 3", property))).Findings()[0], Is.EqualTo(Finding.NotCertified));
    }

    [Test]
    public void AHaltOutsideIsNoDeadlock() => Assert.That(
        Certificate.Of(With("x <= 6", "no deadlock")).For(Certificate.Of(With("x <= 5", "no deadlock"))).Audit().Rejection, Does.Contain("does not decide"));

    [Test]
    public void ARunThatLeavesIsChecked()
    {
        var left = Certificate.Of(With("x <= 3", "never x = 7"));
        Assert.That(left.Audit().Scopes.Single(), Is.EqualTo(new PropertyFinding("s", "x <= 3", Finding.Violated, "a run of 4 steps")));
        Assert.That(left.Replace("\"number 3\"", "\"number 4\"").Audit().Rejection, Does.Contain("does not leave the scope 's'"));
    }

    [Test]
    public void ClassesThatEndAtTheConditionNeedOthersForTheScope()
    {
        var model = Certificate.Load("place a = 1, b, c\ntransition t: a -> b after 1 s\ntransition u: b -> c after 1 s\nscope s: a + b + c = 1", properties: "latest(b) <= 1 s");
        var whole = Certificate.Of(model);
        Assert.That(whole.Findings(), Is.EqualTo([Finding.Holds]));
        Assert.That(new Certificate(whole.Lines[..whole.Where("classes").Last()]).Findings(), Is.EqualTo([Finding.NotCertified]));
    }

    [Test]
    public void ClassesWithoutFaultsDoNotCertifyAScopeUnderFaults()
    {
        const string Net = "place a = 1, b\nfault f: a -> nothing\nscope s: a\nproperty r: reachable b\n";
        var model = Certificate.Load(Net);
        var whole = Certificate.Of(model, Checker.Check(model, faults: 1) with { Properties = Checker.Check(model).Properties });
        Assert.That(whole.Audit().Scopes.Single().Finding, Is.EqualTo(Finding.Violated));
        var audit = new Certificate(whole.Lines[..whole.Where("leaves").Single()]).Audit();
        Assert.That((audit.Properties.Single().Finding, audit.Scopes.Single().Finding), Is.EqualTo((Finding.Violated, Finding.NotCertified)));
    }

    [Test]
    public void TheScopesMustBeTheModels()
    {
        var model = With("x <= 3", "never x = 7");
        var other = Certificate.Of(With("x <= 6", "never x = 7"));
        Assert.That(other.Audit(model).IsOfAnotherModel);
        Assert.That(new Certificate([.. other.Lines.Where(line => !line.StartsWith("scope ", StringComparison.Ordinal))]).Audit(model).IsOfAnotherModel);
    }

    [TestCase("x <= 6", Finding.Holds)]
    [TestCase("x <= 3", Finding.NotCertified)]
    public void AVersionOneCertificateIsHeldToTheModelsScopes(string scope, Finding finding)
    {
        var old = Certificate.Of(Certificate.Load(Counter, properties: "never x = 7"));
        Assert.That(old.Lines[0], Is.EqualTo("tpnverify-certificate 1"));
        var audit = old.Audit(With(scope, "never x = 7"));
        Assert.That((audit.Properties[0].Finding, audit.Scopes.Single().Finding), Is.EqualTo((finding, finding)));
    }

    private static Model With(string scope, string property) => Certificate.Load($"{Counter}scope s: {scope}", properties: property);
}
