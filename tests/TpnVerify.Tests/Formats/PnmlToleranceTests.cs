using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

/// <summary>What changes nothing loads, and its twin that changes behaviour is read or refused.</summary>
internal sealed class PnmlToleranceTests
{
    private const string Plain = "p=1; t [0, inf) Input:p*1", TinaType = "http://www.laas.fr/tina/tpn";

    private static Model Net(string type = "ptnet", string net = "", string place = "", string transition = "", string arc = "", string attributes = "") =>
        Read("test.pnml", $"""
            <pnml><net id='n' type='{type}'>{net}
            <place id='p'><initialMarking><text>1</text></initialMarking>{place}</place>
            <transition id='t' {attributes}>{transition}</transition><arc source='p' target='t'>{arc}</arc></net></pnml>
            """);

    private static string Tool(string data) => $"<toolspecific tool='other' version='1'>{data}</toolspecific>";

    private static string Random(string type, string parameters, params string[] keys) =>
        $"<toolspecific tool='StochasticPetriNet' version='0.2'><property key='distributionType'>{type}</property>"
        + $"<property key='distributionParameters'>{parameters}</property>{string.Concat(keys.Select(key => $"<property key='{key}'>1</property>"))}</toolspecific>";

    private static void AssertPlain(Model model)
    {
        Assert.That(Spell(model.Net), Is.EqualTo(Plain));
        Assert.That(model.Warnings, Is.Empty);
    }

