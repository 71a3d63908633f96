using System.Text.Json;
using System.Xml.Linq;
using TpnVerify.Cli.Tests.Compatibility;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

/// <summary>Every verb on a tank whose level reaches 3, or 6 with a fault, and whose scope ends at a parameter.</summary>
internal sealed class ScopeTests : CommandFixture
{
    private const string Narrow = "gauge=2", Text = "The level is followed up to the gauge's end";

    private static string Tank => Stored.PathOf("scope-1.htpn");

    [Test]
    public void AScopeThatHoldsChangesNothing()
    {
        var outcome = Run(0, "check", Tank);
        Assert.That(outcome.OfEachProperty("verdict"), Is.All.EqualTo("holds"));
        Assert.That(Scopes(outcome.Json), Is.EqualTo(["tank.gauged holds"]));
    }

    [Test]
    public void CheckGivesTheRunThatLeaves()
    {
        string trace = Scratch.PathOf("run.json"), junit = Scratch.PathOf("junit.xml");
        var outcome = Run(3, "check", Tank, "--set", Narrow, "--trace", trace, "--junit", junit);
        Assert.That(outcome.OfEachProperty("verdict"), Is.EqualTo(["unknown", "holds", "unknown", "unknown"]));
        Assert.That(outcome.OfEachProperty("reason").First(), Does.Contain(Text));
        Assert.That(outcome.Json.GetProperty("measures")[0].GetProperty("value").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(Scopes(outcome.Json), Is.EqualTo(["tank.gauged violated in 3 steps"]));
        Schemas.AssertValid("trace", File.ReadAllText(trace));
        Assert.That(Outcome.Of("replay", Tank, trace, "--set", Narrow).Expect(0).Out, Does.Contain("3 steps, ending outside the scope 'tank.gauged'"));
        var test = XDocument.Load(junit).Descendants("testcase").Single(test => (string)test.Attribute("name") == "scope tank.gauged");
        Assert.That(test.Element("error"), Is.Not.Null);
    }

    [Test]
    public void TheTextAndTheReportShowIt()
    {
        var outcome = Outcome.Of("check", Tank, "--set", Narrow, "--report", Scratch.PathOf("out")).Expect(3);
        Assert.That(outcome.Out, Does.Contain("A run that leaves the scope \"tank.gauged\"").And.Contain($"tank.gauged is left: {Text}"));
        Assert.That(File.ReadAllText(Scratch.PathOf("out/index.html")), Does.Contain("Inconclusive").And.Contain("the scope tank.gauged is left"));
    }

    [Test]
    public void ExploreStopsThere()
    {
        var json = Run(3, "explore", Tank, "--set", Narrow).Json;
        Assert.That((json.GetProperty("markings").GetInt32(), json.GetProperty("stop").GetProperty("reason").GetString()), Is.EqualTo((4, "outOfScope")));
    }

    [Test]
    public void AMarginEndsWhereTheScopeIsLeft()
    {
        var margin = Run(3, "margins", Tank, "--vary", "gauge=1..4:1").Json.GetProperty("margins")[0];
        Assert.That((margin.GetProperty("low").GetInt32(), margin.GetProperty("below").GetProperty("outcome").GetString()), Is.EqualTo((3, "unknown")));
        Assert.That(Scopes(margin.GetProperty("below")), Is.EqualTo(["tank.gauged violated in 3 steps"]));
    }

    [Test]
    public void AFaultThatLeavesTheScopeIsNotHarmless()
    {
        var outcome = Run(3, "faults", Tank, "--report", Scratch.PathOf("out"));
        Assert.That(outcome.OfEachProperty("verdict"), Is.All.EqualTo("unknown"));
        Assert.That(outcome.Json.GetProperty("scopes")[0].GetProperty("faults")[0].GetString(), Is.EqualTo("tank.sticks"));
        Assert.That(File.ReadAllText(Scratch.PathOf("out/index.html")), Does.Contain("the scope tank.gauged is left with tank.sticks"));
        Assert.That(Run(1, "faults", Tank, "--set", "gauge=6").OfEachProperty("verdict").First(), Is.EqualTo("violated"));
    }

    [Test]
    public void RatesAreUnknown([Values("solve", "simulate")] string verb)
    {
        var json = Run(3, verb, Tank, "--set", Narrow, "--measure", "steady(tank.level = 3)", "--report", Scratch.PathOf("out")).Json;
        Assert.That(json.GetProperty("measures")[0].GetProperty("reason").GetString(), Does.Contain(Text));
        Assert.That(Scopes(json), Is.EqualTo(["tank.gauged violated in 3 steps"]));
    }

    [Test]
    public void ASweepMarksThePointUnknown()
    {
        var points = Run(3, "sweep", Tank, "--run", "check", "--vary", "gauge=2,3", "--out", Scratch.PathOf("out")).Json.GetProperty("points");
        Assert.That(points.EnumerateArray().Select(point => point.GetProperty("outcome").GetString()), Is.EqualTo(["unknown", "holds"]));
    }

    [Test]
    public void ADiffNamesTheScopeAndTheLostProofs()
    {
        string revised = Scratch.Write("new.htpn", File.ReadAllText(Tank).Replace("level <= most", "level < most", StringComparison.Ordinal));
        var json = Run(1, "diff", Tank, revised).Json;
        Assert.That(json.GetProperty("changes").EnumerateArray().Select(change => change.GetProperty("kind").GetString()), Is.EqualTo(["scope"]));
        Assert.That(Scopes(json), Is.EqualTo(["tank.gauged violated in 3 steps"]));
    }

    [Test]
    public void AConversionSaysThatTheScopesAreLeftBehind()
    {
        string model = Scratch.Write("plain.htpn", "place p = 1, q\ntransition t: p -> q\nscope s: p");
        Assert.That(Run(0, "convert", model, Scratch.PathOf("plain.net")).Out, Does.Contain("scopes are left behind: 's'"));
    }

    [Test]
    public void AFileOfPropertiesCanGiveAForeignNetAScope()
    {
        string claims = Scratch.Write("claims.htpn", "scope early: r = 0\nproperty safe: never r = 3");
        Assert.That(Scopes(Run(3, "check", Net(Chain), "--properties", claims).Json), Is.EqualTo(["early violated in 2 steps"]));
    }

    [TestCase("gauge=3", 0, "holds")]
    [TestCase(Narrow, 3, "violated")]
    public void AnAuditCertifiesTheScope(string setting, int code, string verdict)
    {
        string certificate = Scratch.PathOf("tank.cert");
        Run(code, "check", Tank, "--set", setting, "--certificate", certificate);
        var scope = Run(code, "audit", certificate, "--model", Tank, "--set", setting).Json.GetProperty("scopes")[0];
        Assert.That((scope.GetProperty("verdict").GetString(), scope.GetProperty("certified").GetBoolean()), Is.EqualTo((verdict, true)));
    }

    [Test]
    public void TheStoredCertificatesAreRead()
    {
        Run(0, "audit", Stored.PathOf("certificate-2.cert"), "--model", Tank);
        Run(3, "audit", Stored.PathOf("certificate-2-left.cert"), "--model", Tank, "--set", Narrow);
    }

    private static Outcome Run(int code, params string[] arguments)
    {
        var outcome = Outcome.Of([.. arguments, "--json"]).Expect(code);
        Schemas.AssertValid(arguments[0], outcome.Out);
        return outcome;
    }

    private static IEnumerable<string> Scopes(JsonElement json) => json.GetProperty("scopes").EnumerateArray().Select(scope =>
        $"{scope.GetProperty("name")} {scope.GetProperty("verdict")}"
        + (scope.GetProperty("trace") is { ValueKind: JsonValueKind.Array } trace ? $" in {trace.GetArrayLength()} steps" : ""));
}
