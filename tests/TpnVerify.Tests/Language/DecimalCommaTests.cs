using TpnVerify.Language;
using TpnVerify.Studies.Grid;
using TpnVerify.Tests.Language.Elaboration;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language;

internal sealed class DecimalCommaTests : HtpnFixture
{
    private const string Names = "param n = 2, share = 0.5, wait = 1 s\nplace a = n, b\ntransition go: a -> b after wait * share\n";

    [TestCase("const c = [0,25 s, 3 s]", "0.25")]
    [TestCase("const c = [[1 m, 1,5], [2 m, 3]]", "1.5")]
    [TestCase("const c = [0,5,0,7]", "0.5")]
    [TestCase("const c = [0,0,5 s]", "0.0")]
    [TestCase("const c = [1,000]", "1000")]
    [TestCase("const c = [1,250.5]", "1250.5")]
    [TestCase("const c = max(n, 2,5)", "2.5")]
    [TestCase("const c = floor(n * 1,5)", "1.5")]
    [TestCase("measure m: chance(b > 0,5 s)", "0.5")]
    [TestCase("plot \"load\": a * 0,5", "0.5")]
    [TestCase("module M(x, y = 1) { const z = x + y }; instance m = M(2,5)", "2.5")]
    public void ACommaThatPassesAsASeparatorGetsAWarning(string line, string meant)
    {
        var warning = Load(Names + line).Warnings.Single();
        Assert.That(warning.Message, Does.Contain("decimal comma"));
        Assert.That(warning.Hint, Does.StartWith($"write {meant} "));
        Assert.That((warning.Location.Line, warning.SourceLine[warning.Location.Column - 1]), Is.EqualTo((4, ',')));
    }

    [TestCase("transition u: b -> a in [0,5 s]")]
    [TestCase("transition u: b -> a after uniform(0,5 s)")]
    [TestCase("const c = [1,2,3], d = [0, 5], e = [0.5,1], f = [1 s,2 s], g = [9,4,4]")]
    [TestCase("let f(x, y) = x + y; const c = f(1,2)")]
    [TestCase("place p[1..3] = [1,0,1]; property q: always p[1]")]
    [TestCase("module M(x, y) { const z = x + y }; instance m = M(2,5)")]
    [TestCase("assume \"0,5 s\" // 1,5 s")]
    public void ACommaWithOneReadingGetsNone(string line) => Assert.That(Load(Names + line).Warnings, Is.Empty);

    [TestCase("const c = 0,5", "'0,5' has a decimal comma", "0.5")]
    [TestCase("transition u: b -> a after 1,5 s", "'1,5' has a decimal comma", "1.5")]
    [TestCase("transition u: b -> a in [0,5 s, 2 s]", "'0,5' has a decimal comma", "0.5")]
    [TestCase("transition u: b -> a in [1 s, 2,5 s]", "'2,5' has a decimal comma", "2.5")]
    [TestCase("const c = [0,5; 2]", "'0,5' has a decimal comma", "0.5")]
    [TestCase("var v: 0..2 step 0,5", "'0,5' has a decimal comma", "0.5")]
    [TestCase("property p: a leads to b within 2,5 s", "'2,5' has a decimal comma", "2.5")]
    [TestCase("const c = (1,5 + 2)", "'1,5' has a decimal comma", "1.5")]
    [TestCase("const c = 1,200 m", "a thousands separator, or a decimal comma", "1200, or 1.200")]
    [TestCase("const c = 1,200,000", "'1,200,000' has a thousands separator", "1200000")]
    [TestCase("const c = 1.200.000", "'1.200.000' has a thousands separator", "1200000")]
    [TestCase("const c = 1.200,5", "'1.200,5' has a thousands separator", "1200.5")]
    [TestCase("const c = 1 200 m", "has a thousands separator", "1200")]
    [TestCase("const c = 1\u202F200 m", "has a thousands separator", "1200")]
    [TestCase("const c = 1'200", "has a thousands separator", "1200")]
    [TestCase("const c = 1_200", "has a thousands separator", "1200")]
    public void ASyntaxErrorNamesIt(string line, string cause, string fix)
    {
        var error = Error(Names + line);
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(error.Hint, Does.Contain(fix));
    }

    [TestCase("const c = [1,5 s]\ntransition u: b -> a after c[1]")]
    [TestCase("transition u: b -> a after uniform(0,5 s, 2 s)")]
    [TestCase("place p[1..2] = [0,5, 1]")]
    public void ALaterErrorComesWithIt(string text)
    {
        var found = Errors(Names + text);
        Assert.That(found.Select(diagnostic => diagnostic.Severity), Is.EqualTo(new[] { Severity.Error, Severity.Warning }));
        Assert.That(found[1].Message, Does.Contain("decimal comma"));
    }

    [Test]
    public void TheTextsOfOptionsAreTreatedAlike()
    {
        var options = new LoadOptions { Settings = ["n=max(1,5)"], Properties = ["always a <= min(9, 5,5)"], Measures = ["highest(floor(a * 0,5))"] };
        Assert.That(Load(Names, options).Warnings.Select(warning => warning.Location.File), Is.EquivalentTo(new[] { "--set", "--property", "--measure" }));
    }

    [TestCase("share=0,8", true)]
    [TestCase("share=0,5,0,7", true)]
    [TestCase("wait=0,5s,1s", true)]
    [TestCase("n=1,5, 2,5", true)]
    [TestCase("n=1,000", true)]
    [TestCase("n=1,2", false)]
    [TestCase("n=1,2,4,8", false)]
    [TestCase("share=0.5,1", false)]
    [TestCase("wait=1s,2s", false)]
    public void AListToVaryOverMayGetAWarning(string text, bool warns) =>
        Assert.That(GridParser.Parse(Load(Names), [text]).Single().Warnings, Has.Count.EqualTo(warns ? 1 : 0));

    [TestCase("share=0,5..2:0.5")]
    [TestCase("share=0..2,5:0.5")]
    [TestCase("share=0..2:0,5")]
    [TestCase("wait=1,5s,2s")]
    public void ARefusedGridNamesIt(string text) => Assert.That(
        () => GridParser.Parse(Load(Names), [text]), Throws.TypeOf<InputException>().With.Message.Contains("decimal comma"));

    [TestCase("const far = 2.000 m", 1)]
    [TestCase("const shares = [0.950, 1.000]", 0)]
    public void RoundThousandsGetAWarningUnlessTheAuthorWritesDecimalPoints(string text, int warnings) =>
        Assert.That(Load(text).Warnings.Count(warning => warning.Message.Contains("thousands separator", StringComparison.Ordinal)), Is.EqualTo(warnings));
}
