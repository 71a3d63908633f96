using System.Xml.Linq;
using TpnVerify.Formats;
using TpnVerify.Formats.Pnml;
using TpnVerify.Nets;
using TpnVerify.Testing;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class PnmlWriterTests
{
    [TestCase("pl {a <&> é} : l (2)\ntr t : {go on} {a <&> é}*2 -> q", "grammar/ptnet")]
    [TestCase("tr t : l a?2 b?-3 c** d!2 e!-1 -> a", "tina/tpn")]
    [TestCase("tr a [1,2]\ntr b ]1,2]\ntr c [1,2[\ntr d ]1,w[\ntr e [0,0]", "tina/tpn")]
    [TestCase("tr a p ->\ntr b p ->\ntr c\npr a > b c", "tina/tpn")]
    public void ANetIsReadBackAsItWas(string tina, string type)
    {
        var net = Tina(tina);
        string text = PnmlWriter.Write(net, []);
        var back = Read("a.pnml", text);
        Assert.That(text, Does.Contain(type + '"'));
        Assert.That(Spell(back.Net), Is.EqualTo(Spell(net)));
        Assert.That(back.Net.Transitions.Select(transition => transition.Label), Is.EqualTo(net.Transitions.Select(transition => transition.Label)));
        Assert.That(back.Warnings, Is.Empty);
    }

    [Test]
    public void ModulesArePagesAndNoArcLeavesItsPage()
    {
        var brake = new ModuleInstance("brake", new ModuleInstance("car", null));
        var net = new Net(
            "n", [new Place("p") { Position = new Position(1.5, -2) }], [new Transition("t") { Module = brake, Arcs = [new Arc(ArcKind.Input, 0)] }]);
        string text = PnmlWriter.Write(net, []);
        var back = Read("a.pnml", text).Net;
        Assert.That((back.Transitions[0].Module.FullName, back.Places[0].Position), Is.EqualTo(("car.brake", net.Places[0].Position)));
        var arc = XDocument.Parse(text).Descendants().Single(element => element.Name.LocalName == "arc");
        Assert.That(arc.Parent.Elements().Select(element => (string)element.Attribute("id")), Does.Contain((string)arc.Attribute("source")));
    }

    [Test]
    public void ReadsVersion1OfOurLabels() => Assert.That(
        Read("a.pnml", PnmlReaderTests.Document(
            "<place id='p'><toolspecific tool='TpnVerify' version='1'><label><text>pipe</text></label></toolspecific></place>")).Net.Places[0].Label,
        Is.EqualTo("pipe"));

    [Test]
    public void ANetForTinaHasOnePageAndTinasSpelling()
    {
        var brake = new ModuleInstance("brake", new ModuleInstance("car", null));
        var net = new Net(
            "n", [new Place("p"), new Place("q") { Module = brake }], [new Transition("t") { Module = brake, Arcs = [new Arc(ArcKind.StopwatchInhibitor, 0)] }]);
        string text = PnmlWriter.Write(net, []);
        var back = Read("a.pnml", text).Net;

        Assert.That(text, Does.Contain("\"stopwatchinhibitor\"").And.Not.Contain("reference"));
        Assert.That(XDocument.Parse(text).Descendants().Count(element => element.Name.LocalName == "page"), Is.EqualTo(1));
        Assert.That(back.Places.Select(place => place.Module?.FullName), Is.EqualTo(new[] { null, "car.brake" }));
        Assert.That(back.Transitions[0].Module, Is.SameAs(back.Places[1].Module));
    }

    [Test]
    public void ReadsVersion2OfOurModules()
    {
        var model = NetReader.Read(Stored.PathOf("modules-2.pnml"));

        Assert.That(model.Net.Transitions.Single().Module.FullName, Is.EqualTo("car.brake"));
        Assert.That(model.Warnings, Is.Empty);
    }
}
