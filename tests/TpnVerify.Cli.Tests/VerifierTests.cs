using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Reports;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Tests;

/// <summary>Uses the verbs as a program does, through public members alone.</summary>
internal sealed class VerifierTests : CommandFixture
{
    /// <summary>The gate shuts between 1 and `slowest` after the start, unless both motors fail.</summary>
    private const string Gate = """
        param slowest = 3
        place open = 1, shut, a = 1, b = 1
        transition close: open -> shut in [1, slowest] when a + b >= 1
        fault loseA: a -> nothing
        fault loseB: b -> nothing
        property inTime: open leads to shut within 4
        measure last: latest(shut)
        """;

    /// <summary>It is up for three quarters of the time.</summary>
    private const string Lamp = """
        place up = 1, down
        transition fail: up -> down after exp(rate = 1)
        transition mend: down -> up after exp(rate = 3)
        measure available: steady(up)
        """;

    private static ModelSource Safe => ModelSource.FromText(Gate);

    private static ModelSource Late => ModelSource.FromText(Gate, options: new LoadOptions { Settings = ["slowest=5"] });

    [Test]
    public void ACheckGivesATraceThatOnlyTheUnsafeTwinAllowsToBeLate()
    {
        var safe = Verifier.Check(new CheckRequest(Safe));
        Assert.That((safe.Conclusion, safe.Result.Measures[0].Value), Is.EqualTo((Conclusion.Success, (Rational?)3)));
        Assert.That(Verifier.Check(new CheckRequest(Late)).Conclusion, Is.EqualTo(Conclusion.Violated));

        var slow = new Trace([new TraceStep("close", 5)]);
        Assert.That(Verifier.Replay(new ReplayRequest(Late, slow)).Conclusion, Is.EqualTo(Conclusion.Success));
        var refused = Verifier.Replay(new ReplayRequest(Safe, slow));
        Assert.That((refused.Conclusion, refused.RejectedStep), Is.EqualTo((Conclusion.Violated, (int?)1)));
    }

    [Test]
    public void TheStructureAndTheGraphAreCounted()
    {
        Assert.That((int)Verifier.Info(new InfoRequest(Safe)).Bounds["shut"], Is.EqualTo(1));
        Assert.That(Verifier.Explore(new ExploreRequest(Safe)).Result.Markings, Is.EqualTo(2));
    }

    [Test]
    public void StudiesLoadATextAgainForEachValue()
    {
        var margins = Verifier.Margins(new MarginsRequest(Safe, ["slowest=2..6:1"]));
        Assert.That(margins.Ranges["slowest"], Is.EqualTo(((Rational)2, (Rational)4)));

        var check = Verifier.Check(new CheckRequest(Safe) { Order = 2 });
        Assert.That((check.Result.Properties[0].Verdict, check.Conclusion), Is.EqualTo((Verdict.Holds, Conclusion.Violated)));
        Assert.That(check.CutSets.CutSets.Single().Faults, Is.EqualTo(new[] { "loseA", "loseB" }));
        Assert.That(Verifier.Faults(new FaultsRequest(Safe) { Order = 1 }).Conclusion, Is.EqualTo(Conclusion.Success));
        Assert.That(Verifier.Diff(new DiffRequest(Safe, Late)).Regressions, Is.EqualTo(new[] { "inTime" }));
    }

    [Test]
    public void ASweepCountsItsPointsAndResumes()
    {
        var progress = new Recorder();
        var request = new SweepRequest(Safe, SweepRun.Check, ["slowest=4,5"], Scratch.PathOf("sweep")) { Progress = progress };
        var points = Verifier.Sweep(request).Points;
        Assert.That(points.Select(point => point.Conclusion), Is.EqualTo(new[] { Conclusion.Success, Conclusion.Violated }));
        Assert.That(points.Select(point => point.ValueOf("last")), Is.EqualTo(new[] { 4.0, 5.0 }));
        Assert.That(progress.Done.Distinct(), Is.EqualTo(new[] { 0, 1, 2 }));

        progress.Done.Clear();
        Assert.That(Verifier.Sweep(request).Conclusion, Is.EqualTo(Conclusion.Violated));
        Assert.That(progress.Done, Is.EqualTo(new[] { 2 }));
    }

    [Test]
    public void RatesAreSolvedOrSimulated()
    {
        var lamp = ModelSource.FromText(Lamp);
        Assert.That(Verifier.Solve(new SolveRequest(lamp)).Result.Measures[0].Value, Is.EqualTo(0.75).Within(1e-9));
        var simulated = Verifier.Simulate(new SimulateRequest(lamp) { Simulation = new SimulationOptions { Precision = 0.05 } });
        Assert.That(0.75, Is.InRange(simulated.Result.Measures[0].Low.Value, simulated.Result.Measures[0].High.Value));
    }

