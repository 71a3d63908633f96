namespace TpnVerify.Cli.Tests;

/// <summary>No certificate proves a bound on a rate, so an audit must never let one pass as certified, or pass unseen.</summary>
internal sealed class StochasticAuditTests : CommandFixture
{
    private const string Machine = """
        place working = 1, broken
        transition breaks: working -> broken after exp(mean = 5 h)
        transition mended: broken -> working after exp(mean = 1 h)
        property one: always working + broken = 1

        """;

    private const string Bound = "frequency(broken) <= 1e-7 per h";

    private string Model => Scratch.Write("model.htpn", $"{Machine}property rare: {Bound}");

    [Test]
    public void AnHonestCertificateListsTheBoundAsNotCertified()
    {
        string certificate = Certify(Model);
        foreach (var audit in new[] { Outcome.Of("audit", certificate, "--json"), Outcome.Of("audit", certificate, "--model", Model, "--json") })
        {
            Assert.That(audit.Expect(3).OfEachProperty("name").Zip(audit.OfEachProperty("verdict")), Is.EqualTo([("one", "holds"), ("rare", "unknown")]));
        }
    }

    [Test]
    public void ABoundThatTheCertificateOmitsIsNotCertified()
    {
        string plain = Scratch.Write("plain.htpn", Machine), certificate = Certify(plain);
        Outcome.Of("audit", certificate, "--model", plain).Expect(0);
        Assert.That(Outcome.Of("audit", certificate, "--model", Model, "--json").Expect(3).OfEachProperty("name"), Is.EqualTo(["one", "rare"]));
        Assert.That(Outcome.Of("audit", certificate, "--model", plain, "--property", Bound, "--json").Expect(3).OfEachProperty("name"), Is.EqualTo(["one", Bound]));
    }

    [Test]
    public void AnotherClaimUnderTheBoundsNameIsRejected()
    {
        string certificate = Certify(Scratch.Write("forged.htpn", $"{Machine}property rare: never broken = 2"));
        Assert.That(Outcome.Of("audit", certificate, "--model", Model).Expect(1).Out, Does.Contain("has the name of one of the model's, 'rare'"));
    }

    private string Certify(string model)
    {
        string path = Scratch.PathOf("model.cert");
        Outcome.Of("check", model, "--certificate", path).Expect(0);
        return path;
    }
}
