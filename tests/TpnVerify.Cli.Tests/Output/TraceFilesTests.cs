namespace TpnVerify.Cli.Tests.Output;

internal sealed class TraceFilesTests : CommandFixture
{
    [Test]
    public void TheFirstViolationGetsTheNameGiven()
    {
        var run = Outcome.Of(
            "check", Net(Chain), "--trace", Scratch.PathOf("t.json"), "--trace", Scratch.PathOf("t.dot"),
            "--property", "reachable r", "--property", "never p and q", "--property", "never q", "--property", "never r").Expect(1);
        Assert.That(
            Directory.GetFiles(Scratch.Root).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { "model.net", "t.json", "t.1.json", "t.4.json", "t.dot", "t.1.dot", "t.4.dot" }));
        Assert.That(run.Out, Does.Contain("t.4.dot for \"never r\""));
        Assert.That(File.ReadAllText(Scratch.PathOf("t.json")), Is.EqualTo("""
            {
              "schema": 1,
              "property": "never q",
              "trace": [
                {
                  "transition": "a",
                  "time": "2"
                }
              ]
            }

            """));
    }

    [Test]
    public void AStaleFileIsPointedOut()
    {
        string old = Scratch.Write("old.scn", "kept");
        Assert.That(Outcome.Of("check", Fixed, "--property", Hazard, "--trace", old).Expect(0).Out, Does.Contain("earlier run"));
        Assert.That(File.ReadAllText(old), Is.EqualTo("kept"));
    }

    [TestCase("t.txt", "names no format")]
    [TestCase("model.net/t.scn", "is not a folder")]
    [TestCase("t.2.scn", "needs this name")]
    public void ABadPathIsRefusedBeforeTheSearch(string name, string cause)
    {
        var run = Outcome.Of(
            "check", Net(Chain), "--property", "never q", "--property", "never r",
            "--trace", Scratch.PathOf("t.scn"), "--trace", Scratch.PathOf(name)).Expect(2);
        Assert.That(run.Error, Does.Contain(cause));
        Assert.That(run.Out, Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Symbolic links need a privilege on Windows.")]
    public void TheModelIsNotOverwrittenThroughLinks()
    {
        string real = Scratch.Write("real/net.dot", Chain), model = Scratch.PathOf("model.net"), output = Scratch.PathOf("alias/net.dot");
        File.CreateSymbolicLink(model, "real/net.dot");
        Directory.CreateSymbolicLink(Scratch.PathOf("alias"), "real");
        Assert.That(Outcome.Of("draw", model, "-o", output).Expect(2).Error, Does.Contain($"would overwrite '{model}'"));
        var check = Outcome.Of("check", model, "--property", "never q", "--trace", output);
        Assert.That(check.Expect(2).Error, Does.Contain($"would overwrite '{model}'"));
        Assert.That(File.ReadAllText(real), Is.EqualTo(Chain));
    }
}
