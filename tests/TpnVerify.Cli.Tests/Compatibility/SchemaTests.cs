using System.Text.Json;
using Json.Pointer;
using Json.Schema;
using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Margins;
using TpnVerify.Studies.Revisions;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Cli.Tests.Compatibility;

/// <summary>The schemas themselves: what they accept and refuse, and that they keep step with the code.</summary>
internal sealed class SchemaTests : CommandFixture
{
    private static IEnumerable<string> Names => Schemas.Names;

    [TestCaseSource(nameof(Names))]
    public void EachIsASchemaOfDraft202012(string name) =>
        Assert.That(MetaSchemas.Draft202012.Evaluate(JsonElement.Parse(Schemas.TextOf(name))).IsValid);

    [Test]
    public void EveryVerbHasOne()
    {
        var verbs = typeof(Tool).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes(typeof(CommandLine.VerbAttribute), inherit: false));
        Assert.That(verbs.Cast<CommandLine.VerbAttribute>().Select(verb => verb.Name), Is.Not.Empty.And.SubsetOf(Names));
    }

    /// <summary>The words in JSON are the names of these enums' members, so renaming one would break users' scripts.</summary>
    [TestCase(typeof(Verdict), "common", "/$defs/verdict/enum")]
    [TestCase(typeof(StopReason), "common", "/$defs/stop/properties/reason/examples")]
    [TestCase(typeof(Abstraction), "common", "/$defs/abstraction/examples")]
    [TestCase(typeof(Reduction), "check", "/properties/reductions/items/examples")]
    [TestCase(typeof(ArcKind), "info", "/properties/arcs/required")]
    [TestCase(typeof(ArcKind), "diff", "/properties/changes/items/properties/arc/properties/kind/examples")]
    [TestCase(typeof(ChangeKind), "diff", "/properties/changes/items/properties/change/enum")]
    [TestCase(typeof(ChangeSubject), "diff", "/properties/changes/items/properties/kind/examples")]
    [TestCase(typeof(PointOutcome), "margins", "/$defs/outside/properties/outcome/enum")]
    [TestCase(typeof(CaseStatus), "regress", "/properties/cases/items/properties/status/enum")]
    [TestCase(typeof(FigureGroup), "regress", "/properties/cases/items/properties/moved/items/properties/group/examples")]
    [TestCase(typeof(CaseVerb), "suite", "/$defs/case/properties/run/enum")]
    [TestCase(typeof(TpnVerify.Reports.Qualification.Basis), "qualify", "/$defs/case/properties/basis/examples")]
    [TestCase(typeof(TpnVerify.Reports.Qualification.Status), "qualify", "/$defs/status/enum")]
    [TestCase(typeof(SweepRun), "sweep", "/properties/run/examples")]
    [TestCase(typeof(SweepOutcome), "sweep", "/properties/points/items/properties/outcome/enum")]
    public void ItListsTheWordsOfAnEnum(Type type, string name, string path) => Assert.That(
        Part(name, path).Deserialize<string[]>(), Is.EquivalentTo(Enum.GetNames(type).Except(["None"]).Select(JsonNamingPolicy.CamelCase.ConvertName)));

    [TestCase("\"schema\": 1", "\"schema\": 2")]
    [TestCase("\"verdict\": \"violated\"", "\"verdict\": \"safe\"")]
    [TestCase("\"verdict\": \"violated\",", "")]
    [TestCase("\"time\": \"2\"", "\"time\": 2")]
    [TestCase("\"time\": \"2\"", "\"time\": \"2,5\"")]
    [TestCase("\"classes\": ", "\"classes\": -")]
    [TestCase("\"stop\": null", "\"stop\": \"timeout\"")]
    public void ABrokenResultIsRejected(string sound, string broken) => Assert.That(Schemas.Published.Errors("check", ResultWith(sound, broken)), Is.Not.Empty);

    [TestCase("\"schema\": 1", "\"schema\": 1, \"later\": 1")]
    [TestCase("\"time\": \"2\"", "\"time\": \"2\", \"later\": 1")]
    [TestCase("\"stop\": null", "\"stop\": { \"reason\": \"later\", \"message\": \"\" }")]
    public void ALaterKeyOrWordPassesForUsersButNotForUs(string now, string later)
    {
        string result = ResultWith(now, later);
        Assert.That(Schemas.Published.Errors("check", result), Is.Empty);
        Assert.That(Schemas.Closed.Errors("check", result), Is.Not.Empty);
    }

    [Test]
    public void TheSuiteSchemaHasTheKeysOfTheReader()
    {
        string hint = Assert.Throws<InputException>(() => SuiteReader.Read(Scratch.Write("suite.json", Suite("\"xxxxxxxxxxxx\": 1")))).Diagnostics[0].Hint;
        Assert.That(hint["the keys are ".Length..].Split(", "), Is.EquivalentTo(Part("suite", "/$defs/case/properties").EnumerateObject().Select(key => key.Name)));
    }

    [TestCase(true, """ "set": { "a": 1, "b": true, "c": "2 s" }, "property": "live", "measure": ["a", "b"], "faults": 0 """)]
    [TestCase(true, """ "run": "simulate", "seed": 0, "rare": true, "expect": { "p": "unknown" } """)]
    [TestCase(false, """ "expects": {} """)]
    [TestCase(false, """ "expect": { "p": "fails" } """)]
    [TestCase(false, """ "set": { "a": null } """)]
    [TestCase(false, """ "name": " " """)]
    [TestCase(false, """ "faults": -1 """)]
    [TestCase(false, """ "seed": 1 """)]
    [TestCase(false, """ "run": "solve", "faults": 1 """)]
    [TestCase(false, """ "run": "explore", "property": "live" """)]
    [TestCase(false, """ "run": "simulate", "confidence": 1 """)]
    public void TheSuiteSchemaAgreesWithTheReader(bool isValid, string members)
    {
        Assert.That(Schemas.Published.Errors("suite", Suite(members)), isValid ? Is.Empty : Is.Not.Empty);
        Assert.That(() => SuiteReader.Read(Scratch.Write("suite.json", Suite(members))), isValid ? Throws.Nothing : Throws.TypeOf<InputException>());
    }

    [TestCase(0, """[{ "transition": "a", "time": 2 }]""")]
    [TestCase(0, """{ "trace": [{ "transition": "a", "time": "4/2" }] }""")]
    [TestCase(2, """{ "trace": [{ "transition": "a" }] }""")]
    [TestCase(2, """{ "trace": [{ "transition": "a", "time": "-2" }] }""")]
    [TestCase(2, """{ "trace": [], "loopStart": -1 }""")]
    public void TheTraceSchemaAgreesWithReplay(int code, string trace)
    {
        Assert.That(Schemas.Published.Errors("trace", trace), code == 0 ? Is.Empty : Is.Not.Empty);
        Outcome.Of("replay", Net(Chain), Scratch.Write("trace.json", trace)).Expect(code);
    }

    private static string Suite(string members) => $$"""{ "schema": 1, "cases": [{ "model": "m.htpn", {{members}} }] }""";

    private static JsonElement Part(string name, string path) => JsonPointer.Parse(path).Evaluate(JsonElement.Parse(Schemas.TextOf(name))).Value;

    private string ResultWith(string part, string replacement)
    {
        string result = Outcome.Of("check", Net(Chain), "--property", "never q", "--json").Expect(1).Out;
        Assert.That(result, Does.Contain(part));
        return result.Replace(part, replacement, StringComparison.Ordinal);
    }
}
