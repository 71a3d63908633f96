using System.Text.Json;
using TpnVerify.Cli.Tests.Compatibility;
using TpnVerify.Reports;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Limits;

/// <summary>No test here waits: a timeout is over before the run begins, and an interrupt comes with a given line of output.</summary>
internal sealed class RunLimitTests : CommandFixture
{
    private const string Over = "0.00001ms";

    private const string Relay = """
        param slow = 2
        place a = 1, b, c
        transition first: a -> b in [1, slow]
        transition second: b -> c in [1, 2]
        property safe: never a and c
        property unsafe: never c
        property prompt: a leads to c within 9
        """;

    /// <param name="command">'@' starts a stored file, and '~' a new one.</param>
    [TestCase("info @timed-1.htpn")]
    [TestCase("explore @timed-1.htpn --graph ~out.dot")]
    [TestCase("check @timed-1.htpn --certificate ~out.cert")]
    [TestCase("margins @model-1.htpn --vary limit=1s..5s:1s")]
    [TestCase("faults @timed-1.htpn")]
    [TestCase("replay @timed-1.htpn @lasso-1.json")]
    [TestCase("draw @timed-1.htpn -o ~out.dot")]
    [TestCase("convert @gate-1.net ~out.pnml")]
    [TestCase("diff @timed-1.htpn @timed-1.htpn")]
    [TestCase("regress @suite-1.json")]
    [TestCase("audit @certificate-1.cert")]
    [TestCase("solve @stochastic-1.htpn")]
    [TestCase("simulate @stochastic-1.htpn")]
    [TestCase("sweep @timed-1.htpn --run check --vary deadline=2s,3s --out ~out")]
    public void EveryVerbEndsAtTheTimeoutEvenWhileItLoads(string command)
    {
        string[] arguments = [.. command.Split(' ').Select(word => word[0] switch { '@' => Stored.PathOf(word[1..]), '~' => Scratch.PathOf(word[1..]), _ => word })];
        var json = WithoutGrace([.. arguments, "--timeout", Over, "--max-memory", "1GB", "--json"]).Expect(3);
        Schemas.AssertValid("stopped", json.Out);
        Assert.That(ReasonOf(json.Json), Is.EqualTo("timeout"));
        Assert.That(WithoutGrace([.. arguments, "--timeout", Over]).Expect(3).Out, Does.StartWith("Incomplete: the timeout of").And.Contain(" while "));
        Assert.That(Directory.GetFileSystemEntries(Scratch.Root), Is.Empty);
    }

    [Test]
    public void AModelThatLoadsInTheGracePeriodGetsItsUnknownsAndAWholeCertificate()
    {
        string certificate = Scratch.PathOf("relay.cert");
        var run = Outcome.Of("check", Model(Relay), "--certificate", certificate, "--timeout", Over, "--json").Expect(3);
        Assert.That(run.OfEachProperty("verdict"), Has.Exactly(3).Items.And.All.EqualTo("unknown"));
        Assert.That(Outcome.Of("audit", certificate, "--json").Expect(3).Json.GetProperty("accepted").GetBoolean(), Is.True);
    }

    [Test]
    public void AnAuditThatIsCutShortAcceptsNothing()
    {
        var run = Outcome.Of("audit", Stored.PathOf("certificate-1.cert"), "--timeout", Over, "--json").Expect(3);
        Schemas.AssertValid("audit", run.Out);
        Assert.That((run.Json.GetProperty("accepted").GetBoolean(), ReasonOf(run.Json)), Is.EqualTo((false, "timeout")));
    }

    [Test]
    public void AnInterruptedAuditStillReports()
    {
        var run = Outcome.Of(["audit", Stored.PathOf("certificate-1.cert"), "--json"], new CancellationToken(canceled: true)).Expect(130);
        Schemas.AssertValid("audit", run.Out);
        Assert.That(ReasonOf(run.Json), Is.EqualTo("interrupted"));
    }

    [Test]
    public void InvariantsThatAreCutShortSaySo()
    {
        var run = Outcome.Of("info", Model(Relay), "--timeout", Over, "--json").Expect(3);
        Schemas.AssertValid("info", run.Out);
        Assert.That(ReasonOf(run.Json), Is.EqualTo("timeout"));
    }

