using TpnVerify.Formats;
using TpnVerify.Tests.Formats;
using TpnVerify.Tests.Language.Elaboration;
using TpnVerify.Text;

namespace TpnVerify.Tests.Text;

/// <summary>Text that went through a word processor, a web page or another convention for numbers.</summary>
internal sealed class PastedTextTests : HtpnFixture
{
    private const string Names = "place a = 1, b\ntransition go: a -> b\n";

    [TestCase("property p “Safe”: never b", "'“' is a smart quote (U+201C)", "'\"'")]
    [TestCase("assume „level“", "'„' is a smart quote (U+201E)", "'\"'")]
    [TestCase("assume \"level”", "'”' is a smart quote (U+201D)", "'\"'")]
    [TestCase("transition u: b –> a", "'–' is an en dash (U+2013)", "'->'")]
    [TestCase("transition u: b → a", "'→' is an arrow (U+2192)", "'->'")]
    [TestCase("transition u: b \uF0E0 a", "an arrow from a symbol font", "'->'")]
    [TestCase("machine m { initial state A; state B; A → B }", "'→' is an arrow", "'->'")]
    [TestCase("const c = −1", "'−' is a typographic minus sign (U+2212)", "'-'")]
    [TestCase("const c = 1e–5", "'–' is an en dash", "'-'")]
    [TestCase("const c = 3 — 1", "'—' is an em dash", "'-'")]
    [TestCase("place p[1…3]", "'…' is an ellipsis", "'..'")]
    [TestCase("property p: always a ≤ 1", "'≤' is a mathematical sign", "'<='")]
    [TestCase("property p： never b", "a full-width character (U+FF1A)", "':'")]
    [TestCase("pla\u00ADce c", "U+00AD is an invisible character, a soft hyphen", "delete")]
    [TestCase("\uFEFFplace c", "a byte order mark", "delete")]
    [TestCase("property p: never\u200B b", "a zero-width space", "delete")]
    [TestCase("const c = 5 k\u2060m", "U+2060 is an invisible character", "delete")]
    [TestCase("const c = 1\u2028const d = 2", "U+2028 is an invisible separator", "line end")]
    public void AModelsErrorNamesTheCharacter(string line, string cause, string fix)
    {
        var error = Error(Names + line);
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(error.Hint, Does.Contain(fix));
        Assert.That(char.IsAscii(error.SourceLine[error.Location.Column - 1]), Is.False, "the caret is under it");
    }

    [Test]
    public void TheyAreFreeInStringsCommentsAndBracesAndAnySpaceIsABlank()
    {
        var model = Load("place {a–b} \"“x” → y\"\nproperty\u00A0p:\u2009never {a–b} // it’s so…");
        Assert.That((Places(model), model.Warnings.Count), Is.EqualTo(("a–b", 0)));
    }

    [TestCase("m.htpn", "place a // the hazard\vproperty p: never a")]
    [TestCase("m.net", "pl p (1)\n# the hazard\u2028tr t p -> q")]
    public void AStatementThatASeparatorHidesInACommentGetsAWarning(string name, string text) => Assert.That(
        TpnVerify.Language.ModelLoader.Load(Folder.Write(name, text)).Warnings.Select(warning => warning.Message), Has.One.Contains("invisible separator"));

    [TestCase("property p: never br\u0430ke", "(U+0430) is a Cyrillic or Greek letter")]
    [TestCase("property p: never {bra\u200Bke}", "U+200B is an invisible character")]
    [TestCase("property p: never brake\uFE0F", "U+FE0F is an invisible character")]
    [TestCase("property p: never {gate down}", "U+00A0 is a no-break space")]
    [TestCase("property p: never arre\u0302t", "U+0302 is a separate accent")]
    [TestCase("property p: never brak", null)]
    public void ANameThatLooksRightIsExplained(string line, string note) =>
        Assert.That(QuotedText.NoteOn(Error("place brake, {gate\u00A0down}, arrêt\n" + line)), note is null ? Is.Null : Does.Contain(note));

    [TestCase("tr t p → q", "1:8", "'→' is an arrow")]
    [TestCase("tr t p –> q", "1:8", "'–' is an en dash")]
    [TestCase("tr t p\u200B1 -> q", "1:7", "a zero-width space")]
    [TestCase("pl p\nt\u00ADr t p -> q", "2:2", "a soft hyphen")]
    [TestCase("tr t [0,5,2] p -> q", "1:7", "decimal comma")]
    [TestCase("tr t [0,5; 2] p -> q", "1:7", "decimal comma")]
    [TestCase("tr t [0,1.000] p -> q", "1:9", "thousands separator")]
    [TestCase("pl p (1,000)", "1:7", "thousands separator")]
    [TestCase("tr t p*1\u202F000 -> q", "1:8", "thousands separator")]
    [TestCase("tr t p*1,5 -> q", "1:8", "decimal comma")]
    public void ATinaErrorNamesIt(string text, string position, string cause) => Reading.AssertRefused(() => Reading.Tina(text), position, cause);

    [Test]
    public void TinaNodesThatLookAlikeGetAWarning()
    {
        var warning = Reading.Read("m.net", "pl {gate down} (1)\ntr t {gate\u00A0down} -> q").Warnings.Single();
        Assert.That(warning.ToString(), Does.StartWith("m.net:2:6: warning: 2 different places look like 'gate down': U+00A0"));
    }

    [TestCase("t.scn", "a@2,5 b@1", "1:3", "'2,5' has a decimal comma")]
    [TestCase("t.scn", "a@2\u200B b@1", "1:4", "a zero-width space")]
    [TestCase("t.json", """[{"transition": "a", "time": "2,5"}]""", "1:30", "'2,5' has a decimal comma")]
    [TestCase("t.json", """[{"transition": "a", "time": 2,5}]""", "1:32", "'2,5' has a decimal comma")]
    [TestCase("t.json", """[{“transition”: “a”}]""", "1:3", "smart quote")]
    [TestCase("t.json", """[{"transition": "a”, "time": 2}]""", "1:23", "smart quote")]
    [TestCase("t.json", "[{\"transition\":\u00A0\"a\"}]", "1:16", "no-break space")]
    [TestCase("t.json", " \n", "1:1", "is empty")]
    [TestCase("t.scn", "", "1:1", "is empty")]
    public void ATracesErrorNamesIt(string name, string text, string position, string cause) =>
        Reading.AssertRefused(() => TraceReader.Read(new SourceText(name, text)), position, cause);
}
