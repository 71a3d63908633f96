using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Sweep;

internal sealed class ResumeTests : SweepFixture
{
    [Test]
    public void AWiderGridRunsOnlyWhatIsMissingOrDamaged()
    {
        Outcome.Of(Simulation("size=1,3", Out)).Expect(0);
        File.WriteAllText(Saved(Out)[0], "{\"format\": ");
        var resumed = Outcome.Of(Simulation("size=1..4:1", Out)).Expect(0);
        Assert.That(resumed.Error.Split('\n').Count(line => line.StartsWith('[')), Is.EqualTo(3));
        Outcome.Of([.. Simulation("size=1..4:1", Scratch.PathOf("whole")), "--threads", "1"]).Expect(0);
        AssertSameOutput(Out, Scratch.PathOf("whole"));
    }

    [TestCase("--seed", "2")]
    [TestCase("--confidence", "0.9")]
    [TestCase("--events", "1e9")]
    [TestCase("--set", "arrival=3 per s")]
    [TestCase("--measure", "steady(waiting)")]
    [TestCase("--property", "full < 0.9")]
    public void AChangedOptionStartsAfresh(string flag, string value)
    {
        Outcome.Of(Simulation("size=1", Out)).Expect(0);
        Assert.That(Outcome.Of([.. Simulation("size=1", Out), flag, value]).Expect(0).Error, Does.Contain($"since '{flag}' changed").And.Not.Contain("resuming"));
        Assert.That(Saved(Out), Has.Length.EqualTo(2));
    }

    [Test]
    public void AChangedImportIsNeitherMixedInNorLost()
    {
        string model = Scratch.Write("top.htpn", "import \"unit.htpn\"\nparam repair = 1 s\ninstance unit = Unit(repair)\nmeasure down: steady(unit.down)\n");
        Outcome With(int uptime)
        {
            Scratch.Write("unit.htpn", $"module Unit(repair = 1 s) {{\nplace up = 1, down\ntransition fail: up -> down after exp(mean = {uptime} s)\ntransition mend: down -> up after exp(mean = repair)\n}}\n");
            return Outcome.Of("sweep", model, "--run", "solve", "--vary", "repair=1s,2s", "--out", Out, "--json").Expect(0);
        }

        Outcome first = With(3), second = With(9);
        Assert.That(PointsOf(second)[0].GetProperty("measures")[0].GetProperty("value").GetDouble(), Is.EqualTo(0.1).Within(1e-9));
        Assert.That(second.Error, Does.Contain("'unit.htpn' changed"));
        Assert.That(Directory.GetFiles(Out, "report.json", SearchOption.AllDirectories).Select(File.ReadAllText), Does.Contain(first.Out));
        Assert.That(With(3).Error, Does.Contain("resuming with 2 of 2"));
    }

    [TestCase(QueueText + "// edited")]
    [TestCase("place")]
    public void AModelThatChangesDuringTheSweepEndsIt(string edited)
    {
        using var error = new Watcher(() => Scratch.Write("queue.htpn", edited));
        var code = Tool.Run(Simulation("size=1..3:1", Out), new Invocation(new Channel(TextWriter.Null), new Channel(error), CancellationToken.None));
        Assert.That((code, Saved(Out).Length), Is.EqualTo((ExitCode.BadInput, 1)));
        Assert.That(error.ToString(), Does.Contain("changed during the sweep"));
    }

    [Test]
    public void APointCutShortByCtrlCIsNotSaved()
    {
        using var interrupt = new CancellationTokenSource();
        using var error = new Watcher(() => interrupt.CancelAfter(200));

        // The second point never sees a full queue, so only its limit of events would end it.
        var code = Tool.Run([.. Simulation("size=1,200,2", Out), "--events", "1e12"], new Invocation(new Channel(TextWriter.Null), new Channel(error), interrupt.Token));
        Assert.That((code, Saved(Out).Length), Is.EqualTo((ExitCode.Interrupted, 1)));
        Assert.That(File.ReadAllLines(Path.Combine(Out, "report.csv")).Select(line => line.Split(',')[4]), Is.EqualTo(new[] { "outcome", "measured", "missing", "missing" }));
    }

    [Test]
    public void APointThatTimedOutIsTriedAgainUnderAnotherTimeout()
    {
        string Under(string timeout) => Outcome.Of([.. Simulation("size=200", Out), "--events", "1e12", "--timeout", timeout]).Expect(3).Error;
        Under("20ms");
        Assert.That(Under("20ms"), Does.Contain("resuming with 1"));
        Assert.That(Under("30ms"), Does.Contain("timeout of 0.03 s").And.Not.Contain("resuming"));
    }

    [Test]
    public void ReadsAndWritesTheStoredSampleOfFormat1()
    {
        string text = File.ReadAllText(Repository.PathOf("tests/stored/sweep-point-1.json"));
        var file = PointFile.Parse(text);
        Assert.That((file.Point, file.Result.Properties[0].Verdict, file.Result.Measures[1].Exact), Is.EqualTo(("deadline=11.3 groups=2", Verdict.Violated, Rational.Of(157, 5))));
        Assert.That(file.ToJson(), Is.EqualTo(text));
        Assert.That(PointFile.Parse(text.Replace("format 1", "format 2", StringComparison.Ordinal)), Is.Null);
    }

    [Test]
    [Platform("Linux")]
    [Category(Categories.Validation)]
    public void AKilledSweepResumesToTheSameBytes()
    {
        string[] Command(string folder) => [.. Program, "sweep", Queue(), "--run", "simulate", "--vary", "size=1..40:1", "--measure", "steady(waiting)", "--precision", "0.015", "--out", folder];
        Outcome.OfProcess(Command(Out), process =>
        {
            SpinWait.SpinUntil(() => process.HasExited || Saved(Out).Length >= 2, TimeSpan.FromMinutes(5));
            process.Kill();
        }).Expect(137);
        int saved = Saved(Out).Length;
        Assert.That(saved, Is.InRange(2, 39));
        Assert.That(Outcome.OfProcess(Command(Out)).Expect(0).Error, Does.Contain($"resuming with {saved} of 40"));
        Outcome.OfProcess(Command(Scratch.PathOf("whole"))).Expect(0);
        AssertSameOutput(Out, Scratch.PathOf("whole"));
    }

    private string[] Simulation(string grid, string folder) => ["sweep", Queue(), "--run", "simulate", "--vary", grid, "--precision", "0.2", "--out", folder];

    /// <summary>Standard error, which acts when the first point is announced.</summary>
    private sealed class Watcher(Action afterFirstPoint) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            if (value.StartsWith("[1/", StringComparison.Ordinal))
            {
                afterFirstPoint();
            }
        }
    }
}