    private static void AssertCause(Action read, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => read()).Diagnostics.Single().Message, Does.Contain(cause));

    [TestCase("http://www.informatik.hu-berlin.de/top/pnml/basicPNML.rng")]
    [TestCase("http://www.informatik.hu-berlin.de/top/pntd/ptNetb.pntd")]
    [TestCase("http://www.petriweb.org/specs/epnml11")]
    [TestCase("http://www.yasper.org/specs/epnml-2.0")]
    [TestCase("http://www.pnml.org/version-2009/extensions/resetinhibitorptnet")]
    [TestCase("PT-Net")]
    [TestCase("oWFNet")]
    public void ReadsOtherNamesOfThePlainType(string type) => AssertPlain(Net(type));

    [TestCase("http://ifnml.process-security.de/grammar/v1.0/cpnet", "coloured")]
    [TestCase("http://www.pnml.org/version-2009/grammar/pt-hlpng", "coloured")]
    [TestCase("continuous", "the net type 'continuous'")]
    public void RefusesOtherTypes(string type, string cause) => AssertCause(() => Net(type), cause);

    [TestCase("<toolspecific tool='Tina' version='3.7.0'><size>small</size><color>red</color></toolspecific>")]
    [TestCase("<comment id='c'><text><value>a plan</value></text></comment>")]
    [TestCase("<variables><variable type='java.lang.Long'><name>x</name></variable></variables>")]
    [TestCase("<declaration><structure><declarations/></structure></declaration>")]
    public void IgnoresOnTheNet(string data) => AssertPlain(Net(net: data));

    [TestCase("<silent>true</silent>", "")]
    [TestCase("<player><value>0</value></player>", "")]
    [TestCase("<writeVariable>x</writeVariable>", "guard='true'")]
    [TestCase("<delay/><name>t</name>", "x='1' y='2'")]
    [TestCase("<toolspecific tool='JARP'><FillColor><value>red</value></FillColor></toolspecific>", "")]
    [TestCase("", "angle='0' nameOffsetX='0' priority='1' timed='false'")]
    [TestCase("", "priority='3'")]
    public void IgnoresOnATransition(string data, string attributes) => AssertPlain(Net(transition: data, attributes: attributes));

    [TestCase("<inscription><text>1.0</text></inscription>")]
    [TestCase("<inscription><text/></inscription>")]
    public void ReadsAWeightOfOne(string inscription) => AssertPlain(Net(arc: inscription));

    [Test]
    public void ReadsANetInsideAModule() => Assert.That(
        Spell(Read("a.pnml", "<pnml id=''><module><net type='PTNet'><place id='p'/></net><finalmarkings/></module></pnml>").Net), Is.EqualTo("p=0"));

    [Test]
    public void RefusesWhatChangesBehaviour()
    {
        AssertCause(() => Net(attributes: "guard='x &gt; 1'"), "the guard 'x > 1'");
        AssertCause(() => Net(transition: "<guard><text>x</text></guard>"), "the guard 'x'");
        AssertCause(() => Net(net: "<transition id='u'/>", attributes: "priority='3'"), "priority attributes that differ");
        AssertCause(() => Net(attributes: "timed='false'"), "timed");
        AssertCause(() => Net(net: "<tokencolors/>"), "coloured");
        AssertCause(() => Net(net: "<toolspecific tool='Tina'><other/></toolspecific>"), "'Tina'");
        AssertCause(() => Net(net: "<declaration><text>var x</text></declaration>"), "<declaration>");
        AssertCause(() => Net(arc: "<inscription><text>1.000</text></inscription>"), "'1.000'");
        AssertCause(() => Read("a.pnml", "<pnml><module><ports/><net/></module></pnml>"), "<ports>");
    }

    [Test]
    public void RefusesBehaviourInTheDataOfAnUnknownTool()
    {
        AssertCause(() => Net(arc: Tool("<inhibitor/>")), "it has inhibitor");
        AssertCause(() => Net(arc: Tool("<kind value='reset'/>")), "'reset'");
        AssertCause(() => Net(place: Tool("<property key='capacity'>2</property>")), "capacity '2'");
        AssertCause(() => Net(transition: Tool("<timing eft='3'/>")), "eft '3'");
        AssertCause(() => Net(transition: Tool("<guard><text>x</text></guard>")), "guard 'x'");
    }

    [Test]
    public void OnlyWarnsOfNeutralDataOfAnUnknownTool()
    {
        var model = Net(
            arc: Tool("<inhibitor>false</inhibitor><type>normal</type>"), place: Tool("<capacity>0</capacity><color>red</color>"),
            transition: Tool("<label>reset</label><delay>0</delay>"));

        Assert.That((Spell(model.Net), model.Warnings.Count), Is.EqualTo((Plain, 1)));
    }

    [Test]
    public void AnArcBetweenTransitionsIsTinasPriority()
    {
        const string Ranked = "<transition id='u'/><arc source='u' target='t'/>";

        Assert.That(Spell(Net(TinaType, Ranked).Net), Is.EqualTo(Spell(Tina("pl p (1)\ntr t p ->\ntr u\npr u > t"))));
        AssertCause(() => Net(TinaType, Ranked + "<arc source='t' target='u'/>"), "cycle");
        AssertCause(() => Net("ptnet", Ranked), "joins two transitions");
    }

    [Test]
    public void Pm4pyGivesAWidthAndARateWherePromGivesAnEndAndAMean()
    {
        string[] pm4py = ["priority", "invisible", "weight"], prom = ["weight", "invisible", "priority"];
        Transition Only(string type, string parameters, string[] keys) => Net(transition: Random(type, parameters, keys)).Net.Transitions[0];
        Rational RateOf(string[] keys) => ((Exponential)Only("EXPONENTIAL", "4", keys).Delay).Rate.Evaluate([], null);

        Assert.That(Only("UNIFORM", "2;5", pm4py).Interval.ToString(), Is.EqualTo("[2, 7]"));
        Assert.That(Only("UNIFORM", "2;5", prom).Interval.ToString(), Is.EqualTo("[2, 5]"));
        Assert.That((RateOf(pm4py), RateOf(prom)), Is.EqualTo(((Rational)4, Rational.Of(1, 4))));
        Assert.That(Net(transition: Random("EXPONENTIAL", "4", pm4py)).Warnings.Single().Message, Does.Contain("pm4py"));
    }

    [Test]
    public void WarnsOfAnInhibitorWeightThatItsToolIgnores() => Assert.That(
        Net(arc: "<type value='inhibitor'/><inscription><value>Default,2</value></inscription>").Warnings.Single().Message, Does.Contain("PIPE 5"));
}
