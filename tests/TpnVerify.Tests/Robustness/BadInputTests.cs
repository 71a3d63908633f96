using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Tests.Formats;
using TpnVerify.Text;

namespace TpnVerify.Tests.Robustness;

/// <summary>Damage and excess that small mutations do not reach.</summary>
internal sealed class BadInputTests
{
    private const int FarTooDeep = 50_000;

    private static readonly Model Part = Reading.Read("part.net", Samples.Part);

    [Test]
    public void XmlCutAnywhereIsRefused([Values("pnml", "romeo", "contest")] string name)
    {
        var format = InputFormat.Named(name);
        string whole = format.Seeds[0].TrimEnd();
        for (int length = 1; length < whole.Length; length++)
        {
            Assert.That(Refusal(format, whole[..length]), Does.Contain("invalid XML"), whole[..length]);
        }
    }

    [TestCase("<pnml>\n<net><![>\n")]
    [TestCase("<TPN>\n<declaration><![>\n")]
    public void XmlCutInsideMarkupIsRefusedAtItsEnd(string text) => Reading.AssertRefused(() => Reading.Read("a.xml", text), "3:1", "invalid XML");

    [TestCaseSource(typeof(InputFormat), nameof(InputFormat.Files))]
    public void BinaryJunkIsRefused(InputFormat format)
    {
        using var folder = new ScratchFolder();
        byte[] junk = new byte[4096];
        new Random(1).NextBytes(junk);
        string path = folder.Write("junk" + format.Extension, junk);
        Assert.That(Refusal(format, () => SourceText.Load(path)), Does.Contain("binary data"));
    }

    [Test]
    public void AFilePastTheSizeLimitIsRefused()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("huge.net");
        using (var file = File.Create(path))
        {
            file.SetLength(SourceText.MaxBytes + 1L);
        }

        Assert.That(() => ModelLoader.Load(path), Throws.TypeOf<InputException>().With.Message.Contains("limit of 256 MiB"));
    }

    [TestCase("pnml", "<pnml><net>", "<page>", "nested")]
    [TestCase("romeo", "<TPN>", "<graphics>", "nested")]
    [TestCase("contest", "<property-set><property><formula>", "<negation>", "nested")]
    [TestCase("json", "", "[", "depth")]
    [TestCase("htpn", "", "if true { ", "nested")]
    [TestCase("property", "never ", "(", "nested")]
    [TestCase("property", "ltl ", "[] ", "nested")]
    [TestCase("property", "ltl ", "<> ", "nested")]
    [TestCase("property", "ltl ", "next ", "nested")]
    [TestCase("property", "ltl ", "q until ", "nested")]
    public void NestingFarPastTheLimitIsRefused(string name, string start, string level, string cause) =>
        Assert.That(Refusal(InputFormat.Named(name), start + string.Concat(Enumerable.Repeat(level, FarTooDeep)) + "q"), Does.Contain(cause));

    [TestCase("net", "", "pl p#\n", "")]
    [TestCase("ndr", "", "p 0 0 p# 0 n\n", "")]
    [TestCase("pnml", "<pnml><net id='n'>", "<place id='p#'/>", "</net></pnml>", Category = Categories.Release)]
    [TestCase("romeo", "<TPN>", "<place id='#'/>", "</TPN>", Category = Categories.Release)]
    [Category(Categories.Validation)]
    public void OneNodePastTheLimitIsRefused(string name, string start, string node, string end)
    {
        var nodes = Enumerable.Range(0, NetLimits.MaxNodes + 1).Select(index => node.Replace("#", $"{index}", StringComparison.Ordinal));
        Assert.That(Refusal(InputFormat.Named(name), start + string.Concat(nodes) + end), Does.Contain($"more than {NetLimits.MaxNodes}"));
    }

    [TestCase("<TPN name='a&b'>\n<place id='1' label='&&'/><novelty/></TPN>", "2:27", "<novelty>")]
    [TestCase("<TPN name='a&b'>\n<place id='1' label='&&", "2:24", "invalid XML")]
    [TestCase("<romeo/><TPN><novelty/></TPN>", "1:14", "<novelty>")]
    public void AnErrorInRepairedRomeoXmlPointsIntoTheFileAsSaved(string text, string position, string cause) =>
        Assert.That(Reading.AssertRefused(() => Reading.Read("a.xml", text), position, cause).SourceLine, Is.EqualTo(text.Split('\n')[^1]));

    [TestCase("never < q", "1:7", "after 'never', found '<'")]
    [TestCase("always and q", "1:8", "after 'always', found 'and'")]
    public void AConditionThatStartsWithAnOperatorIsNamed(string text, string position, string cause) =>
        Reading.AssertRefused(() => ModelLoader.WithProperties(Part, [text]), position, cause);

    private static string Refusal(InputFormat format, string text) => Refusal(format, () => new SourceText("bad" + format.Extension, text));

    private static string Refusal(InputFormat format, Func<SourceText> open) =>
        Assert.Throws<InputException>(() => format.Read(open(), Part)).Diagnostics[0].Message;
}
