using TpnVerify.Formats;
using TpnVerify.Models;
using TpnVerify.Nets;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class PnmlReaderTests
{
    private const string Nodes = "<place id='p'/><transition id='t'/>";

    /// <summary>A file whose second line is the content of its one page.</summary>
    public static string Document(string page) =>
        "<pnml xmlns='http://www.pnml.org/version-2009/grammar/pnml'>"
        + $"<net id='n' type='http://www.pnml.org/version-2009/grammar/ptnet'><page id='top'>\n{page}\n</page></net></pnml>";

    private static Model Page(string content) => Read("test.pnml", Document(content));

    private static string Named(string element, string id, string name) => $"<{element} id='{id}'><name><text>{name}</text></name></{element}>";

    [TestCase("", "p*2")]
    [TestCase("<type value='normal'/>", "p*2")]
    [TestCase("<type value='test'/>", "p?2")]
    [TestCase("<type value='inhibitor'/>", "p?-2")]
    [TestCase("<type value='stopwatch'/>", "p!2")]
    [TestCase("<type value='stopwatchinhibitor'/>", "p!-2")]
    [TestCase("<type value='stopwatch-inhibitor'/>", "p!-2")]
    [TestCase("<type value='regular'/>", "p*2")]
    [TestCase("<type value='read'/>", "p?2")]
    [TestCase("<type><text>INHIBITOR</text></type>", "p?-2")]
    [TestCase("<type>inhibitor</type>", "p?-2")]
    public void ReadsArcKinds(string type, string tina) => Assert.That(
        Spell(Page($"<arc id='a' source='p' target='t'>{type}<inscription><text> 2 </text></inscription></arc>{Nodes}").Net),
        Is.EqualTo(Spell(Tina($"tr t {tina} ->"))));

    [Test]
    public void ReadsMarkingsResetsAndParallelArcs() => Assert.That(
        Spell(Page("""
            <place id='p'><initialMarking><text>1<!-- ten -->0</text><graphics/></initialMarking></place><transition id='t'/>
            <arc id='a' source='p' target='t'><type value='reset'/></arc><arc id='b' source='t' target='p'/><arc id='c' source='t' target='p'/>
            """).Net),
        Is.EqualTo("p=10; t [0, inf) Output:p*2 Reset:p*1"));

    [TestCase("", "<cn>2.5</cn>", "[1, 2.5]")]
    [TestCase("closure='closed'", "<cn>1</cn>", "[1, 1]")]
    [TestCase("closure='open'", "<cn>2</cn>", "(1, 2)")]
    [TestCase("closure='open-closed'", "<cn>2</cn>", "(1, 2]")]
    [TestCase("closure='closed-open'", "<cn>2</cn>", "[1, 2)")]
    [TestCase("closure='closed-open'", "<ci>infty</ci>", "[1, inf)")]
    [TestCase("closure='closed'", "<ci>w</ci>", "[1, inf)")]
    public void ReadsIntervals(string closure, string latest, string expected) => Assert.That(
        Spell(Page($"""
            <transition id='t'><delay><interval xmlns='http://www.w3.org/1998/Math/MathML' {closure}><cn>1</cn>{latest}</interval></delay></transition>
            """).Net),
        Is.EqualTo("t " + expected));

    [Test]
    public void NestedPagesAreModulesJoinedByReferences()
    {
        var net = Page("""
            <place id='p'><graphics><position x='10' y='-2.5'/></graphics></place>
            <page id='g'><name><text>car</text></name><referencePlace id='r2' ref='r1'/>
              <page id='brake'><transition id='t'/><referencePlace id='r1' ref='p'/></page>
              <referenceTransition id='rt' ref='t'/><arc id='a' source='r2' target='rt'/>
            </page>
            """).Net;
        Assert.That(Spell(net), Is.EqualTo("p=0; t [0, inf) Input:p*1"));
        Assert.That(net.Places[0].Module, Is.Null);
        Assert.That(net.Places[0].Position, Is.EqualTo(new Position(10, -2.5)));
        Assert.That(net.Transitions[0].Module.FullName, Is.EqualTo("car.brake"));
        Assert.That(net.Transitions[0].Source.ToString(), Is.EqualTo("test.pnml:4:20"));
    }

    [Test]
    public void SiblingTopPagesAreModules() => Assert.That(
        Page("<place id='p'/></page><page id='other'><place id='q'/>").Net.Places.Select(place => place.Module.Name),
        Is.EqualTo(new[] { "top", "other" }));

    [Test]
    public void NamesAreReadableAndUnique()
    {
        var net = Page(Named("place", "a", "gate\n  open") + Named("place", "b", "twin") + Named("transition", "c", "twin")
            + Named("place", "d", "b") + Named("place", "e", "d") + "<place id='f'/>").Net;
        Assert.That(net.Places.Select(place => place.Name), Is.EqualTo(new[] { "gate open", "b", "d", "e", "f" }));
        Assert.That((net.Transitions[0].Name, net.Transitions[0].Label), Is.EqualTo(("c", "twin")));
    }

    [TestCase("draft" + Nodes)]
    [TestCase("<place id='p'>draft</place>")]
    [TestCase(Nodes + "<arc source='p' target='t'>draft</arc>")]
    public void WarnsOfLooseText(string page) => Assert.That(Page(page).Warnings.Single().Message, Does.Contain("'draft'"));

    [Test]
    public void WarnsOnceOfAnUnknownTool() => Assert.That(
        Page("<toolspecific tool='x'><a/></toolspecific><place id='p'><toolspecific tool='x'/></place><toolspecific tool='nupn'/>")
            .Warnings.Single().Message,
        Does.Contain("'x' is ignored"));

    [TestCase("<arc id='a' source='p' target='u'/>", 1, "dangling arc: its target 'u'")]
    [TestCase("<arc id='a' source='p'/>", 1, "has no 'target'")]
    [TestCase("<arc id='a' source='p' target='p'/>", 1, "joins two places")]
    [TestCase("<arc source='p' target='t'><type value='transport'/></arc>", 28, "'transport'")]
    [TestCase("<arc source='t' target='p'><type value='inhibitor'/></arc>", 1, "cannot start at a transition")]
    [TestCase("<arc source='p' target='t'><type value='inhibitor'/><inscription><text>0</text></inscription></arc>", 1, "weight 0")]
    [TestCase("<arc source='p' target='t'><type value='stopwatchinhibitor'/><inscription><text>0</text></inscription></arc>", 1, "weight 0")]
    [TestCase("<arc source='t' target='t'/>", 1, "joins two transitions")]
    [TestCase("<place id='t'/>", 1, "duplicate id 't'")]
    [TestCase("<place id='q'><initialMarking>1</initialMarking></place>", 15, "the text '1'")]
    [TestCase("<place id='q'><initialMarking/><initialMarking/></place>", 32, "a second <initialMarking>")]
    [TestCase("<place id='q'><initialMarking><text>-4</text></initialMarking></place>", 31, "'-4' is not a whole number")]
    [TestCase("<place id='q'><initialMarking><text>2147483648</text></initialMarking></place>", 31, "too large")]
    [TestCase("<transition id='u'><toolspecific tool='StochasticPetriNet'/></transition>", 20, "no distributionType")]
    [TestCase("<transition id='u'><delay><interval><cn>3</cn><cn>2</cn></interval></delay></transition>", 20, "is empty")]
    [TestCase("<transition id='u'><delay><interval><cn>3</cn><ci>n</ci></interval></delay></transition>", 27, "needs a number")]
    [TestCase("<transition id='u'><delay><interval><cn>-1</cn><cn>2</cn></interval></delay></transition>", 37, "0 or more")]
    [TestCase("<transition id='u'><delay><interval><cn>1e16</cn><ci>infty</ci></interval></delay></transition>", 37, "too large")]
    [TestCase("<referencePlace id='r' ref='r'/>", 1, "cycle")]
    [TestCase("<referencePlace id='r' ref='x'/>", 1, "dangling reference")]
    [TestCase("<referencePlace id='r' ref='t'/>", 1, "leads to the transition")]
    [TestCase("<referencePlace id='r' ref='p'><initialMarking/></referencePlace>", 32, "<initialMarking>")]
    [TestCase("<place id='q'>&x;</place>", 16, "undeclared entity")]
    [TestCase("<place id='q'></arc>", 17, "invalid XML")]
    public void Refuses(string line, int column, string cause) => AssertRefused(() => Page($"{Nodes}\n{line}"), $"3:{column}", cause);

    [TestCase("<?xml version='1.0'?>\n<!DOCTYPE pnml [<!ENTITY a 'b'>]><pnml>&a;</pnml>", "2:1", "DTD")]
    [TestCase("<!DOCTYPE pnml SYSTEM 'absent.dtd'><pnml/>", "1:1", "DTD")]
    [TestCase("\n\n <?xml version='1.0'?><pnml/>", "3:23", "no <net>")]
    [TestCase("<pnml><net/>\n<net/></pnml>", "2:1", "2 nets")]
    [TestCase("<pnml><net type='grammar/symmetricnet'/></pnml>", "1:7", "symmetricnet")]
    [TestCase("<html/>", "1:1", "<html>")]
    [TestCase("<pnml><net>", "1:12", "invalid XML")]
    [TestCase("", "1:1", "invalid XML")]
    public void RefusesTheDocument(string text, string position, string cause) => AssertRefused(() => Read("test.pnml", text), position, cause);

    [Test]
    public void LimitsNesting()
    {
        static string Nest(string element, int depth) =>
            string.Concat(Enumerable.Repeat($"<{element}>\n", depth)) + "<place id='p'/>" + string.Concat(Enumerable.Repeat($"</{element}>", depth));

        Assert.That(Page(Nest("page", NetLimits.MaxNesting - 1)).Net.Places[0].Module.Depth, Is.EqualTo(NetLimits.MaxNesting - 1));
        AssertRefused(() => Page(Nest("page", NetLimits.MaxNesting)), "201:1", "nested more than 200");
        AssertRefused(() => Page(Nest("graphics", 100_000)), "255:1", "nested more than 256");
    }

    [Test]
    public void ChosenNamesNeverCollide()
    {
        var random = new Random(1);
        for (int round = 0; round < 2000; round++)
        {
            (string, string)[] items = [.. Enumerable.Range(0, 6).Select(id => ($"{id}", random.Next(9) is > 0 and var name ? $"{name}" : null))];
            Assert.That(ReadableNames.Choose(items), Is.Unique);
        }
    }
}
