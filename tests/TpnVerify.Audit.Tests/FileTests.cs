using TpnVerify.Testing;

namespace TpnVerify.Audit.Tests;

/// <summary>A sound proof counts only if it is whole, and about the model that was named.</summary>
internal sealed class FileTests
{
    private const string Net = "place p = 1, q, r\ntransition a: p -> q\n", Claim = "property safe: never r\n";

    [TestCase("\"tokens\":1", "\"tokens\":2", "checksum")]
    [TestCase("\nend ", "\nz ", "truncated")]
    [TestCase("certificate 1", "certificate 3", "version")]
    [TestCase("tpnverify-", "other-", "not a TpnVerify certificate")]
    [TestCase("\n", " \r\n\r\n", null)]
    public void OnlyAWholeFileIsRead(string old, string replacement, string reason)
    {
        using var scratch = new ScratchFolder();
        string text = "\n" + Certificate.Of(Certificate.Load(Net + Claim)).Text().Replace(old, replacement, StringComparison.Ordinal);
        Assert.That(Auditor.Audit(scratch.Write("proof.cert", text)).Rejection, reason is null ? Is.Null : Does.Contain(reason));
    }

    [Test]
    public void AnAbsentFileIsNoRejection()
    {
        using var scratch = new ScratchFolder();
        Assert.That(() => Auditor.Audit(scratch.PathOf("absent.cert")), Throws.TypeOf<FileNotFoundException>());
    }

    /// <summary>The signature is line 1, the net line 2, the places lines 3 to 5, and the transition line 6.</summary>
    [TestCase(Net + Claim, Net + Claim, null, 0)]
    [TestCase(Net + Claim, Net + "transition b: q -> r\n" + Claim, "the model has transition", 7)]
    [TestCase(Net, Net + "transition b: q -> r\n", "the model has transition", 7)]
    [TestCase(Net + "transition b: p -> p priority 1\n" + Claim, Net + Claim, "the model's net ends", 7)]
    [TestCase(Net + Claim, "place p = 1, q, r = 1\ntransition a: p -> q\n" + Claim, "the model has place", 5)]
    [TestCase(Net + Claim, Net + "property safe: never q\n", "states differently", 7)]
    [TestCase(Net + Claim, Net + Claim + "property more: never q\n", "it lacks", 7)]
    public void AProofIsHeldToTheModel(string proved, string named, string reason, int line)
    {
        var audit = Certificate.Of(Certificate.Load(proved)).Audit(Certificate.Load(named));
        Assert.That(audit.Rejection, reason is null ? Is.Null : Does.Contain(reason));
        Assert.That(audit.Line, Is.EqualTo(line));
    }

    [Test]
    public void OneBorrowedNameAmongFurtherPropertiesIsRejected()
    {
        var proof = Certificate.Of(Certificate.Load(Net + Claim + "property one: never p > 1\nproperty two: never q > 1\n"));
        Assert.That(proof.Replace("\"two\"", "\"safe\"").Audit(Certificate.Load(Net + Claim)).Rejection, Does.Contain("has the name"));
    }
}
