using System.Xml.Linq;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

internal sealed class HeavyHaulTests : CommandFixture
{
    private static string Descent => Repository.PathOf("nets/heavy-haul/supervisor.htpn");

    [TestCase("overspeed", "train.run[1].exceed")]
    [TestCase("braking-curve", "monitor.exceed")]
    public void WithoutItsSupervisorAModelFailsAndDrawsARunThatReplays(string name, string lastStep)
    {
        string model = Repository.PathOf($"nets/heavy-haul/{name}.htpn"), picture = Scratch.PathOf("run.svg"), trace = Scratch.PathOf("run.scn");
        Outcome.Of("check", model).Expect(0);
        Outcome.Of("check", model, "--set", "supervised=false", "--trace", picture, "--trace", trace).Expect(1);
        Assert.That(XDocument.Load(picture).Root.Value, Does.Contain(lastStep));
        Outcome.Of("replay", model, trace, "--set", "supervised=false").Expect(0);
    }

    [TestCase(true)]
    [TestCase(false)]
    public void TheReportSaysWhenOnlyTheKeenDriverWasSearched(bool keepGoing)
    {
        string[] settings = ["--set", "segments=1", "--set", keepGoing ? "keepGoing=true" : "keepGoing=false"];
        Outcome.Of(["check", Descent, .. settings, "--report", Scratch.PathOf("out")]).Expect(0);
        string page = File.ReadAllText(Scratch.PathOf("out/index.html"));
        Assert.That(page.Contains("Only the keen driver was searched", StringComparison.Ordinal), Is.EqualTo(keepGoing));
    }

    // The descent's net has to stay the same, down to the order of its places.
    [Test]
    public void ACertificateOfTheTemplateFromTheFirstReleaseStillPassesItsAudit()
    {
        Outcome.Of("new", Scratch.Root, "--template", "heavy-haul").Expect(0);
        string[] settings = ["--set", "segments=1", "--set", "keepGoing=true"];
        Outcome.Of(["audit", Stored.PathOf("certificate-1-train.cert"), "--model", Scratch.PathOf("model.htpn"), .. settings]).Expect(0);
    }

    [Test]
    public void ATrainWithNoBrakesIsNeitherProvedNorCertifiedToKeepItsAuthority()
    {
        string proof = Scratch.PathOf("proof.cert");
        string model = Scratch.Write("slope.htpn", """
            import "@tpnverify/heavy-haul/train.htpn"
            place stepped, order = 1
            var brake: 0 kPa .. 200 kPa step 20 kPa = 200 kPa
            var power: 0..1
            instance train = Train(stepped, order, brake, power, [[0 m, 1.8 %, 60 km/h, true]], 4 km, 30 km/h, 1, 0 %,
              5 s, 0 s, 0 s, 0 s, 20 s, 5 s, 1 km/h, 50 m)
            transition take: stepped -> nothing immediately
            property withinAuthority: always train.position <= 4 km
            """);
        var check = Outcome.Of("check", model, "--certificate", proof, "--json").Expect(3).Json;
        Assert.That(check.GetProperty("properties")[0].GetProperty("verdict").GetString(), Is.EqualTo("unknown"));
        var audit = Outcome.Of("audit", proof, "--model", model, "--json").Expect(3).Json;
        Assert.That(audit.GetProperty("properties")[0].GetProperty("certified").GetBoolean(), Is.False);
    }
}
