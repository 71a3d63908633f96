using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Formats;

internal sealed class GreatSpnNetFileTests
{
    private const string Drawn = "0 2.0 1.0 2.1 1.1 2.2 1.2 0";

    [TestCase("0.5 0", 2.5)]
    [TestCase("0.5 2", 1)]
    [TestCase("-1 0", 1.25)]
    [TestCase("-1 1", 0.25)]
    public void ARateIsANumberOrAParameter(string rateAndServers, double rate) =>
        Assert.That(RateOf(Load(Net($"{rateAndServers} 0")), 5), Is.EqualTo(rate));

    [TestCase("mu * #p", 1.25)]
    [TestCase("ever 2.0 #p mu;", 2.5)]
    [TestCase("when #p < K : 1.0;\nwhen ~(#p = 4) & (#p /= 5 o #p >= K) : 3.0;\never 9.0;", 3)]
    [TestCase("when #p > 9 | #p = 5: -1 + #p; ever 2;", 4)]
    public void AFormulaIsInTheDefFileAndHasOneServer(string formula, double rate) =>
        Assert.That(RateOf(Load(Net("-5.100000e+02 0 0"), $"|1\n{formula}\n|256\n%\n|\n"), 5), Is.EqualTo(rate));

    [Test]
    public void LoadDependentRatesFollowTheEnablingDegree()
    {
        var model = Load(Net("2.0 -3 0", arcs: "7.0\n3.0\n 2 1 0 0\n 0\n 0"));
        Assert.That((RateOf(model, 3), RateOf(model, 4), RateOf(model, 6), RateOf(model, 50)), Is.EqualTo((2.0, 7.0, 3.0, 3.0)));
    }

    [Test]
    public void ArcsHaveWeightsBendsAndLayers()
    {
        var net = Load(Net("1.0 1 0", arcs: " -2 1 2 1 0\n1.0 1.0\n2.0 2.0\n 1\n 20000 1 0 0\n 1\n 9 1 0")).Net;
        Arc[] arcs = [new(ArcKind.Input, 0, 2), new(ArcKind.Output, 0, 5), new(ArcKind.Inhibitor, 0, 9)];
        Assert.That(net.Transitions[0].Arcs, Is.EquivalentTo(arcs));
        Assert.That((net.Places[0].Name, net.Places[0].InitialTokens), Is.EqualTo(("p", 5)));
    }

    [Test]
    public void GuardsAndWeightsMayReadTheMarking()
    {
        var rule = Load(Net("1.0 1 0", guard: " 1.0 1.0 [#p<>6 and not (#p=8)]", arcs: " 1 1 0 0 0.0 0.0 12-#p\n 0\n 0")).Net.Rule;
        Assert.That(Enumerable.Range(5, 5).Where(tokens => rule.IsEnabled(0, [tokens])), Is.EqualTo([7, 9]));
    }

    [Test]
    public void TheKindIsAGroupOrAGeneralDelay()
    {
        var immediate = Load(Net("-1 1 1")).Net.Transitions[0];
        Assert.That((immediate.Interval.IsImmediate, immediate.Priority), Is.EqualTo((true, 4)));
        Assert.That(Load(Net("2.5 0 127")).Net.Transitions[0].Interval.ToString(), Is.EqualTo("[2.5, 2.5]"));
        Assert.That(Load(Net("-510 0 127"), "|1 \nUniform[1, K]\n|256\n%\n|\n").Net.Transitions[0].Interval.ToString(), Is.EqualTo("[1, 5]"));
    }

    [Test]
    public void ANameMayRepeatUnlessAFormulaUsesIt()
    {
        Assert.That(Load(Twins("")).Net.Places.Select(place => place.Name), Is.EqualTo(["p", "p 2"]));
        Assert.That(Assert.Throws<InputException>(() => Load(Twins(" 1.0 1.0 [#p>0]"))).Message, Does.Contain("several nodes"));

        static string Twins(string guard) => Net("1.0 1 0", guard).Replace("f 1 1", "f 1 2").Replace("mu 2", "p 0 1.0 1.0\nmu 2");
    }