    [Test]
    public void ACertificateIsAboutOneModel()
    {
        string path = Scratch.PathOf("gate.cert");
        Verifier.Check(new CheckRequest(Safe) { CertificatePath = path });
        var audit = Verifier.Audit(new AuditRequest(path) { Source = Safe });
        Assert.That((audit.Rejection, audit.Properties.Single().Conclusion), Is.EqualTo(((string)null, Conclusion.Success)));
        Assert.That(Verifier.Audit(new AuditRequest(path) { Source = Late }).Rejection, Does.Contain("not the model's"));
    }

    [Test]
    public void ACertificateNeverReplacesItsModel()
    {
        string path = Scratch.Write("gate.htpn", Gate);
        Assert.Throws<InputException>(() => Verifier.Check(new CheckRequest(new ModelSource(path)) { CertificatePath = path }));
        Assert.That(File.ReadAllText(path), Is.EqualTo(Gate));
    }

    [Test]
    public void ASuiteIsRunCaseByCase()
    {
        Scratch.Write("gate.htpn", Gate);
        string suite = Scratch.Write("suite.json", """{"schema": 1, "cases": [{"model": "gate.htpn"}, {"model": "gate.htpn", "faults": 2}]}""");
        var response = Verifier.Regress(new RegressRequest(suite) { Update = true });
        Assert.That(response.Cases.Select(test => test.Conclusion), Is.EqualTo(new[] { Conclusion.Success, Conclusion.Violated }));
        Assert.That(response.Cases[1].Reason, Does.Contain("inTime"));
    }

    [Test]
    public void ALimitGivesAResponseOnceThereIsAModel()
    {
        var huge = new ModelSource(HugeNet());
        var limited = Verifier.Explore(new ExploreRequest(huge) { Limits = new AnalysisOptions { MaxClasses = 100 } });
        Assert.That((limited.Conclusion, limited.Stop.Reason), Is.EqualTo((Conclusion.Inconclusive, StopReason.ClassLimit)));

        using var cancellation = new CancellationTokenSource();
        var request = new ExploreRequest(huge)
        {
            Limits = new AnalysisOptions { Cancellation = cancellation.Token, Threads = 1 },
            Progress = new Recorder { OnSearch = cancellation.Cancel },
        };
        Assert.That(Verifier.Explore(request).Stop.Reason, Is.EqualTo(StopReason.Interrupted));
        Assert.Throws<OperationCanceledException>(() => Verifier.Explore(request));
    }

    [Test]
    public void AResponseIsRenderedAsTheCommandPrintsIt()
    {
        string path = Scratch.Write("gate.htpn", Gate);
        var response = Verifier.Check(new CheckRequest(new ModelSource(path)) { Faults = 2 });
        var command = Outcome.Of("check", path, "--faults", "2", "--json", "--junit", Scratch.PathOf("gate.xml")).Expect(1);
        Assert.That(JsonElement.DeepEquals(JsonSerializer.Deserialize<JsonElement>(Rendering.Json(response)), command.Json));
        Assert.That(Rendering.JUnit(response), Is.EqualTo(File.ReadAllText(Scratch.PathOf("gate.xml"))));
        Assert.That(Rendering.Text(response), Does.Contain("violated  inTime"));
    }

    [Test]
    public void AReporterWritesFilesAndErrors()
    {
        using var text = new StringWriter();
        var reporter = new Reporter(new Channel(text), new Channel(text));
        var drawn = (FilesResponse)reporter.Run(new DrawRequest(Safe, Scratch.PathOf("gate.dot")), new OutputOptions());
        Assert.That(File.ReadAllText(drawn.Written.Single()), Does.Contain("close"));

        var bad = new CheckRequest(ModelSource.FromText("place", "bad.htpn"));
        Assert.That(reporter.Run(bad, new OutputOptions()).Conclusion, Is.EqualTo(Conclusion.BadInput));
        Assert.That(text.ToString(), Does.Contain("bad.htpn:1:"));
    }

    private sealed class Recorder : IProgress<RunProgress>
    {
        public List<int> Done { get; } = [];

        public Action OnSearch { get; init; }

        public void Report(RunProgress value)
        {
            Done.Add(value.PartsDone);
            if (value.IsSearching)
            {
                OnSearch?.Invoke();
            }
        }
    }
}
