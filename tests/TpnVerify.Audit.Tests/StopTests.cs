using System.Text;
using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
using TpnVerify.StateClasses;
using TpnVerify.Testing;

namespace TpnVerify.Audit.Tests;

/// <summary>An audit is stopped after a counted number of its checks of the limits, which also measure its work.</summary>
internal sealed class StopTests
{
    [Test]
    public void AnAuditStoppedAnywhereKeepsWhatItHadAndCertifiesNoMore()
    {
        string[] properties = ["never p[2]", "no deadlock", "p[0] leads to p[2] within 4", "latest(p[2]) <= 4"];
        var proof = Certificate.Of(Certificate.Load(Ring(3), "ring.htpn", properties));
        var (whole, checks) = Audit(proof, long.MaxValue);
        Assert.That(whole.Stop, Is.Null);
        Assert.That(whole.Properties.Select(property => property.Finding), Has.None.EqualTo(Finding.NotCertified));

        HashSet<int> certified = [];
        for (long allowed = 0; allowed < checks; allowed++)
        {
            var (cut, _) = Audit(proof, allowed);
            Assert.That((cut.Stop, cut.Rejection), Is.EqualTo(("the time is up", default(string))));
            foreach (var (found, right) in cut.Properties.Zip(whole.Properties))
            {
                Assert.That(found, Is.EqualTo(right).Or.EqualTo(right with { Finding = Finding.NotCertified, Basis = "the time is up" }));
            }

            certified.Add(cut.Properties.Count(property => property.Finding != Finding.NotCertified));
        }

        Assert.That(certified, Is.SupersetOf(new[] { 0, 1, 4 }));
    }

    [Test]
    public void AForgeryNeverHoldsWhereverTheAuditStops()
    {
        var forged = Certificate.Of(Certificate.Load(Ring(3), "ring.htpn", "never p[2] > 1")).Replace("\"kind\":\"never\"", "\"kind\":\"always\"");
        var (whole, checks) = Audit(forged, long.MaxValue);
        Assert.That(whole.Rejection, Does.Contain("contradicts"));
        for (long allowed = 0; allowed < checks; allowed++)
        {
            Assert.That(Audit(forged, allowed).Result.Properties.Select(property => property.Finding), Has.None.EqualTo(Finding.Holds));
        }
    }

    [TestCase("no deadlock")]
    [TestCase("never p[N - 1]")]
    public void TheWorkOnARingIsLinear(string property)
    {
        long Checks(int size) => Audit(Certificate.Of(Certificate.Load(Ring(size), "ring.htpn", property)), long.MaxValue).Checks;
        Assert.That(Checks(400), Is.LessThan(11 * Checks(40)));
    }

    [Test]
    public void ASectionThatIsTakenBackLeavesAWholeCertificate()
    {
        var model = Certificate.Load(Ring(3), "ring.htpn", "no deadlock");
        var statement = new Certificate([.. Certificate.Of(model, Checker.Check(model)).Lines.Where(Certificate.IsStatement)]);
        using var stream = new MemoryStream();
        using var output = new CertificateStream(stream, CancellationToken.None);
        Array.ForEach(statement.Lines, output.WriteLine);
        var stop = output.WriteOrUndo(() =>
        {
            output.WriteLine($"z {new string('0', 100_000)}");
            return Stop.Interrupted;
        });
        output.End();
        Assert.That((stop, Encoding.ASCII.GetString(stream.ToArray())), Is.EqualTo((Stop.Interrupted, statement.Text())));
    }

    // The guards make each test of a transition count.
    private static string Ring(int size) => $$"""
        const N = {{size}}
        var on: 0..1 = 1
        place p[0..N - 1] = [1{{string.Concat(Enumerable.Repeat(", 0", size - 1))}}]
        for i in 0..N - 2 { transition t[i]: p[i] -> p[i + 1] in [1, 2] when on = 1 }
        transition back: p[N - 1] -> p[0] in [1, 2]
        """;

    private static (AuditResult Result, long Checks) Audit(Certificate proof, long allowed)
    {
        using var scratch = new ScratchFolder();
        long checks = 0;
        var limits = new Limits(() => Interlocked.Increment(ref checks) > allowed ? "the time is up" : null);
        return (Auditor.Audit(scratch.Write("proof.cert", proof.Text()), limits: limits), checks);
    }
}
