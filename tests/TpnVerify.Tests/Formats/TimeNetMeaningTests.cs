using System.Security;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Text;
using static TpnVerify.Tests.Robustness.Samples;

namespace TpnVerify.Tests.Formats;

/// <summary>The rules come from the C that TimeNET's proc_tn writes, and the values from closed forms.</summary>
internal sealed class TimeNetMeaningTests
{
    private const string Places = "<place id='a' initialMarking='7'/><place id='b' initialMarking='2'/><definition name='h' expression='3/2'/>";

    /// <summary>A queue with room for 3, in which 0 to 3 wait for 27, 9, 3 and 1 fortieths of the time.</summary>
    private const string Queue = """
        <place id='Free' initialMarking='3'/><place id='Busy'/><definition name='K' expression='3'/>
        <exponentialTransition id='come' delay='3'/><exponentialTransition id='go' delay='1'/>
        <arc fromNode='Free' toNode='come'/><arc fromNode='come' toNode='Busy'/>
        <arc fromNode='Busy' toNode='go'/><arc fromNode='go' toNode='Free'/>
        """;

    private const double Busy = 18.0 / 40, Free = 3 - Busy, Working = 13.0 / 40;

    [TestCase("1*2^2^3", 64)]
    [TestCase("-3^2", 9)]
    [TestCase("2^-1^2", 0.25)]
    [TestCase("10-2^2", 6)]
    [TestCase("1*4^h", 8)]
    [TestCase("7/2", 3.5)]
    [TestCase("#a/2", 3.5)]
    [TestCase("#a/#b", 3)]
    [TestCase("(#a+#b*#b)/#b*1.0", 5)]
    [TestCase("1*#a/#b", 3.5)]
    [TestCase("#a^1/#b", 3.5)]
    [TestCase("9+-#a/#b", 6)]
    [TestCase("IF #a<7: 1 IF #a/#b=3 AND NOT #b/=2: 5 ELSE 9", 5)]
    [TestCase("IF #a<7: 1; IF #b=2: #b; ELSE 9;", 2)]
    [TestCase("EXP(4.0);", 4)]
    public void AFormulaHasItsValue(string delay, double mean)
    {
        var net = Read($"{Places}<exponentialTransition id='t' delay='{Escape(delay)}'/>").Net;
        Assert.That(1 / new StochasticNet(net, "").RateOf(0, [7, 2]), Is.EqualTo(mean).Within(1e-12));
    }

    [TestCase("2", 3.5, 0)]
    [TestCase("h", 7 / 1.5, 0)]
    [TestCase("EXP(2.0)", 3.5, 0)]
    [TestCase("1+1", 0.5, 1)]
    [TestCase("2e-1", 5, 1)]
    [TestCase("#b", 0.5, 1)]
    public void OnlyAPlainDelayHasManyServers(string delay, double rate, int warnings)
    {
        var model = Read($"{Places}<exponentialTransition id='t' delay='{delay}' serverType='InfiniteServer'/><arc fromNode='a' toNode='t'/>");
        Assert.That(new StochasticNet(model.Net, "").RateOf(0, [7, 2]), Is.EqualTo(rate).Within(1e-12));
        Assert.That(model.Warnings, Has.Count.EqualTo(warnings));
    }

    [TestCase("h", 1)]
    [TestCase("#a/2", 3)]
    [TestCase("#b*h+0.9", 3)]
    public void AWeightLosesItsFraction(string weight, int taken)
    {
        var net = Read($"{Places}<immediateTransition id='t'/><arc fromNode='a' toNode='t'><inscription text='{weight}'/></arc>").Net;
        int[] after = [7, 2];
        net.Rule.TakeInputs(0, [7, 2], after);
        Assert.That(7 - after[0], Is.EqualTo(taken));
    }

    [TestCase("#b-2", true)]
    [TestCase("h-h", true)]
    [TestCase("#b-1", false)]
    [TestCase("#b+6", true)]
    public void AnInhibitorOfWeightZeroNeverBlocks(string weight, bool isEnabled)
    {
        var net = Read($"{Places}<immediateTransition id='t'/><inhibit fromNode='a' toNode='t'><inscription text='{weight}'/></inhibit>").Net;
        Assert.That(net.Rule.IsEnabled(0, [7, 2]), Is.EqualTo(isEnabled));
    }

    [TestCase("#Free*#Busy", Free * Busy)]
    [TestCase("#Busy/#Free", Busy / Free)]
    [TestCase("-#Busy^2.0", Busy * Busy)]
    [TestCase("#Busy^-1", 1 / Busy)]
    [TestCase("(#Busy>0)*(#Free>0)", Working * 39 / 40)]
    [TestCase("(#Busy>0)&&(#Free>0)", 12.0 / 40)]
    [TestCase("(#Busy>0)+#Free>2", 1)]
    [TestCase("(#Busy>0)+(#Busy>1)&&(#Free>0)", 16.0 / 40)]
    [TestCase("2.0*!(#Busy>0)", 54.0 / 40)]
    [TestCase("(#Free*#Busy)>1", 12.0 / 40)]
    [TestCase("#Free/#Busy>0 IF #Busy>0", 9.0 / 13)]
    [TestCase("K-2*#Busy+#Free/K;", 3 - (2 * Busy) + (Free / 3))]
    [TestCase("#go", Working)]
    [TestCase("#Busy/#come", Busy / Working)]
    [TestCase("#come IF #Busy>0", 4.0 / 13)]
    [TestCase("#Busy IF #Busy>0", 18.0 / 13)]
    [TestCase("#Free+#Busy IF #Busy>0", Free + (18.0 / 13))]
    [TestCase("#Busy>0 && #Free>0 IF #Busy>1 || #Busy=0", 3.0 / 31)]
    [TestCase("(#Busy IF #Busy>1)-1", 1.25)]
    [TestCase("P{#Busy=1 IF #Busy>0};", 9.0 / 13)]
    [TestCase("1+E{#Busy IF #Free<2}", 3.25)]
    [TestCase("E{#Free*#Busy}", 24.0 / 40)]
    [TestCase("IF #Busy>0: 2; ELSE 1;", 1 + Working)]
    [TestCase("K^2", 9)]
    public void AMeasureAveragesEachItemFirst(string measure, double value)
    {
        var model = Read($"{Queue}<measure name='m' expression='{Escape(measure)}'/>");
        Assert.That(model.Warnings, Is.Empty);
        Assert.That(Solver.Solve(model).Measures.Single().Value, Is.EqualTo(value).Within(1e-9));
    }

