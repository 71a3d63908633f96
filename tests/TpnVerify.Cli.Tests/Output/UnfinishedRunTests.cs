using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json;
using TpnVerify.Cli.Tests.Compatibility;
using TpnVerify.Cli.Tests.Report;
using TpnVerify.Reports;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Output;

/// <summary>A run that ends early, after one that was green.</summary>
internal sealed class UnfinishedRunTests : ReportFixture
{
    private const string Green = "The property holds";

    private static readonly string[] Program = ["env", "--default-signal", "dotnet", typeof(Tool).Assembly.Location];

    /// <summary>The files of the green run, which is made once.</summary>
    private Dictionary<string, string> _green;

    private string JUnit => Scratch.PathOf("junit.xml");

    private string Certificate => Scratch.PathOf("proof.cert");

    private string[] Check =>
        ["check", Scratch.PathOf("model.net"), "--property", "bounded", "--junit", JUnit, "--certificate", Certificate, "--report", Folder];

    [SetUp]
    public void RunGreen()
    {
        Net(Chain);
        if (_green is null)
        {
            Outcome.Of(Check).Expect(0);
            _green = Directory.GetFiles(Scratch.Root, "*", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetRelativePath(Scratch.Root, path), File.ReadAllText);
        }

        _green.ToList().ForEach(file => Scratch.Write(file.Key, file.Value));
        Assert.That(Html, Does.Contain(Green));
    }

    [TestCase("--property", "never <b>", "cannot be chained")]
    [TestCase("--timeout", "soon", "--timeout")]
    [TestCase("--properties", "absent.htpn", "file not found")]
    public void AnErrorTakesThePlaceOfTheEarlierResults(string option, string value, string cause)
    {
        var earlier = Contents();
        earlier.Remove("report-files.txt");
        for (int again = 0; again < 2; again++)
        {
            Outcome.Of([.. Check, option, value]).Expect(2);
            AssertSuperseded(cause);
            var kept = Directory.GetFiles(Path.Combine(Folder, "report-earlier")).ToDictionary(Path.GetFileName, File.ReadAllText);
            Assert.That(kept, Is.EquivalentTo(earlier));
        }

        Assert.That(Html, Does.Not.Contain("<b>"));
        Outcome.Of(Check).Expect(0);
        Assert.That(Contents().Keys, Is.EquivalentTo(earlier.Keys.Append("report-files.txt")));
    }

    [TestCase("explore @ --report")]
    [TestCase("faults @ --report")]
    [TestCase("margins @ --report")]
    [TestCase("solve @ --report")]
    [TestCase("simulate @ --report")]
    [TestCase("sweep @ --out")]
    [TestCase("qualify --threads 0 --report")]
    [TestCase("diff @ @ --junit")]
    [TestCase("regress @ --junit")]
    [TestCase("solve @ --junit")]
    public void EveryVerbSupersedes(string command)
    {
        bool isJUnit = command.EndsWith("--junit", StringComparison.Ordinal);
        Outcome.Of([.. command.Split(' ').Select(word => word == "@" ? Scratch.PathOf("absent") : word), isJUnit ? JUnit : Folder]).Expect(2);
        Assert.That(File.ReadAllText(isJUnit ? JUnit : PagePath), Does.Contain("This run is incomplete"));
    }

    [Test]
    public void TheStoredNoticeIsNotTakenForAReport()
    {
        File.Copy(Repository.PathOf("tests/stored/unfinished-1.html"), PagePath, overwrite: true);
        Outcome.Of([.. Check, "--property", "never"]).Expect(2);
        Assert.That(Path.Combine(Folder, "report-earlier"), Does.Not.Exist);
    }

    [Test]
    public void ARunThatFailsReplacesNoFileOfTheUsers()
    {
        File.WriteAllText(JUnit, "mine");
        Outcome.Of([.. Check, "--property", "never"]).Expect(2);
        Assert.That(File.ReadAllText(JUnit), Is.EqualTo("mine"));
    }

