using System.Text.RegularExpressions;
using System.Xml.Linq;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Sweeps;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

internal sealed class JUnitTests : CommandFixture
{
    /// <summary>Each test as its name, a colon and its one element.</summary>
    public static string[] Tests(string path) =>
        [.. XDocument.Load(path).Descendants("testcase").Select(test => $"{test.Attribute("name").Value}: {test.Elements().Single().Name}")];

    [Test]
    public void ACheckIsWrittenAsTheStoredSample()
    {
        string model = Net(Chain), results = Scratch.PathOf("out/junit.xml");
        Outcome.Of("check", model, "--property", "always r <= 2", "--property", "never r", "--measure", "latest(r)", "--junit", results).Expect(1);
        string written = File.ReadAllText(results).Replace(model, "model.net", StringComparison.Ordinal);
        Assert.That(
            Regex.Replace(written, "classname=\"[^\"]*\\.model_net\"", "classname=\"model.net\""),
            Is.EqualTo(File.ReadAllText(Repository.PathOf("tests/stored/junit-1.xml"))));
    }

    /// <summary>The split is that of getPackageName and getSimpleName in CaseResult.java of Jenkins's junit-plugin.</summary>
    [TestCase("brake.htpn", "", "brake_htpn")]
    [TestCase("./nets/v1.2/brake.rev3.htpn", "nets.v1_2", "brake_rev3_htpn")]
    [TestCase(@"..\nets\suite.json", "__.nets", "suite_json")]
    [TestCase("/srv/brake", "srv", "brake")]
    public void JenkinsShowsTheFileAsTheClassAndItsFolderAsThePackage(string path, string package, string simpleName)
    {
        var suite = XDocument.Parse(JUnitReport.Of("check", [new(path, [new("safe", TestOutcome.Passed, "holds")])])).Root.Element("testsuite");
        string className = suite.Element("testcase").Attribute("classname").Value;
        int dot = className.LastIndexOf('.');
        Assert.That((className[..Math.Max(dot, 0)], className[(dot + 1)..]), Is.EqualTo((package, simpleName)));
        Assert.That(suite.Attribute("name").Value, Is.EqualTo(path));
    }

    [Test]
    public void DirectionControlsAreSpeltOutInEveryTextThatPeopleRead([Values(0x202A, 0x202E, 0x2066, 0x2069, 0x200F, 0x061C)] int code)
    {
        string name = $"a{(char)code}b", spelt = $"a\\u{code:X4}b", results = Scratch.PathOf("junit.xml"), graph = Scratch.PathOf("graph.txt");
        string model = Scratch.Write($"{name}.net", $"pl p (1)\ntr {{{name}}} p -> q\n");
        string printed = Outcome.Of("check", model, "--property", "never q", "--junit", results).Expect(1).Out;
        Outcome.Of("explore", model, "--graph", graph).Expect(0);
        foreach (string text in new[] { File.ReadAllText(results), File.ReadAllText(graph), SweepCsv.Text(name), printed })
        {
            Assert.That(text, Does.Contain(spelt));
            Assert.That(text.Contains((char)code, StringComparison.Ordinal), Is.False);
        }
    }

    [Test]
    public void AnUnknownVerdictIsAnErrorAndNeverSkipped()
    {
        string results = Scratch.PathOf("junit.xml");
        var run = Outcome.Of("check", Fixed, "--property", Hazard, "--max-classes", "2", "--junit", results, "--json").Expect(3);
        Assert.That(run.OfEachProperty("verdict"), Is.EqualTo(new[] { "unknown" }));
        Assert.That(Tests(results), Is.EqualTo(new[] { $"{Hazard}: error" }));
    }

    [Test]
    public void NamesStayText()
    {
        string model = Net("pl p (1)\ntr {a\"b\u000C\uFFFF]]>} p -> {<script>}\n"), results = Scratch.PathOf("junit.xml");
        Outcome.Of("check", model, "--property", "never {<script>}", "--junit", results).Expect(1);
        Assert.That(Tests(results), Is.EqualTo(new[] { "never {<script>}: failure" }));
        Assert.That(XDocument.Load(results).Root.Value, Does.Contain("a\"b\\u000C\\uFFFF]]>"));
    }

    [Test]
    public void TheModelIsNotOverwritten()
    {
        string model = Net(Chain);
        Outcome.Of("check", model, "--property", "never r", "--junit", model).Expect(2);
        Assert.That(File.ReadAllText(model), Is.EqualTo(Chain));
    }
}
