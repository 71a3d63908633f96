using System.Security;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Text;
using static TpnVerify.Tests.Robustness.Samples;

namespace TpnVerify.Tests.Formats;

/// <summary>The rules come from GreatSPN's ExprLang.g4, GreatSpnFormat.java and DSPN-Tool, and the values from closed forms.</summary>
internal sealed class GreatSpnMeaningTests
{
    private const string Nodes =
        "<place name='p' marking='7'/><constant name='r' consttype='REAL' value='0.5'/><constant name='N' consttype='INTEGER' value='2'/>";

    private const string Takes = "<arc kind='INPUT' tail='p' head='t'/>";

    [TestCase("delay='r'", 3.5, 0)]
    [TestCase("delay='5.0e-1' nservers='3'", 1.5, 0)]
    [TestCase("delay='r * #p'", 3.5, 0)]
    [TestCase("delay='r * #p' nservers='4'", 3.5, 1)]
    [TestCase("delay='2 * r'", 1, 1)]
    [TestCase("delay='1/2' nservers='1'", 0.5, 0)]
    [TestCase("delay='N'", 2, 1)]
    public void OnlyAPlainRateHasManyServers(string attributes, double rate, int warnings)
    {
        var model = Read(Project($"{Nodes}<transition name='t' type='EXP' {attributes}/>", Takes));
        Assert.That((RateIn(model), model.Warnings.Count), Is.EqualTo((rate, warnings)));
    }

    [TestCase("(1/2) * #p", 3.5)]
    [TestCase("Fract[#p, N]", 3.5)]
    [TestCase("If[#p / N == 3, 4, 5]", 4)]
    [TestCase("2 * when #p > 7: 1; ever 3; + 1", 7)]
    [TestCase("20 + (-1 + #p)", 12)]
    [TestCase("20 + ((-1) + #p)", 26)]
    [TestCase("20 + 2 * -3", 14)]
    [TestCase("Sqrt[6.25] + Pow[9, r] + Pow[N, 0 - 1]", 6)]
    [TestCase("Exp[1]", Math.E)]
    [TestCase("4 * Atan[1] + Sin[0]", Math.PI)]
    [TestCase("Factorial[5] + Binomial[6, N]", 135)]
    public void ARateHasItsValue(string rate, double value) =>
        Assert.That(RateIn(Read(Project($"{Nodes}<transition name='t' type='EXP' delay='{Escape(rate)}'/>"))), Is.EqualTo(value).Within(1e-14));

    [TestCase("#p > 1 -> #p > 7", false)]
    [TestCase("#p > 7 -> #p > 8", true)]
    [TestCase("#p < 1 -> #p < 2 -> #p < 3", false)]
    [TestCase("#p > 1 || #p > 2 -> #p > 9", false)]
    [TestCase("#p < 1 <-> #p < 2", true)]
    [TestCase("#p < 1 -> #p > 1 <-> #p < 1", false)]
    [TestCase("!#p > 9 && #p > 8", false)]
    [TestCase("#p / 2 > 3", false)]
    [TestCase("#p / 2.0 > 3", true)]
    [TestCase("Floor[#p / 2] == 3 && Fract[#p, 2] == 3", true)]
    [TestCase("Pow[2, 0 - 1] > 0", false)]
    public void AGuardHasItsValue(string guard, bool holds)
    {
        var net = Read(Project($"{Nodes}<transition name='t' type='IMM' guard='{Escape(guard)}'/>")).Net;
        Assert.That(net.Rule.IsEnabled(0, [7]), Is.EqualTo(holds));
    }

    [TestCase("type='IMM' weight='#p - 6'")]
    [TestCase("type='EXP' delay='#p - 6'")]
    public void AShareOfZeroOrLessDisables(string attributes)
    {
        var rule = Read(Project($"{Nodes}<transition name='t' {attributes}/>")).Net.Rule;
        Assert.That((rule.IsDead([7]), rule.IsDead([6]), rule.IsDead([5])), Is.EqualTo((false, true, true)));
    }

    [TestCase("1", "type='INPUT' mult='6'", 6)]
    [TestCase("100", "type='INPUT' multiplicity='N' multiplicity-k='0.5'", 2)]
    [TestCase("110", "kind='INPUT' multiplicity='3'", 3)]
    [TestCase("120", "kind='INPUT' mult='4'", 4)]
    [TestCase("121", "kind='OUTPUT' mult='5' text-size='LARGE'", 5)]
    public void AnArcHasTheSpellingOfItsVersion(string version, string attributes, int weight) =>
        Assert.That(Read(WithArc(version, attributes)).Net.Transitions[0].Arcs.Single(), Is.EqualTo(new Arc(ArcKind.Input, 0, weight)));

    [TestCase("110", "mult")]
    [TestCase("121", "multiplicity")]
    public void AWeightThatGreatSpnIgnoresIsRefused(string version, string attribute) =>
        Assert.That(Assert.Throws<InputException>(() => Read(WithArc(version, $"kind='INPUT' {attribute}='2'"))).Message, Does.Contain("ignores"));