    [Test]
    public void ATemplateMustBeSet()
    {
        string net = Net("1.0 1 0").Replace("K 5", "K -7134");
        Assert.That(Assert.Throws<InputException>(() => Load(net)).Message, Does.Contain("'K' has no value"));
        Assert.That(Load(net, null, "K=8").Net.Places[0].InitialTokens, Is.EqualTo(8));
    }

    [Test]
    public void TheDefFileIsAnInputAndHoldsMeasures()
    {
        var model = Load(Net("-1 0 0", arcs: " 1 1 0 0\n 1\n 1 1 0 0\n 0"), "|256\n%\n|load 1.0 2.0 :\n mu E{#p}\n + P{#p>9};\n|flow 1.0 3.0 : X{t};\n|\n");
        Assert.That(string.Join(' ', model.Inputs.Select(input => Path.GetFileName(input.Path))), Is.EqualTo("n.net n.def"));
        Assert.That(Solver.Solve(model).Measures.Select(measure => measure.Value), Is.EqualTo([1.25, 1.25]).Within(1e-9));
    }

    [TestCase("1.0 1 0", "-510 1 0", ".def file, which is missing")]
    [TestCase("1.0 1 0", "-2 1 0", "none of that number")]
    [TestCase("1.0 1 0", "1.0 1 2", "no group 2")]
    [TestCase("1.0 1 0", "1.0 3 127", "servers")]
    [TestCase("1.0 1 0", "1,5 1 0", "'1,5'")]
    [TestCase("1.1 1 0\n", "1.1 1 0 1.0 1.0 C\n", "coloured")]
    [TestCase(" 1 1 0 0", " 1 2 0 0", "the arc's place")]
    [TestCase("f 1 1 1 1 1 0 1", "f 1 1 1 0 1 0 1", "more objects")]
    [TestCase("\n 0\nfront\n", "", "ends before")]
    public void RefusesByName(string good, string bad, string cause) =>
        Assert.That(Assert.Throws<InputException>(() => Load(Net("1.0 1 0").Replace(good, bad))).Message, Does.Contain(cause));

    [Test]
    public void AnErrorInAFormulaPointsIntoTheDefFile()
    {
        var at = Assert.Throws<InputException>(() => Load(Net("-510 1 0"), "\n|1\n2 * #q\n|256\n%\n|\n")).Diagnostics[0].Location;
        Assert.That((Path.GetFileName(at.File), at.Line), Is.EqualTo(("n.def", 2)));
    }

    [Test]
    public void TheDefFileAloneIsNamed() =>
        Assert.That(Assert.Throws<InputException>(() => Reading.Read("n.def", "|256\n%\n|\n")).Message, Does.Contain("the .def file of a GreatSPN net"));

    /// <param name="timing">The rate, the servers and the kind.</param>
    private static string Net(string timing, string guard = "", string arcs = " 1 1 0 0\n 0\n 0") => $"""
        |0|
        A comment.

        |
        f 1 1 1 1 1 0 1
        K 5 1.0 1.0 0
        p|tag -1 1.0 1.0 1.1 1.1 1 0
        mu 2.500000e-01 1.0 1.0 0
        G1 0.0 0.0 4
        t {timing} 1 {Drawn}{guard}
        {arcs}
        front

        """;

    private static double RateOf(Model model, int tokens) => new StochasticNet(model.Net, "").RateOf(0, [tokens]);

    private static Model Load(string net, string definitions = null, params string[] settings)
    {
        using var folder = new ScratchFolder();
        if (definitions is not null)
        {
            folder.Write("n.def", definitions);
        }

        return ModelLoader.Load(folder.Write("n.net", net), new LoadOptions { Settings = settings });
    }
}
