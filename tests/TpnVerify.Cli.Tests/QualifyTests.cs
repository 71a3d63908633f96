using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using TpnVerify.Cli.Tests.Compatibility;
using TpnVerify.Reports;
using TpnVerify.Reports.Qualification;
using TpnVerify.StateClasses;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

internal sealed class QualifyTests : CommandFixture
{
    private static readonly Catalogue Embedded = new(Catalogue.EmbeddedFiles());

    private string Folder => Scratch.PathOf("report");

    private string PageText => File.ReadAllText(Path.Combine(Folder, "index.html"));

    private XElement JUnit => XElement.Load(Scratch.PathOf("junit.xml"));

    [Test]
    [Category(Categories.Validation)]
    public void EveryCasePassesAndIsReported()
    {
        var run = Outcome.Of("qualify", "--json", "--report", Folder, "--junit", Scratch.PathOf("junit.xml")).Expect(0);
        Schemas.AssertValid("qualify", run.Out);
        string[] ids = [.. Embedded.Cases.Select(test => test.Id)];
        Assert.That(Each(run.Json, "cases", "id"), Is.EqualTo(ids).And.Unique);
        Assert.That(Each(run.Json, "cases", "status"), Is.All.EqualTo("passed"));
        Assert.That(JUnit.Descendants("testcase").Select(test => (string)test.Attribute("name")), Is.EqualTo(ids));
        Assert.That(run.Error, Does.Contain(Path.Combine(Folder, "index.html")));

        string page = PageText, sha256 = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(typeof(Tool).Assembly.Location)));
        Assert.That(page, Does.Contain($"All {ids.Length} cases passed").And.Contain(sha256).And.Not.Contain("tpnverify-qualify-"));
        var anchors = Regex.Matches(page, " id=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.That(anchors, Is.Unique.And.SupersetOf(ids).And.SupersetOf(Regex.Matches(page, "href=\"#([^\"]+)\"").Select(match => match.Groups[1].Value)));
        Assert.That(File.ReadAllText(Path.Combine(Folder, "report.json")), Does.Contain(sha256));
    }

    [TestCase("""{"run": "explore @switches.htpn", "expect": {"classes": 4097}}""", "classes: expected 4097, observed 4096")]
    [TestCase("""{"run": "check @tie.htpn", "exit": 1}""", "exit code: expected 1, observed 0")]
    [TestCase("""{"run": "check @absent.htpn"}""", "observed 2 absent.htpn:1:1: error")]
    [TestCase("""{"run": "explore @coloured.pnml", "exit": 2, "error": "coloured.pnml"}""", "error: expected contains")]
    [TestCase("""{"run": "check @tie.htpn"}, {"run": "check @priority.htpn", "sameOutput": true}""", "observed different")]
    [TestCase("""{"edit": {"file": "tie.htpn", "purpose": "Miss", "find": "absent", "replace": ""}}""", "observed not changed")]
    public void AWrongExpectationFailsItsCaseAndItsRequirement(string steps, string finding)
    {
        var run = Qualify(steps, json: false, CancellationToken.None).Expect(1);
        Assert.That(run.Out, Does.Contain("FAILED  R2").And.Contain(finding).And.Contain("passed  R1"));
        Assert.That(PageText, Does.Contain("banner violated").And.Contain("1 of 2 cases failed").And.Contain(finding));
        Assert.That(JUnit.Descendants("failure").Single().Value, Does.Contain(finding));

        var saved = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(Folder, "report.json")));
        Schemas.AssertValid("report", saved.GetRawText());
        Assert.That(saved.GetProperty("passed").GetBoolean(), Is.False);
        Assert.That(Each(saved, "requirements", "status"), Is.EqualTo(new[] { "passed", "failed" }));
    }

    [Test]
    public void AnInterruptedRunIsMarkedIncomplete()
    {
        var run = Qualify("""{"run": "check @tie.htpn"}""", json: true, new CancellationToken(canceled: true)).Expect(130);
        Assert.That((run.Json.GetProperty("passed").GetBoolean(), run.Json.GetProperty("complete").GetBoolean()), Is.EqualTo((false, false)));
        Assert.That(Each(run.Json, "cases", "status"), Is.All.EqualTo("notRun"));
        Schemas.AssertValid("qualify", run.Out);
        Assert.That(PageText, Does.Contain("INCOMPLETE").And.Not.Contain("banner holds"));
        Assert.That(JUnit.Descendants("error").Count(), Is.EqualTo(2));
    }

    [TestCase("stop", "null", true)]
    [TestCase("stopp", "null", false)]
    [TestCase("items/b/value", "2", true)]
    [TestCase("items/b/value", "\"2\"", false)]
    [TestCase("items/c/value", "2", false)]
    [TestCase("items/*/value", "[1.0, 2]", true)]
    [TestCase("items/*/value", "[2, 1]", false)]
    [TestCase("items/*/name", """{"contains": "b"}""", true)]
    [TestCase("items/*/name", """{"contains": "c"}""", false)]
    [TestCase("stop", """{"contains": "null"}""", false)]
    [TestCase("items/a/value", """{"from": 1, "below": 2}""", true)]
    [TestCase("items/b/value", """{"from": 1, "below": 2}""", false)]
    [TestCase("items/a/value", """{"from": 1.5, "below": 2}""", false)]
    [TestCase("items/a", """{"encloses": 1.05, "width": 0.2}""", true)]
    [TestCase("items/a", """{"encloses": 1.05, "width": 0.1}""", false)]
    [TestCase("items/a", """{"encloses": 1.2, "width": 1}""", false)]
    [TestCase("items/a", """{"encloses": 0.8, "width": 1}""", false)]
    [TestCase("items/b", """{"encloses": 2, "width": 1}""", false)]
    public void EachKindOfExpectationCanFail(string path, string expected, bool isMet)
    {
        var output = JsonNode.Parse("""{"stop": null, "items": [{"name": "a", "value": 1, "low": 0.9, "high": 1.1}, {"name": "b", "value": 2, "low": null}]}""");
        Assert.That(JsonExpectation.Compare(path, JsonSerializer.Deserialize<JsonElement>(expected), output).IsMet, Is.EqualTo(isMet));
    }

    [Test]
    public void AMisspeltKeyInACaseIsNotIgnored() =>
        Assert.Throws<JsonException>(() => Qualify("""{"run": "check @tie.htpn", "expects": {}}""", json: true, CancellationToken.None));

    [Test]
    public void AUsersFileInTheFolderStopsTheRunBeforeItStarts()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllText(Path.Combine(Folder, "index.html"), "mine");
        Assert.That(Outcome.Of("qualify", "--report", Folder).Expect(2).Out, Is.Empty);
        Assert.That(PageText, Is.EqualTo("mine"));
    }

    [Test]
    public void TheManualStatesTheToolsRequirements()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/qualification.md"));
        var stated = Regex.Matches(manual, @"(?m)^\| (TR-\d+) \| (.*) \|$").Select(row => (row.Groups[1].Value, row.Groups[2].Value.Replace("`", "")));
        Assert.That(stated, Is.EqualTo(Embedded.Requirements.Select(requirement => (requirement.Id, requirement.Text))));
        Assert.That(Regex.Matches(manual, @"TR-\d+").Select(id => id.Value).Distinct(), Is.EquivalentTo(Embedded.Requirements.Select(requirement => requirement.Id)));
    }

    private static IEnumerable<string> Each(JsonElement json, string list, string key) =>
        json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(key).GetString());

    /// <summary>Runs two requirements: one with a sound case, and one with these steps.</summary>
    private Outcome Qualify(string steps, bool json, CancellationToken cancellation)
    {
        var files = Embedded.Inputs.ToDictionary();
        files["test.cases.json"] = $$"""{"title": "Test", "requirements": [{{Requirement(1, """{"run": "check @tie.htpn"}""")}}, {{Requirement(2, steps)}}]}""";
        using StringWriter output = new(), error = new();
        var request = new QualifyRequest(Tool.Run) { Catalogue = new Catalogue(files), Limits = new AnalysisOptions { Cancellation = cancellation } };
        var options = new OutputOptions { ReportPath = Folder, JUnitPath = Scratch.PathOf("junit.xml"), Json = json };
        var code = Tool.ExitCodeOf(new Reporter(new Channel(output), new Channel(error)).Run(request, options).Conclusion);
        return new Outcome((int)code, output.ToString(), error.ToString());

        static string Requirement(int number, string steps) =>
            $$"""{"id": "R{{number}}", "text": "It works.", "cases": [{"id": "c{{number}}", "title": "A case", "basis": "worked", "source": "None.", "steps": [{{steps}}]}]}""";
    }
}
