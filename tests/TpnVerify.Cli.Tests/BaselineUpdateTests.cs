using TpnVerify.Reports;
using TpnVerify.Studies.Revisions;

namespace TpnVerify.Cli.Tests;

internal sealed class BaselineUpdateTests : CommandFixture
{
    private string SuitePath => Scratch.PathOf("suite.json");

    private string BaselinePath => Scratch.PathOf("suite.baseline.json");

    [Test]
    public void ManyUpdatesAtOnceAreAllKept()
    {
        string[] names = [.. Enumerable.Range(10, 12).Select(number => $"case{number}")];
        WriteSuite(names);
        using var together = new Barrier(names.Length);
        var runs = names.Select(name => Task.Factory.StartNew(
            () => Update(() => together.SignalAndWait(TimeSpan.FromMinutes(1)), "--case", name), TaskCreationOptions.LongRunning)).ToList();

        Assert.That(runs.Select(run => run.Result.Code), Is.All.Zero);
        Assert.That(Baseline.Read(BaselinePath).Cases.Keys, Is.EquivalentTo(names));
        Assert.That(Directory.GetFiles(Scratch.Root, ".*"), Is.Empty);
    }

    [Test]
    public void AnUpdateKeepsWhatAnotherMovedMeanwhile()
    {
        WriteSuite("one", "two");
        Update(() => { }).Expect(0);
        WriteModel("one", tokens: 2);
        WriteModel("two", tokens: 3);
        Update(() => Update(() => { }, "--case", "two").Expect(0), "--case", "one").Expect(0);
        Outcome.Of("regress", SuitePath).Expect(0);
    }

    [TestCase(1, 0)]
    [TestCase(2, 2)]
    public void TwoUpdatesOfOneCaseAgreeOrTheLaterIsRefused(int tokensMeanwhile, int code)
    {
        WriteSuite("one");
        var later = Update(() =>
        {
            WriteModel("one", tokensMeanwhile);
            Update(() => { }).Expect(0);
        });

        Assert.That(later.Expect(code).Error, code == 0 ? Is.Empty : Does.Contain("was changed while this run was under way"));
        Outcome.Of("regress", SuitePath).Expect(0);
    }

    [Test]
    [Platform("Linux")]
    public void ALinkedBaselineStaysLinked([Values("dangling", "symbolic", "hard")] string kind)
    {
        WriteSuite("one");
        string shared = Scratch.PathOf("shared/baseline.json");
        if (kind != "dangling")
        {
            Scratch.Write("shared/baseline.json", """{ "schema": 1, "cases": {} }""");
        }

        Links.Make(BaselinePath, shared, isHard: kind == "hard");
        Update(() => { }).Expect(0);
        Assert.That(Baseline.Read(shared).Cases.Keys, Is.EqualTo(new[] { "one" }));
        Assert.That(new FileInfo(BaselinePath).LinkTarget, Is.EqualTo(kind == "hard" ? null : "shared/baseline.json"));
    }

    private void WriteModel(string name, int tokens) => Scratch.Write($"{name}.net", $"pl p ({tokens})\ntr t p -> q\n");

    private void WriteSuite(params string[] names)
    {
        Array.ForEach(names, name => WriteModel(name, tokens: 1));
        var cases = names.Select(name => $$"""{ "name": "{{name}}", "model": "{{name}}.net", "run": "explore" }""");
        Scratch.Write("suite.json", $$"""{ "schema": 1, "cases": [{{string.Join(',', cases)}}] }""");
    }

    /// <param name="meanwhile">Runs when the baseline has been read and the first case is done.</param>
    private Outcome Update(Action meanwhile, params string[] options)
    {
        using StringWriter output = new WatchedWriter(meanwhile), error = new();
        var invocation = new Invocation(new Channel(output), new Channel(error), CancellationToken.None);
        var code = Tool.Run(["regress", SuitePath, "--update", "--threads", "1", .. options], invocation);
        return new Outcome((int)code, output.ToString(), error.ToString());
    }
}
