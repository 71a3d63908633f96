using System.Text;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

internal sealed class AuditTests : CommandFixture
{
    private static string Pipe => Repository.PathOf("nets/examples/brake-pipe.htpn");

    private string Proof => Scratch.PathOf("out/proof.cert");

    [Test]
    public void AProofIsCertifiedForItsOwnModelOnly()
    {
        Outcome.Of("check", Fixed, "--property", Hazard, "--certificate", Proof).Expect(0);
        Assert.That(Outcome.Of("audit", Proof).Expect(0).Out, Does.Contain("certified by a closed set"));
        Outcome.Of("audit", Proof, "--model", Fixed, "--property", Hazard).Expect(0);
        Assert.That(Outcome.Of("audit", Proof, "--model", Faulty).Expect(1).Out, Does.Contain("its net is not the model's"));
        Assert.That(Outcome.Of("audit", Proof, "--model", Fixed, "--property", "never onCrossing").Expect(1).Out, Does.Contain("it lacks").And.Contain("hint: "));
    }

    [Test]
    public void TheModelIsLoadedWithTheSettingsGiven()
    {
        Outcome.Of("check", Pipe, "--set", "groups=1", "--certificate", Proof).Expect(0);
        Assert.That(Outcome.Of("audit", Proof, "--model", Pipe).Expect(1).Out, Does.Contain("hint: give 'audit' the same --set"));
        Outcome.Of("audit", Proof, "--model", Pipe, "--set", "groups=1").Expect(0);
        Outcome.Of("audit", Proof, "--set", "groups=1").Expect(2);
    }

    [Test]
    public void ACertifiedViolationIsAcceptedAndExitsWithOne()
    {
        Outcome.Of("check", Faulty, "--property", Hazard, "--certificate", Proof, "--json").Expect(1);
        var audit = Outcome.Of("audit", Proof, "--json").Expect(1);
        Assert.That(audit.Json.GetProperty("accepted").GetBoolean());
        Assert.That(audit.OfEachProperty("verdict"), Is.EqualTo(new[] { "violated" }));
    }

    [TestCase("--property", "live", "does not cover")]
    [TestCase("--max-classes", "2", "limit of 2 classes")]
    public void WhatIsNotCertifiedIsListed(string option, string value, string reason)
    {
        Assert.That(Outcome.Of("check", Fixed, "--property", Hazard, option, value, "--certificate", Proof).Out, Does.Contain("not certified"));
        Assert.That(Outcome.Of("audit", Proof).Expect(3).Out, Does.Contain(reason));
    }

    [Test]
    public void ADamagedOrForeignFileIsRejected()
    {
        Outcome.Of("check", Fixed, "--property", Hazard, "--certificate", Proof).Expect(0);
        string text = File.ReadAllText(Proof);
        (string Text, string Reason)[] cases =
        [
            (text[..(text.Length / 2)], "truncated"), (text.Replace("\"tokens\":1", "\"tokens\":2", StringComparison.Ordinal), "checksum"),
            (text.Replace("certificate 1", "certificate 3", StringComparison.Ordinal), "version"), (Chain, "not a TpnVerify certificate"),
            ("", "not a TpnVerify certificate"),
        ];
        foreach (var (damaged, reason) in cases)
        {
            Assert.That(Outcome.Of("audit", Scratch.Write("damaged.cert", damaged)).Expect(1).Out, Does.Contain(reason));
        }

        Assert.That(Outcome.Of("audit", Scratch.PathOf("absent.cert")).Expect(2).Error, Does.Contain("file not found"));
    }

    [Test]
    public void ACertificateSurvivesAnEditor()
    {
        string model = Net("pl {départ 駅} (1)\ntr {<a\"b>} [1,2] {départ 駅} -> q\n");
        Outcome.Of("check", model, "--property", "never q > 1", "--certificate", Proof).Expect(0);
        string text = "\n" + File.ReadAllText(Proof).Replace("\n", " \r\n\r\n", StringComparison.Ordinal);
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            Outcome.Of("audit", Scratch.Write("saved.CERT", [.. encoding.Preamble, .. encoding.GetBytes(text)]), "--model", model).Expect(0);
        }
    }

    [Test]
    public void ACertificateDoesNotDependOnTheThreads()
    {
        string Written(string threads)
        {
            Outcome.Of("check", Repository.PathOf("nets/heavy-haul/brakes.htpn"), "--set", "segments=4", "--threads", threads, "--certificate", Proof).Expect(0);
            return File.ReadAllText(Proof);
        }

        Assert.That(Written("1"), Is.EqualTo(Written("2")));
    }

    [Test]
    public void ACertificateNeverReplacesTheModel()
    {
        string model = Net(Chain);
        Outcome.Of("check", model, "--property", "never r > 2", "--certificate", model).Expect(2);
        Assert.That(File.ReadAllText(model), Is.EqualTo(Chain));
    }

    [Test]
    public void TheStoredSampleOfVersionOneIsAccepted() => Outcome.Of(
        "audit", Repository.PathOf("tests/stored/certificate-1.cert"), "--model", Repository.PathOf("tests/stored/model-1.htpn"), "--set", "limit=3s").Expect(3);
}
