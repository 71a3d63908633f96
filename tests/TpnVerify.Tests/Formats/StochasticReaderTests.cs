using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Stochastic;
using TpnVerify.Testing;
using TpnVerify.Text;
using static TpnVerify.Tests.Robustness.Samples;

namespace TpnVerify.Tests.Formats;

internal sealed class StochasticReaderTests
{
    private const string Three = "<place name='p' marking='3'/>", Takes = "<arc kind='INPUT' tail='p' head='t'/>";

    [TestCase("", 3)]
    [TestCase("delay='0.25' nservers='2'", 0.5)]
    [TestCase("delay='If[#p > 2, Pow[#p, 2], 1] - 1 + 2' nservers='1'", 10)]
    public void GreatSpnGivesRates(string attributes, double rate) => AssertRate(Project($"{Three}<transition name='t' type='EXP' {attributes}/>", Takes), rate);

    [TestCase("delay='4'", 0.25)]
    [TestCase("delay='2' serverType='InfiniteServer'", 1.5)]
    [TestCase("delay='IF #p = 3: 2; ELSE 9;'", 0.5)]
    public void TimeNetGivesMeans(string attributes, double rate) =>
        AssertRate(Edspn($"<place id='p' initialMarking='3'/><exponentialTransition id='t' {attributes}/><arc fromNode='p' toNode='t'/>"), rate);

    [Test]
    public void PipeGivesRates() => AssertRate(
        PnmlNet("<place id='p' initialMarking='3'/><transition id='t'><timed><value>true</value></timed><rate><value>2*#(p)</value></rate>"
            + "<infiniteServer><value>true</value></infiniteServer></transition><arc source='p' target='t'/>"), 18);

    [Test]
    public void ARateOfZeroDisables()
    {
        var net = Read(Project(Three + "<transition name='t' type='EXP' delay='3 - #p'/>"));
        Assert.That((net.Rule.IsDead([3]), net.Rule.IsDead([2])), Is.EqualTo((true, false)));
    }

    [Test]
    public void ALoopLeavesTheTokensThatADelayWaitsOn()
    {
        var net = Read(Project(
            Three + "<transition name='t' type='EXP'/><transition name='d' type='GEN' delay='I[2]'/>",
            Takes + "<arc kind='OUTPUT' tail='t' head='p'/><arc kind='INPUT' tail='p' head='d'/>"));
        Assert.That(net.Transitions[0].Arcs.Single().Kind, Is.EqualTo(ArcKind.Read));
        Assert.That(new StochasticNet(net, "").RateOf(0, [3]), Is.EqualTo(3));
    }

    [Test]
    public void AnImportBindsParameters()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.PNPRO", Project("<template name='K' type='INTEGER'/><place name='p' marking='K/2'/>"));
        var net = ModelLoader.Load(folder.Write("m.htpn", "for i in 4..7 { instance a[i] = import \"a.PNPRO\" with K = i }")).Net;
        Assert.That(string.Join(' ', net.InitialMarking()), Is.EqualTo("2 2 3 3"));
    }

    [Test]
    public void ErlangTakesARateAndStages() =>
        Assert.That(Read(Project("<transition name='t' type='GEN' delay='Erlang[2, 6]'/>")).Transitions[0].Delay, Is.EqualTo(new Erlang(6, 3)));

    [TestCase("<transition name='t' type='CONT'/>", "fluid")]
    [TestCase("<transition name='t' type='EXP' delay='-1'/>", "negative")]
    [TestCase("<transition name='t' type='EXP' guard='(#p / 2) > 1.0'/>", "remainder")]
    [TestCase("<transition name='t' type='GEN' delay='Pareto[1, 2]'/>", "'Pareto'")]
    [TestCase("<constant name='a' consttype='INTEGER' value='a'/><place name='q' marking='a'/>", "itself")]
    public void RefusesByName(string node, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => Read(Project(Three + node))).Diagnostics[0].Message, Does.Contain(cause));

    private static Net Read(string text) => Reading.Read("test", text).Net;

    private static void AssertRate(string text, double rate) => Assert.That(new StochasticNet(Read(text), "").RateOf(0, [3]), Is.EqualTo(rate));
}