    [Test]
    public void ColoursThatNoPlaceHasAreSkipped()
    {
        const string Unused = "<color-class name='C' definition='c{1..2}'/><color-var name='x' domain='C'/>"
            + "<constant name='M' consttype='INTEGER' domain='C' value='&lt;All&gt;'/>";
        Assert.That(Read(Project(Nodes + Unused)).Net.InitialMarking().Single(), Is.EqualTo(7));
    }

    [Test]
    public void ImpulsesMix()
    {
        var net = Read(Project("<transition name='t' type='GEN' delay='Fract[1, 4] * I[3] + 0.75 * I[5]'/>")).Net;
        Piece[] pieces = [new(3, 3, Rational.Of(1, 4)), new(5, 5, Rational.Of(3, 4))];
        Assert.That(((Piecewise)net.Transitions[0].Delay).Pieces, Is.EqualTo(pieces));
    }

    /// <summary>Each of two machines is up for three quarters of the time.</summary>
    [TestCase("P{#Up == 2}", 9.0 / 16)]
    [TestCase("E{#Up * #Down}", 6.0 / 16)]
    [TestCase("E{#Up / 2}", 9.0 / 16)]
    [TestCase("E{#Up / #Down > 0}", 6.0 / 16)]
    [TestCase("E{If[#Up > 0, 4, 0] / (#Down == 0)}", 36.0 / 16)]
    [TestCase("X{fail}", 1.5)]
    [TestCase("X{fail / #Down == 0}", 18.0 / 16)]
    [TestCase("2.0 E{#Up} - 4 P{#Up == 0}", 2.75)]
    public void APerformanceIndexIsAMeasure(string index, double value)
    {
        var model = Read(Machines($"<formula language='ALL'/><formula language='PERFORMANCE_INDEX' expr='{Escape(index)}'/>"));
        Assert.That(Solver.Solve(model).Measures.Single().Value, Is.EqualTo(value).Within(1e-9));
    }

    [TestCase("<formula language='CTL' expr='AG #Up > 0'/>", "CTL formula")]
    [TestCase("<formula language='PERFORMANCE_INDEX'>E{#Up / 2 / #Down > 0}</formula>", "which /")]
    public void AFormulaThatIsLeftOutIsNamed(string formula, string cause) =>
        Assert.That(Read(Machines(formula)).Warnings.Single().Message, Does.Contain(cause));

    [TestCase("type='IMM' guard='-1 + #p > 0'", "minus sign")]
    [TestCase("type='EXP' delay='9 + #p * -1 + 2.0'", "minus sign")]
    [TestCase("type='IMM' guard='Ceil[#p / 2] > 3'", "remainder")]
    [TestCase("type='IMM' guard='Floor[(3 - #p) / 2] > 3'", "remainder")]
    [TestCase("type='EXP' delay='Sqrt[#p]'", "constants only")]
    [TestCase("type='EXP' delay='Sqrt[0 - 1]'", "no finite value")]
    [TestCase("type='EXP' delay='1 + Binomial[4, 0]'", "'Binomial'")]
    [TestCase("type='GEN' delay='2.5'", "no density")]
    [TestCase("type='GEN' delay='2 * x * R[0, 1]'", "expolynomial")]
    [TestCase("type='GEN' delay='FN: travel'", "external code")]
    [TestCase("type='GEN' delay='Triangular[1, 2]'", "function 'Triangular'")]
    public void RefusesByName(string attributes, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(Project($"{Nodes}<transition name='t' {attributes}/>")));
        Assert.That(error.Diagnostics[0].Message, Does.Contain(cause));
    }

    private static string WithArc(string version, string attributes) =>
        Project($"{Nodes}<transition name='t' type='IMM'/>", $"<arc tail='p' head='t' {attributes}/>").Replace("<project>", $"<project version='{version}'>");

    private static string Machines(string formulas) => $"""
        <project version='121'><gspn name='n'>
        <nodes><place name='Up' marking='2'/><place name='Down'/><transition name='fail' type='EXP'/><transition name='mend' type='EXP' delay='3'/></nodes>
        <edges><arc kind='INPUT' tail='Up' head='fail'/><arc kind='OUTPUT' tail='fail' head='Down'/>
        <arc kind='INPUT' tail='Down' head='mend'/><arc kind='OUTPUT' tail='mend' head='Up'/></edges></gspn>
        <measures gspn-name='n'><formulas>{formulas}</formulas></measures></project>
        """;

    private static string Escape(string text) => SecurityElement.Escape(text);

    private static double RateIn(Model model) => new StochasticNet(model.Net, "").RateOf(0, [7]);

    private static Model Read(string text) => ModelLoader.Load(new SourceText("test.PNPRO", text), new LoadOptions());
}