    [TestCase("2^#Busy", "exponent of an average")]
    [TestCase("#Busy^1000", "terms")]
    [TestCase("(#Busy+#Free) IF #Busy>0", "'IF'")]
    [TestCase("#Busy IF", "a condition")]
    [TestCase("#wait IF #Busy>0", "exponential transitions only")]
    [TestCase("#Busy/(K-3)", "zero")]
    [TestCase("((#Busy>0", "')'")]
    public void AMeasureThatCannotBeReadIsNamed(string measure, string cause)
    {
        var model = Read($"{Queue}<deterministicTransition id='wait'/><measure name='m' expression='{Escape(measure)}'/>");
        Assert.That(model.Measures, Is.Empty);
        Assert.That(model.Warnings.Single().Message, Does.Contain(cause));
    }

    [TestCase("", "[0, 1]")]
    [TestCase("0.25R[2.0,6.0];", "[2, 6]")]
    [TestCase("0.25*R[2.0,6.0]", "[2, 6]")]
    [TestCase("(0.2+0.3)R[0.0,2.0]", "[0, 2]")]
    [TestCase("0.5R[0.0,3.0]-0.5R[0.0,1.0]", "[1, 3]")]
    [TestCase("I[2.5];", "[2.5, 2.5]")]
    [TestCase("DETERMINISTIC(4.0);", "[4, 4]")]
    public void APlainDensityIsAnInterval(string delay, string interval)
    {
        var transition = General(delay);
        Assert.That((transition.Interval.ToString(), transition.Delay), Is.EqualTo((interval, (Distribution)null)));
    }

    [Test]
    public void ImpulsesAndRectanglesMix()
    {
        Piece[] pieces = [new(5, 5, Rational.Of(1, 4)), new(1, 4, Rational.Of(3, 4))];
        Assert.That(((Piecewise)General("0.25I[5.0]+0.25R[1.0,4.0];").Delay).Pieces, Is.EqualTo(pieces));
    }

    [Test]
    public void WeibullTakesTheScaleFirst() => Assert.That(General("WEIBULL(50.0,4.0);").Delay, Is.EqualTo(new Weibull(Shape: 4, Scale: 50)));

    [TestCase("<generalTransition id='t' delay='0.5*UNIFORM(0,1)+0.5*UNIFORM(2,3)'/>", "does not accept")]
    [TestCase("<definition name='d' expression='2^3'/>", "stops reading")]
    [TestCase("<place id='c' initialMarking='h'/>", "drops the fraction")]
    [TestCase("<exponentialTransition id='t' serverType='InfiniteServer'/><arc fromNode='a' toNode='t'><inscription text='#b'/></arc>", "another rate")]
    [TestCase("<exponentialTransition id='t' enablingFunction='#a>1'/>", "immediate transitions only")]
    public void WarnsOfASurprise(string content, string cause) => Assert.That(Read(Places + content).Warnings.Single().Message, Does.Contain(cause));

    [TestCase("generalTransition", "R[1.0,3.0]", "area of 2")]
    [TestCase("generalTransition", "2.0R[0.0,1.0]-R[1.0,2.0]", "negative")]
    [TestCase("generalTransition", "0.25+0.25R[0.0,2.0]", "brackets")]
    [TestCase("generalTransition", "2.0e^(-2.0x)R[0.0,99.0]", "expolynomial")]
    [TestCase("generalTransition", "NORMAL(1.0,2.0,3.0,4.0)", "NORMAL is not")]
    [TestCase("generalTransition", "FILE(times:SEQUENTIAL)", "FILE is not")]
    [TestCase("generalTransition", "WEIBULL(1.0,0.0)", "shape")]
    [TestCase("exponentialTransition", "010*2", "octal")]
    [TestCase("exponentialTransition", "2^#a", "exponent")]
    [TestCase("deterministicTransition", "#a", "marking")]
    public void RefusesByName(string element, string delay, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read($"{Places}<{element} id='t' delay='{delay}'/>"));
        Assert.That(error.Diagnostics[0].Message + error.Diagnostics[0].Hint, Does.Contain(cause));
    }

    private static string Escape(string text) => SecurityElement.Escape(text);

    private static Transition General(string delay) => Read($"<generalTransition id='t' delay='{delay}'/>").Net.Transitions[0];

    private static Model Read(string content) => ModelLoader.Load(new SourceText("test.xml", Edspn(content)), new LoadOptions());
}
