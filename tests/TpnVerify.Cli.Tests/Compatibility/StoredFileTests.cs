using System.Text.Json;
using TpnVerify.Formats;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Revisions;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Compatibility;

/// <summary>What an earlier release wrote opens whole, and what a later one wrote is refused in plain words.</summary>
internal sealed class StoredFileTests : CommandFixture
{
    [Test]
    public void TheModelsKeepTheirVerdictsAndValues() =>
        Assert.That(Outcome.Of("regress", Stored.PathOf("language-1.json")).Expect(0).Out, Does.Contain("5 cases: 5 passed."));

    [Test]
    public void ABaselineIsReadWhole([Values("suite-1.baseline.json", "language-1.baseline.json")] string name) =>
        Assert.That(Baseline.Read(Stored.PathOf(name)).ToJson(), Is.EqualTo(Stored.TextOf(name)));

    [TestCase("trace-1.json", null)]
    [TestCase("trace-1.scn", null)]
    [TestCase("lasso-1.json", 6)]
    [TestCase("lasso-1.scn", 6)]
    public void ATraceIsReadWholeAndReplays(string name, int? loopStart)
    {
        var trace = TraceReader.Read(Stored.PathOf(name));
        var listed = JsonElement.Parse(Stored.TextOf(Path.ChangeExtension(name, "json"))).GetProperty("trace").EnumerateArray();
        Assert.That(trace.Steps.Select(step => $"{step.Transition} {step.Time}"), Is.EqualTo(listed.Select(step => $"{step.GetProperty("transition")} {step.GetProperty("time")}")));
        Assert.That(trace.LoopStart, Is.EqualTo(loopStart));
        Outcome.Of("replay", Stored.PathOf("timed-1.htpn"), Stored.PathOf(name)).Expect(0);
    }

    [Test]
    public void ASimulatedPointIsReadWhole()
    {
        string text = Stored.TextOf("sweep-point-1-simulated.json");
        var point = PointFile.Parse(text);
        Assert.That((point.Result.Stop.Reason, point.Result.Measures[2].By), Is.EqualTo((StopReason.EventLimit, (Rational)10)));
        Assert.That(point.ToJson(), Is.EqualTo(text));
    }

    [Test]
    public void ANewReportReplacesAStoredOne()
    {
        string list = Stored.TextOf("report-files-1.txt"), old = Scratch.PathOf("out/report-run1.svg");
        Array.ForEach(list.TrimEnd().Split('\n')[1..], name => Scratch.Write($"out/{name}", "old"));
        Scratch.Write("out/report-files.txt", list);
        Assert.That(old, Does.Exist);
        Outcome.Of("explore", Net(Chain), "--report", Scratch.PathOf("out")).Expect(0);
        Assert.That(Directory.GetFiles(Scratch.PathOf("out")).Select(File.ReadAllText), Has.None.EqualTo("old"));
    }

    [TestCase("suite-1.json")]
    [TestCase("suite-1.baseline.json")]
    public void ALaterSuiteOrBaselineIsRefused(string name)
    {
        Scratch.Write("suite-1.json", Stored.TextOf("suite-1.json"));
        string later = Later(name, "\"schema\": 1", "\"novelty\": 1, \"schema\": 2");
        Assert.That(Outcome.Of("regress", Scratch.PathOf("suite-1.json"), "--update").Expect(2).Error, Does.StartWith(later).And.Contain("the schema is '2'"));
    }

    [Test]
    public void ALaterTraceIsRefused() => Assert.That(
        Outcome.Of("replay", Stored.PathOf("timed-1.htpn"), Later("trace-1.json", "\"schema\": 1", "\"schema\": 2")).Expect(2).Error, Does.Contain("the schema is '2'"));

    [Test]
    public void ALaterCertificateIsRejected() => Assert.That(
        Outcome.Of("audit", Later("certificate-1.cert", "certificate 1", "certificate 3")).Expect(1).Out, Does.Contain("a version that this auditor does not know"));

    [Test]
    public void ALaterReportIsLeftAlone()
    {
        Scratch.Write("out/report-files.txt", Stored.TextOf("report-files-1.txt").Replace("format 1", "format 2", StringComparison.Ordinal));
        Assert.That(Outcome.Of("explore", Net(Chain), "--report", Scratch.PathOf("out")).Expect(2).Error, Does.Contain("a format that this version does not know"));
    }

    private string Later(string name, string version, string later) => Scratch.Write(name, Stored.TextOf(name).Replace(version, later, StringComparison.Ordinal));
}
