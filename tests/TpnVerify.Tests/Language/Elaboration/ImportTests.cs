using TpnVerify.Nets;

namespace TpnVerify.Tests.Language.Elaboration;

internal sealed class ImportTests : HtpnFixture
{
    private const string TinaGate = "pl up (1)\ntr lower [20,30] up -> down\n";

    private const string HtpnGate = "place up = 1, down\ntransition lower: up -> down in [20, 30]\nproperty shuts: reachable down";

    private const string PnmlGate = """
        <pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
          <net id="gate" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="page">
            <place id="up"><initialMarking><text>1</text></initialMarking></place><place id="down"/><transition id="lower"/>
            <arc id="a1" source="up" target="lower"/><arc id="a2" source="lower" target="down"/>
          </page></net>
        </pnml>
        """;

    [TestCase("gate.net", TinaGate)]
    [TestCase("gate.pnml", PnmlGate)]
    [TestCase("gate.htpn", HtpnGate)]
    public void ANetOfAnyFormatIsCopiedAndFused(string file, string text)
    {
        Folder.Write(file, text);
        var model = Load($$"""
            place shut
            for i in 1..2 { instance g[i] = import "{{file}}" with down = shut }
            property sum: always g[1].up + g[2].up + g[2].down = 2
            property starts: reachable enabled(g[2].lower)
            """);
        Assert.That(Places(model), Is.EqualTo("shut g[1].up=1 g[2].up=1"));
        Assert.That(Transitions(model), Is.EqualTo("g[1].lower: g[1].up->shut; g[2].lower: g[2].up->shut"));
        Assert.That(model.Inputs.Select(input => Path.GetFileName(input.Path)), Is.EqualTo(new[] { "main.htpn", file }));
        Assert.That(model.Warnings, Is.Empty);
        AssertAllHold(model);
        Assert.That(Error($"place shut\ninstance g = import \"{file}\" with upp = shut").Hint, Does.Contain("'up'"));
    }

    [TestCase("up", 0, 1)]
    [TestCase("up", 1, 0)]
    [TestCase("down", 1, 1)]
    public void AFusedPlaceKeepsTheCallersMarking(string inner, int tokens, int warnings)
    {
        Folder.Write("gate.net", TinaGate);
        var model = Load($"place p = {tokens}\ninstance g = import \"gate.net\" with {inner} = p");
        Assert.That((model.Net.Places[0].InitialTokens, model.Warnings.Count), Is.EqualTo((tokens, warnings)));
    }

    [TestCase("", 20, 1)]
    [TestCase("unit 100 ms", 2, 0)]
    public void AnImportedTimeIsInSecondsUnlessStated(string unit, int earliest, int warnings)
    {
        Folder.Write("gate.net", TinaGate);
        var model = Load($"instance g = import \"gate.net\" {unit}\ntransition t: g.down -> g.up after 1 s");
        Assert.That(model.Net.Transitions[0].Interval, Is.EqualTo(Interval.Closed(earliest, earliest * 3 / 2)));
        Assert.That(model.Warnings.Count(warning => warning.Message.Contains("read as seconds", StringComparison.Ordinal)), Is.EqualTo(warnings));
    }

    [Test]
    public void FusionKeepsPrioritiesAndTheStrictestTests()
    {
        Folder.Write("n.net", "tr t a b c?2 d?3 e?-4 f?-5 ->\ntr u a ->\npr t > u\n");
        var model = Load("place p, q, r\ntransition own: p -> q\ninstance n = import \"n.net\" with a = p, b = p, c = q, d = q, e = r, f = r");
        var t = model.Net.Transitions[1];
        Assert.That(new[] { ArcKind.Input, ArcKind.Read, ArcKind.Inhibitor }.Select(kind => Side(model, t, kind)), Is.EqualTo(new[] { "2*p", "3*q", "4*r" }));
        Assert.That(t.Above, Is.EqualTo(new[] { 2 }));
    }

    [Test]
    public void ALibraryBringsDefinitionsAndAssumptionsButNoNet()
    {
        Folder.Write("parts/base.htpn", "const k = 3\nassume \"Dry rails.\"\nplace demo = 1\nproperty own: never demo");
        Folder.Write("parts/a.htpn", "import \"base.htpn\"\nmodule A { place p = k }");
        Folder.Write("parts/b.htpn", "import \"../parts/base.htpn\"\nlet double(x) = 2 * x");
        var model = Load("import \"parts/a.htpn\"\nimport \"parts/b.htpn\"\ninstance a = A\nplace q = double(k)");
        Assert.That(Places(model), Is.EqualTo("a.p=3 q=6"));
        Assert.That(model.Properties, Is.Empty);
        Assert.That(model.Assumptions, Is.EqualTo(new[] { "Dry rails." }));
        Assert.That(model.Inputs, Has.Count.EqualTo(4));
    }

    [TestCase("import \"other.htpn\"", "import \"main.htpn\"", "import cycle: main.htpn imports other.htpn imports main.htpn")]
    [TestCase("instance a = import \"other.htpn\"", "instance b = import \"main.htpn\"", "import cycle: main.htpn imports other.htpn imports main.htpn")]
    [TestCase("import \"main.htpn\"", "", "import cycle")]
    [TestCase("import \"absent.htpn\"\ninstance m = FromIt(3)", "", "cannot import")]
    [TestCase("import \".htpn\"", "", "cannot import")]
    [TestCase("instance a = import \"\"", "", "not a file name")]
    [TestCase("import \"gate.net\"", "", "only a .htpn file")]
    [TestCase("import \"other.htpn\"\nimport \"third.htpn\"\nplace p = k", "const k = 1", "defined in both")]
    [TestCase("instance a = import \"other.htpn\" unit 1 s", "place p", "'unit' is for nets in other formats")]
    [TestCase("instance a = import \"gate.net\" unit 0 s", "", "above zero")]
    [TestCase("place p\ninstance a = import \"gate.net\" with down = p, down = p", "", "fused twice")]
    [TestCase("var v: 0..1\ninstance a = import \"gate.net\" with down = v", "", "must be a place")]
    [TestCase("var v: 0..1\ninstance a = import \"other.htpn\" with w = v", "var w: 0..2", "different ranges")]
    [TestCase("instance a = import \"gate.net\" with down = a.down", "", "depends on itself")]
    [TestCase("instance a = import \"other.htpn\"\ntransition t: a.up -> a.down after 1 s", HtpnGate, "is a plain number")]
    public void AWrongImportIsOneError(string main, string other, string message)
    {
        Folder.Write("other.htpn", other);
        Folder.Write("third.htpn", "const k = 2");
        Folder.Write("gate.net", TinaGate);
        Assert.That(Error(main).Message, Does.Contain(message));
    }
}