    [Test]
    public void OutputsThatFindNoTimeAreLeftOutAndTheVerdictsStay()
    {
        string[] outputs = ["--trace", Scratch.PathOf("run.svg"), "--certificate", Scratch.PathOf("relay.cert"), "--report", Scratch.PathOf("report")];
        var run = WithoutGrace(["check", Model(Relay), .. outputs], interruptAt: "3 places").Expect(130);
        Assert.That(run.Out, Does.Contain("holds     safe").And.Contain("violated  unsafe").And.Not.Contain("Counterexample"));
        Assert.That(run.Error, Does.Contain("printed traces").And.Contain("files of --trace").And.Contain("relay.cert").And.Contain("parts of the report"));
        Assert.That(Directory.GetFiles(Scratch.Root).Select(Path.GetExtension), Is.All.EqualTo(".htpn"));
        Outcome.Of("replay", Model(Relay), Scratch.PathOf("report/report-run1.json")).Expect(0);
        Assert.That(File.ReadAllText(Scratch.PathOf("report/index.html")), Does.Contain("unsafe is violated").And.Contain("left out, since the run was interrupted"));
    }

    [TestCase(100, true)]
    [TestCase(50_001, false)]
    public void LateJsonKeepsItsVerdictsAndItsShortTraces(int steps, bool hasTrace)
    {
        string model = Model($"place fuel = {steps}\ntransition burn: fuel -> nothing\nproperty lasts: never fuel = 0\n");
        var run = WithoutGrace(["check", model, "--junit", Scratch.PathOf("junit.xml"), "--json"], interruptAt: "Wrote").Expect(130);
        Schemas.AssertValid("check", run.Out);
        Assert.That(run.OfEachProperty("verdict"), Is.EqualTo(new[] { "violated" }));
        Assert.That(run.Json.GetProperty("properties")[0].GetProperty("trace").ValueKind, Is.EqualTo(hasTrace ? JsonValueKind.Array : JsonValueKind.Null));
        Assert.That(run.Error.Contains("long traces", StringComparison.Ordinal), Is.EqualTo(!hasTrace));
    }

    [TestCase("--timeout", 1)]
    [TestCase("--timeout-each", 3)]
    public void TheTimeoutIsForAWholeSweepUnlessItIsForEachPoint(string option, int tried)
    {
        string[] sweep = ["sweep", Model(Relay), "--run", "check", "--vary", "slow=1,2,3", "--out", Scratch.PathOf("out")];
        Assert.That(Outcome.Of([.. sweep, option, Over]).Expect(3).Error.Split('\n').Count(line => line.StartsWith('[')), Is.EqualTo(tried));
        Assert.That(Outcome.Of(sweep).Expect(1).Error.Split('\n').Count(line => line.EndsWith(": violated", StringComparison.Ordinal)), Is.EqualTo(3));
    }

    [Test]
    public void CasesThatFindNoTimeAreIncomplete([Values("--timeout", "--timeout-each")] string option)
    {
        var cases = Outcome.Of("regress", Stored.PathOf("suite-1.json"), option, Over, "--json").Expect(3).Json.GetProperty("cases");
        Assert.That(cases.EnumerateArray().Select(ReasonOf), Is.Not.Empty.And.All.EqualTo("timeout"));
    }

    private string Model(string text) => Scratch.Write("model.htpn", text);

    private static string ReasonOf(JsonElement result) => result.GetProperty("stop").GetProperty("reason").GetString();

    private static Outcome WithoutGrace(string[] arguments, string interruptAt = null)
    {
        using var interrupt = new CancellationTokenSource();
        using Trigger output = new(interruptAt, interrupt), error = new(interruptAt, interrupt);
        var code = Tool.Run(arguments, new Invocation(new Channel(output), new Channel(error), interrupt.Token) { Grace = TimeSpan.Zero });
        return new Outcome((int)code, output.ToString(), error.ToString());
    }

    private sealed class Trigger(string cue, CancellationTokenSource interrupt) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            if (cue is not null && value.Contains(cue, StringComparison.Ordinal))
            {
                interrupt.Cancel();
            }
        }
    }
}
