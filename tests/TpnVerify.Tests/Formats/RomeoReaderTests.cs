using TpnVerify.Formats;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Text;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class RomeoReaderTests
{
    private const string Nodes = "<place id='1' label='p' initialMarking='2'/><transition id='1' label='t' eft='1' lft='inf'/>";

    private static Net Romeo(string more) => Read("a.xml", $"<TPN>{Nodes}\n{more}</TPN>").Net;

    [TestCase("<TPN name='C:\\nets\\gate.xml'>{0}</TPN>")]
    [TestCase("<?xml version='1.0'?>\n<romeo version='3.6'> </romeo>\n<TPN name='gate'>{0} ]</TPN>")]
    [TestCase("<!-- x --><romeo version='3.6'/><TPN name='gate'>{0}</TPN>")]
    [TestCase("<romeo version='3.10'><TPN name='/nets/gate.xml'>{0}</TPN></romeo>")]
    public void ReadsEveryEnvelope(string envelope)
    {
        var net = Read("a.xml", envelope.Replace("{0}", Nodes, StringComparison.Ordinal)).Net;
        Assert.That((net.Name, Spell(net)), Is.EqualTo(("gate", "p=2; t [1, inf)")));
    }

    [TestCase("PlaceTransition", "p*3 ->")]
    [TestCase("TransitionPlace", "-> p*3")]
    [TestCase("read", "p?3 ->")]
    [TestCase("logicalInhibitor", "p?-3 ->")]
    [TestCase("timedInhibitor", "p!-3 ->")]
    [TestCase("flush", "p** ->")]
    public void OnlyTheFirstArcOfEachTypeCounts(string type, string arcs) => Assert.That(
        Spell(Romeo($"<arc place='1' transition='1' type='{type}' weight='3'/><arc place='1' transition='1' type='{type}' weight='1'/>")),
        Is.EqualTo(Spell(Tina($"pl p (2)\ntr t [1,w[ {arcs}"))));

    [TestCase("eft='2' lft='infini' eft_param='7' lft_param='0'", "[2, inf)")]
    [TestCase("eft='2' lft='infinity' eftIncl='0' lftIncl='1'", "(2, inf)")]
    [TestCase("eft='2' lft='5' lftIncl='0' speed='1' priority='0' guard=' ' cost='4' obs='1'", "[2, 5)")]
    public void ReadsBounds(string attributes, string interval) =>
        Assert.That(Romeo($"<transition id='0' {attributes}/>").Transitions[1].Interval.ToString(), Is.EqualTo(interval));

    [TestCase("eft='1' lft='2' eft_param='5' lft_param='9'", "[1, 2]", "parametric mode uses [5, 9]")]
    [TestCase("eft='1' lft='2' eft_param='1'", "[1, 2]", "parametric mode uses [1, inf)")]
    [TestCase("eft='0' lft='inf' eft_param='5' lft_param='9'", "[5, 9]", "takes [5, 9] from eft_param")]
    [TestCase("eft='0' lft='inf' lft_param='9' lftIncl='0'", "[0, 9)", "takes [0, 9) from eft_param")]
    [TestCase("eft='1' lft='2' eft_param='1' lft_param='2'", "[1, 2]", null)]
    [TestCase("eft='0' lft='2' eft_param='' lft_param='2'", "[0, 2]", null)]
    [TestCase("lft='2' guard='true' update=''", "[0, 2]", null)]
    public void ChoosesBetweenTheTwoPairsOfBoundsAsRomeoDoes(string attributes, string interval, string warning)
    {
        var model = Read("a.xml", $"<TPN><place id='1' initialMarking=''/><transition id='1' {attributes}/></TPN>");

        Assert.That(model.Net.Transitions[0].Interval.ToString(), Is.EqualTo(interval));
        Assert.That(model.Warnings.SingleOrDefault()?.Message, warning is null ? Is.Null : Does.Contain(warning));
    }

    [Test]
    public void OneOrdinaryBoundKeepsAllOrdinaryBounds() =>
        Assert.That(Romeo("<transition id='2' eft='0' lft='inf' eft_param='5'/>").Transitions[1].Interval, Is.EqualTo(Interval.Anytime));

    [Test]
    public void NodesWithOneLabelStayApart()
    {
        var net = Romeo("<place id='4' label='t'><graphics><position x='3' y='4.5'/></graphics></place><place id='5'/>");
        Assert.That(Spell(net), Is.EqualTo("P5=0; p=2; t_P4=0; t_T1 [1, inf)"));
        Assert.That((net.Places[1].Label, net.Places[1].Position), Is.EqualTo(("t", new Position(3, 4.5))));
    }

    [Test]
    public void CommentsAreNotCode() => Assert.That(
        Spell(Romeo("<declaration><![CDATA[// a\n/* b */ initially { // c\n }]]></declaration><nbTokenColor>0</nbTokenColor><misc/>")),
        Is.EqualTo(Spell(Romeo(""))));

    [TestCase("<arc place='1' transition='1' type='transfer'/>", 1, "'transfer'")]
    [TestCase("<arc place='1' transition='1' type='read' inhibitingCondition='x'/>", 1, "inhibiting conditions")]
    [TestCase("<arc place='1' transition='1' type='read' tokenColor='0'/>", 1, "token colours")]
    [TestCase("<arc place='1' transition='1' type='logicalInhibitor' weight='0'/>", 1, "weight 0")]
    [TestCase("<arc place='2' transition='1' type='read'/>", 1, "no place has the id 2")]
    [TestCase("<place id='1'/>", 1, "second place")]
    [TestCase("<place id='2' initialMarking='1.5'/>", 1, "whole number")]
    [TestCase("<place id='2' lft='4'/>", 1, "intervals on places")]
    [TestCase("<place id='2' capacity='4'/>", 1, "capacity")]
    [TestCase("<place id='2'><scheduling gamma='1' omega='0'/></place>", 15, "preemptive scheduling")]
    [TestCase("<transition id='2' eft='0' lft='1' lft_param='a*2'/>", 1, "unbound parameters")]
    [TestCase("<transition id='2' eft='a' lft='1'/>", 1, "unbound parameters")]
    [TestCase("<transition id='2' eft='3' lft='1'/>", 1, "empty")]
    [TestCase("<transition id='2' eft='0.5' lft='1'/>", 1, "whole number")]
    [TestCase("<transition id='2' guard='x && y'/>", 1, "guards")]
    [TestCase("<transition id='2' speed='2'/>", 1, "speeds")]
    [TestCase("<transition id='2' priority='1'/>", 1, "priorities")]
    [TestCase("<transition id='2'><update>x=1;</update></transition>", 20, "updates")]
    [TestCase("<initialization>/* a */ int x; // b</initialization>", 1, "variables")]
    [TestCase("<nbTokenColor>2</nbTokenColor>", 1, "token colours")]
    [TestCase("<project><include file='a.c'/></project>", 10, "included files")]
    [TestCase("<misc><constraint left='a'/></misc>", 7, "unbound parameters")]
    [TestCase("<synchronization/>", 1, "synchronizations")]
    [TestCase("<novelty/>", 1, "<novelty>")]
    public void RefusesByName(string element, int column, string cause) => AssertRefused(() => Romeo(element), $"2:{column}", cause);

    [TestCase("truncated.xml", "invalid XML")]
    [TestCase("scheduling.xml", "preemptive scheduling")]
    [TestCase("bucci04-parametric.xml", "unbound parameters")]
    [TestCase("timing-protection.xml", "unbound parameters")]
    [TestCase("v3-guards.xml", "guards")]
    public void RefusesTheSavedFilesThatNeedMore(string file, string cause)
    {
        string path = Corpus.PathOf("romeo/" + file);
        Assert.That(Assert.Throws<InputException>(() => NetReader.Read(path)).Diagnostics.Single().Message, Does.Contain(cause));
    }
}
