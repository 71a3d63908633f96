using TpnVerify.Language;
using TpnVerify.Text;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class UnreadFormatTests
{
    [TestCase("a.xml", "<?xml version='1.0'?>\n<tpn-editor xmlns='http://www.oris-tool.org'><tpn-entities/></tpn-editor>", "ORIS")]
    [TestCase("a.cpn", "<?xml version='1.0'?>\n<!DOCTYPE workspaceElements PUBLIC 'a' 'b'>\n<workspaceElements/>", "CPN Tools")]
    [TestCase("a.xml", "<!DOCTYPE nta PUBLIC 'a' 'b'><nta/>", "UPPAAL")]
    [TestCase("a.xta", "clock x;", "UPPAAL")]
    [TestCase("a.spped", "<?xml version='1.0'?><?xml-stylesheet href='a'?><Snoopy version='2'/>", "Snoopy")]
    [TestCase("a.net", "{ a remark }\nPLACE p;\nMARKING p: 1;", "LoLA")]
    [TestCase("a.sm", "// a chain\nctmc\nmodule m\n  x: [0..1];\nendmodule\n", "PRISM")]
    [TestCase("a.nm", "const int n = 1;\nmodule m\nendmodule\n", "PRISM")]
    [TestCase("a.json", "{ \"jani-version\": 1 }", "JANI")]
    [TestCase("a.txt", "PEP\nPTNet\n", "PEP")]
    [TestCase("a.pnml", "<!DOCTYPE html>\n<html lang=en>", "web page")]
    [TestCase("a.pnml", "version https://git-lfs.github.com/spec/v1\n", "Git LFS")]
    [TestCase("a.ltl", "<> dead;", "file of properties")]
    [TestCase("a.xml", "<property-set/>", "file of properties")]
    public void NamesTheFormat(string name, string text, string format) =>
        AssertRefused(() => ModelLoader.Load(new SourceText(name, text), new LoadOptions()), "1:1", format);

    [TestCase("a.sm", "place p = 1\n")]
    [TestCase("a.xpn", "<pnml><net><place id='p'/></net></pnml>")]
    [TestCase("a.lola", "pl p (1)\n")]
    public void TheExtensionAloneRefusesNoNetThatWeRead(string name, string text) =>
        Assert.That(ModelLoader.Load(new SourceText(name, text), new LoadOptions()).Net.Places.Single().Name, Is.EqualTo("p"));
}
