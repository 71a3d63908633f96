using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
using TpnVerify.Language;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Families;

namespace TpnVerify.Audit.Tests;

/// <summary>What a certificate can show, on the shipped models and on small cases of each kind.</summary>
internal sealed class CoverageTests
{
    private const string Faulty = """
        place up = 1, spare = 1, down, lost
        fault first: up -> down
        fault second: spare -> lost
        property safe: never down and lost
        property fails: reachable down
        property starts: reachable up
        """;

    [Test]
    public void SmallFamilyMembersAreCertified([ValueSource(typeof(NetFamily), nameof(NetFamily.All))] NetFamily family, [Values] bool safe) => Assert.That(
        Certificate.Of(Certificate.Load(family.Text(3, safe), "family.net", $"always {family.Invariant(3)}")).Findings(),
        Is.EqualTo(new[] { safe ? Finding.Holds : Finding.Violated }));

    [TestCase("brakes")]
    [TestCase("braking-curve")]
    [TestCase("overspeed")]
    [TestCase("simple-supervisor")]
    [TestCase("supervisor", Category = Categories.Validation)]
    [TestCase("authority", Category = Categories.Release)]
    public void EveryVerdictOfAHeavyHaulModelIsCertified(string name)
    {
        using var scratch = new ScratchFolder();
        var model = ModelLoader.Load(Repository.PathOf($"nets/heavy-haul/{name}.htpn")) with { Measures = [] };
        var result = Checker.Check(model);
        using (var file = File.Create(scratch.PathOf("proof.cert")))
        {
            Assert.That(CertificateWriter.Write(file, model, result, new AnalysisOptions()).Gaps, Is.Empty);
        }

        var audit = Auditor.Audit(scratch.PathOf("proof.cert"));
        Assert.That(audit.Rejection, Is.Null);
        Assert.That(audit.Properties.Select(property => $"{property.Finding}"), Is.EqualTo(result.Properties.Select(property => $"{property.Verdict}")));
    }

    [TestCase(0, Finding.Holds)]
    [TestCase(1, Finding.Holds)]
    [TestCase(2, Finding.Violated)]
    public void FaultsCountForSafetyAndNotForReachability(int faults, Finding safe) =>
        Assert.That(Certificate.Of(Certificate.Load(Faulty), faults).Findings(), Is.EqualTo(new[] { safe, Finding.Violated, Finding.Holds }));

    [Test]
    public void ARangeErrorIsShownByItsRun() => Assert.That(
        Certificate.Of(Certificate.Load("var n: 0..2 = 0\ntransition up: nothing -> nothing after 1 do n = n + 1\n")).Findings(),
        Is.EqualTo(new[] { Finding.Violated }));

    [TestCase("", "live")]
    [TestCase("", "ltl [] <> p")]
    [TestCase("", "highest(p) <= 1")]
    [TestCase("running when p", "never p > 1")]
    public void OtherClaimsAreNotCertified(string clause, string property) => Assert.That(
        Certificate.Of(Certificate.Load($"place p = 1\ntransition t: p -> p in [1, 2] {clause}\n", "model.htpn", property)).Findings(),
        Is.EqualTo(new[] { Finding.NotCertified }));

    [Test]
    public void TheAuditorReferencesOnlyTheFramework() =>
        Assert.That(typeof(Auditor).Assembly.GetReferencedAssemblies().Select(name => name.Name), Is.All.StartsWith("System."));
}
