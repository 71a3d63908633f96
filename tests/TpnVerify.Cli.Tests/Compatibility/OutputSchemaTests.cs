using System.Text.RegularExpressions;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Compatibility;

/// <summary>All the JSON that real runs print and write, and all that the repository holds, is valid.</summary>
internal sealed class OutputSchemaTests : CommandFixture
{
    private const string Growing = "pl p (1)\ntr t [1,1] p -> p q\n";

    private static IEnumerable<string> Committed => ((string[])["nets", "reports/brake-pipe", "tests/stored"])
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.json")).Select(path => Path.GetRelativePath(Repository.Root, path));

    /// <param name="command">Its arguments are separated by '|'. '@' starts a stored file, and '~' a new one.</param>
    /// <param name="shows">What makes the output worth validating.</param>
    [TestCase(0, "info|@timed-1.htpn", "\"weights\"")]
    [TestCase(0, "explore|@machine-1.htpn|--graph|~g.dot|--report|~r", "g.dot")]
    [TestCase(3, "explore|~growing.net|--max-classes|5", "\"complete\": false")]
    [TestCase(1, "check|@timed-1.htpn|--set|deadline=2s|--trace|~trace.json", "\"expired\"", "\"loopStart\"", "\"unbounded\": true", "\"holds\"", "\"attained\": false")]
    [TestCase(3, "check|@timed-1.htpn|--max-classes|1", "classLimit", "\"unknown\"")]
    [TestCase(1, "check|@suite-1.htpn|--faults|1|--order|1|--vary|slowest=2s,3s|--report|~r", "\"breaks\"")]
    [TestCase(0, "margins|@model-1.htpn|--vary|limit=1s..5s:1s", "\"expired\"")]
    [TestCase(0, "margins|@suite-1.htpn|--vary|slowest=0s,3s,4s", "\"refused\"", "\"step\": null")]
    [TestCase(1, "faults|@timed-1.htpn|--tree|~tree.dot|--trace|~trace.json", "tree.dot", "\"expired\"", "\"loopStart\"")]
    [TestCase(3, "faults|@machine-1.htpn|--max-classes|1", "classLimit")]
    [TestCase(0, "replay|@timed-1.htpn|@lasso-1.json", "\"holds\"")]
    [TestCase(1, "replay|@suite-1.htpn|@trace-1.scn", "\"step\": 1")]
    [TestCase(0, "new|~project", "model.htpn")]
    [TestCase(0, "draw|@timed-1.htpn|-o|~net.dot", "net.dot")]
    [TestCase(0, "convert|@gate-1.net|~gate.pnml", "gate.pnml")]
    [TestCase(1, "diff|~old.htpn|~new.htpn", "\"expired\"", "\"input\"", "\"added\"", "\"moved\": true")]
    [TestCase(2, "regress|~suite.json|--update", "\"broken\"", "\"failed\"", "\"group\"")]
    [TestCase(3, "regress|@suite-1.json|--max-classes|1", "classLimit")]
    [TestCase(3, "audit|@certificate-1.cert", "\"certified\": true", "\"certified\": false")]
    [TestCase(1, "audit|@gate-1.net", "\"line\"")]
    [TestCase(0, "solve|@stochastic-1.htpn|--report|~r", "\"sil\": 0", "\"holds\"")]
    [TestCase(0, "solve|@stochastic-1.htpn|--measure|meanTime(queue > 2)", "\"unbounded\": true")]
    [TestCase(3, "simulate|@stochastic-1.htpn|--events|100", "eventLimit")]
    [TestCase(1, "sweep|@timed-1.htpn|--run|check|--vary|deadline=2s|--vary|guarded=true|--out|~r", "\"expired\"", "\"loopStart\"", "\"guarded\": true")]
    [TestCase(2, "sweep|@stochastic-1.htpn|--run|simulate|--vary|size=-1,2|--events|2000|--out|~r", "\"failed\"", "\"events\"")]
    public void ARunPrintsAndWritesValidJson(int code, string command, params string[] shows)
    {
        const string Old = "place p = 1, q, r = 1\ntransition t: p -> q after 1 s\nproperty soon: p leads to q within 1 s\nmeasure m: latest(q)\n";
        Scratch.Write("growing.net", Growing);
        Scratch.Write("old.htpn", Old);
        Scratch.Write("new.htpn", Old.Replace("p -> q after 1", "p + r -> q after 2", StringComparison.Ordinal));
        Scratch.Write("suite.json", """{ "schema": 1, "cases": [{ "model": "old.htpn" }, { "model": "new.htpn" }, { "model": "absent.htpn" }] }""");
        string[] arguments = [.. command.Split('|').Select(word => word[0] switch { '@' => Stored.PathOf(word[1..]), '~' => Scratch.PathOf(word[1..]), _ => word })];

        string printed = Outcome.Of([.. arguments, "--json"]).Expect(code).Out;

        Assert.That(shows.Where(part => !printed.Contains(part, StringComparison.Ordinal)), Is.Empty, printed);
        Schemas.AssertValid(arguments[0], printed);
        Array.ForEach(Directory.GetFiles(Scratch.Root, "*.json", SearchOption.AllDirectories), AFileIsValid);
    }

    [TestCaseSource(nameof(Committed))]
    public void AFileIsValid(string path) => Schemas.AssertValid(SchemaOf(Path.GetFileName(path)), File.ReadAllText(Repository.PathOf(path)));

    private static string SchemaOf(string file) => new (string Pattern, string Schema)[]
    {
        (@"\.baseline\.", "baseline"), ("^(suite|language)", "suite"), ("point-", "sweep-point"), ("^(trace|lasso|report-run|report-witness)", "trace"),
        ("^report-margins", "margins"), ("^report-faults", "faults"), (@"^report(-rates)?\.", "report"),
    }.First(kind => Regex.IsMatch(file, kind.Pattern)).Schema;
}