    [Test]
    public void AnInterruptBeforeTheCertificateGivesAnIncompleteReport()
    {
        string proof = File.ReadAllText(Certificate);
        using var interrupt = new CancellationTokenSource();
        using var output = new WatchedWriter(interrupt.Cancel);
        using var error = new StringWriter();
        var code = Tool.Run(Check, new Invocation(new Channel(output), new Channel(error), interrupt.Token));

        Assert.That(code, Is.EqualTo(ExitCode.Interrupted));
        Assert.That(TextOf("verdict"), Does.Contain("incomplete").And.Contain("interrupted").And.Not.Contain(Green));
        Assert.That(error.ToString(), Does.Contain($"{Certificate} was not written; the file there is from an earlier run"));
        Assert.That(File.ReadAllText(Certificate), Is.EqualTo(proof));
    }

    [TestCase("HUP")]
    [TestCase("KILL")]
    [TestCase("INT", Category = Categories.Release)]
    [TestCase("TERM", Category = Categories.Release)]
    [Platform("Linux")]
    [Category(Categories.Validation)]
    public void ASignalInTheSearchLeavesNothingGreen(string signal)
    {
        HugeNet();
        string[] check = [.. Check.Select(word => word == "bounded" ? "never on1 and off1" : word), "--no-reductions", "--threads", "1"];
        Outcome.OfProcess([.. Program, .. check], process =>
        {
            Await(() => File.ReadAllText(JUnit).Contains("under way", StringComparison.Ordinal) || process.HasExited);
            Send(signal, process);
        }).Expect(signal == "KILL" ? 137 : 130);

        Assert.That(Html, Does.Contain("INCOMPLETE RUN").And.Contain(signal == "KILL" ? "killed" : "interrupted"));
        Assert.That(JUnitTests.Tests(JUnit), Is.All.EndsWith(": error"));
        Assert.That(Directory.GetFileSystemEntries(Scratch.Root, ".*", SearchOption.AllDirectories), Is.Empty);
    }

    [TestCase("TERM")]
    [TestCase("QUIT", Category = Categories.Release)]
    [Platform("Linux")]
    [SupportedOSPlatform("linux")]
    [Category(Categories.Validation)]
    public void ASignalEndsDot(string signal)
    {
        string id = Scratch.PathOf("pid"), dot = Scratch.Write("bin/dot", $"#!/bin/sh\necho $$ > '{id}.new'; mv '{id}.new' '{id}'\nexec sleep 600\n");
        File.SetUnixFileMode(dot, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var path = new Dictionary<string, string> { ["PATH"] = $"{Scratch.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}" };
        var run = Outcome.OfProcess(["prlimit", "--core=0", .. Program, .. Check], environment: path, meanwhile: process =>
        {
            Await(() => File.Exists(id) || process.HasExited);
            Send(signal, process);
        });

        run.Expect(signal == "TERM" ? 130 : 131);
        Await(() => Outcome.OfProcess(["grep", "-qs", "^State:.[^Z]", $"/proc/{File.ReadAllText(id).Trim()}/status"]).Code != 0);
        Assert.That(TextOf("incomplete"), Does.Contain("incomplete"));
    }

    private static void Send(string signal, Process process) => Outcome.OfProcess(["bash", "-c", $"kill -{signal} {process.Id}"]).Expect(0);

    private static void Await(Func<bool> condition) =>
        Assert.That(SpinWait.SpinUntil(() => { Thread.Sleep(30); return condition(); }, TimeSpan.FromMinutes(2)), "It does not happen.");

    private void AssertSuperseded(string cause)
    {
        Assert.That(Html, Does.Contain("INCOMPLETE RUN").And.Contain(cause));
        Assert.That(JUnitTests.Tests(JUnit), Is.EqualTo(new[] { "check finishes: error" }));
        Assert.That(Directory.GetFiles(Folder).Select(File.ReadAllText), Has.None.Contains("holds"));
        var json = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(Folder, "report.json")));
        Assert.That(json.GetProperty("complete").GetBoolean(), Is.False);
        Schemas.AssertValid("report", json.GetRawText());
    }
}
