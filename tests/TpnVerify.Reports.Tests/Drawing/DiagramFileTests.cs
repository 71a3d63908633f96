using TpnVerify.Reports.Drawing;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Reports.Tests.Drawing;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class DiagramFileTests : IDisposable
{
    private static readonly Diagram _small = NetDiagram.Of(Samples.Ring(1));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("dot")]
    [TestCase("svg")]
    public void OutputMatchesTheKeptSample(string format)
    {
        string path = _folder.PathOf($"ring.{format.ToUpperInvariant()}");
        Save(_small, path, new DiagramRenderer(null));

        Assert.That(
            File.ReadAllText(path), Is.EqualTo(File.ReadAllText(Repository.PathOf($"tests/TpnVerify.Reports.Tests/Drawing/ring.{format}"))));
    }

    [TestCase("a b; $c.png", "PNG")]
    [TestCase("-o.pdf", "PDF")]
    public void GraphvizWritesOtherFormats(string name, string signature)
    {
        Save(_small, _folder.PathOf(name), new DiagramRenderer(Samples.InstalledGraphviz()));

        Assert.That(System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(_folder.PathOf(name)), 1, 3), Is.EqualTo(signature));
    }

    [TestCase("net.png", "needs Graphviz")]
    [TestCase("net.jpg", "no picture format")]
    public void AFormatThatCannotBeWrittenIsRefused(string name, string cause) =>
        AssertRefused(_small, name, new DiagramRenderer(null), cause);

    [Test]
    public void ALargeDiagramIsRefusedExceptAsDot()
    {
        var large = NetDiagram.Of(Samples.Ring((DiagramRenderer.MaxNodes / 2) + 1));
        Save(large, _folder.PathOf("large.dot"), new DiagramRenderer(null));

        Assert.That(File.ReadAllText(_folder.PathOf("large.dot")), Does.Contain("place_250"));
        AssertRefused(large, "large.svg", new DiagramRenderer(null), "has 502 nodes and 502 edges, and layout is limited to 500 nodes");
    }

    [TestCase("echo 'Error: no plugin' >&2; exit 3", "failed with exit code 3: Error: no plugin")]
    [TestCase("echo 'Warning: no font' >&2; echo 'Error: no memory' >&2; exit 1", "failed with exit code 1: Error: no memory")]
    [TestCase("exit 0", "drew nothing")]
    public void AFailingGraphvizIsReported(string script, string cause) =>
        AssertRefused(NetDiagram.Of(Samples.Ring(200)), "net.svg", new DiagramRenderer(FakeGraphviz(script)), cause);

    [Test]
    public void EachWarningOfGraphvizIsPassedOnOnce()
    {
        List<string> warnings = [];
        var graphviz = FakeGraphviz("printf 'Warning: no font\\nWarning: no font\\ndot: scaled\\033\\n' >&2; echo picture");
        Save(_small, _folder.PathOf("net.svg"), new DiagramRenderer(graphviz) { Warn = warnings.Add });

        Assert.That(warnings, Is.EqualTo(new[] { "no font", @"dot: scaled\u001B" }));
        Assert.That(File.ReadAllText(_folder.PathOf("net.svg")), Is.EqualTo("picture\n"));
    }

    [Test]
    public void AGraphvizThatHangsIsStopped() => AssertRefused(
        _small, "net.svg", new DiagramRenderer(FakeGraphviz("exec sleep 600")) { Timeout = TimeSpan.FromSeconds(0.2) },
            "did not finish in 0.2 s");

    [Test]
    public void AGraphvizThatVanishedIsReported() =>
        AssertRefused(_small, "net.svg", new DiagramRenderer(new Graphviz(_folder.PathOf("gone"))), "cannot be started");

    [Test]
    public void CancellingDrawsNothing() => Assert.That(
        () => DiagramFile.Render(_small, "net.svg", new DiagramRenderer(null), new CancellationToken(canceled: true)),
        Throws.InstanceOf<OperationCanceledException>());

    [Test]
    public void OnlyAbsoluteFoldersOfThePathCount()
    {
        Assert.That(FakeGraphviz("exit 0"), Is.Not.Null);
        Assert.That(Graphviz.Find(Path.GetRelativePath(Environment.CurrentDirectory, _folder.Root)), Is.Null);
        Assert.That(Graphviz.Find(null), Is.Null);
    }

    private static void Save(Diagram diagram, string path, DiagramRenderer renderer) =>
        File.WriteAllBytes(path, DiagramFile.Render(diagram, path, renderer));

    private Graphviz FakeGraphviz(string script)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new IgnoreException("The stand-in for dot is a shell script.");
        }

        File.SetUnixFileMode(
            _folder.Write("dot", $"#!/bin/sh\n{script}\n"), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return Graphviz.Find(_folder.Root);
    }

    private void AssertRefused(Diagram diagram, string name, DiagramRenderer renderer, string cause)
    {
        string path = _folder.Write(name, "earlier");
        var problem = Assert.Throws<InputException>(() => Save(diagram, path, renderer)).Diagnostics.Single();

        Assert.That(problem.Message, Does.Contain(cause));
        Assert.That(problem.Hint, Is.Not.Null);
        Assert.That(File.ReadAllText(path), Is.EqualTo("earlier"));
    }
}
