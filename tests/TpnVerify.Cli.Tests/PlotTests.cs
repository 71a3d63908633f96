using System.Xml.Linq;
using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Reports.Plots;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Cli.Tests;

internal sealed class PlotTests : CommandFixture
{
    /// <summary>Each second the speed jumps by 10 km/h, and in the same instant falls back by 5 km/h.</summary>
    private const string Climb = """
        param top = 20 km/h
        var speed: 0 km/h .. 900 km/h step 5 km/h = 0 km/h
        place idle = 1, busy, lamp[1..2]
        transition up: idle -> busy + lamp[1] after 1 s do speed = speed + 10 km/h
        transition down: busy -> idle immediately do speed = speed - 5 km/h
        property slow: never speed > top

        """;

    [Test]
    public void An_instant_has_its_last_value_and_the_violating_state_is_kept()
    {
        var (run, series) = RunOf(Climb + "plot \"v\": speed, 5 m/s, 1 km/h / (lamp[1] - 1)");
        Assert.That(run.Moments, Is.EqualTo(new double[] { 0, 1, 2, 3, 4 }));
        Assert.That(run.ValuesOf(series[0]), Is.EqualTo(new double[] { 0, 5, 10, 15, 25 }));
        Assert.That(run.ValuesOf(series[1]), Is.All.EqualTo(18));
        Assert.That(run.ValuesOf(series[2])[..3], Is.EqualTo(new[] { -1, double.NaN, 1 }));
    }

    [Test]
    public void A_missed_deadline_is_drawn_until_it_expires()
    {
        var (run, _) = RunOf("place p = 1, q, r\ntransition t: p -> q after 2 s\nproperty late: q leads to r within 3 s\ntimeline \"t\": q");
        Assert.That(run.Moments, Is.EqualTo(new double[] { 0, 2, 5 }));
    }

    [Test]
    public void A_trace_in_which_no_time_passes_is_drawn_by_step()
    {
        var (run, series) = RunOf("place p = 2, q\ntransition t: p -> q immediately\nproperty x: never q = 2\nplot \"q\": q");
        Assert.That(run.ValuesOf(series[0]), Is.EqualTo(new double[] { 0, 1, 2 }));
    }

    [Test]
    public void Plots_are_written_beside_the_trace_with_the_same_bytes_each_time()
    {
        string model = Climb + "plot \"<b>x^{2}</b> & y_{1}\": speed as \"a_{b}\" against lamp[1]\ntimeline \"Lamps\": lamp[k] for k in 1..2, 1 / lamp[2]";
        Assert.That(Check(model).Expect(1).Out, Does.Contain("run.plot2.svg: Lamps"));
        string first = File.ReadAllText(Scratch.PathOf("run.plot1.svg"));
        Assert.That(first, Does.Contain("<!-- TpnVerify plot, format 1 -->"));
        Assert.That(Texts(1), Is.SupersetOf(["<b>x^{2}</b> & y_{1}", "a_{b} (ends at 25)", "km/h", "violation"]));
        Assert.That(Texts(2), Is.SupersetOf(["lamp[1]", "lamp[2]", "0 to 4", "time (s)", "violation"]));
        Assert.That(Ids(1), Is.Not.Empty);
        Assert.That(Ids(1).Intersect(Ids(2)), Is.Empty);
        Check(model);
        Assert.That(File.ReadAllText(Scratch.PathOf("run.plot1.svg")), Is.EqualTo(first));
    }

    [Test]
    public void Without_statements_what_changes_is_plotted()
    {
        Check(Climb).Expect(1);
        Assert.That(Texts(1), Does.Contain("speed (ends at 25)"));
        Assert.That(Texts(2), Does.Contain("lamp[1]").And.Not.Contain("lamp[2]"));
    }

    [TestCase("plot \"x\": speed, lamp[1]", "on one axis")]
    [TestCase("plot \"x\": sped", "speed")]
    [TestCase("plot speed", "a title")]
    [TestCase("timeline \"x\": speed against idle", "always runs against time")]
    [TestCase("timeline \"x\": k for k in 1..1000000000", "more than 200 series")]
    public void A_bad_statement_is_refused(string statement, string cause) =>
        Assert.That(Check(Climb + statement).Expect(2).Error, Does.Contain("model.htpn:7:").And.Contain(cause));

    [Test]
    public void A_plot_never_takes_the_name_of_another_output() =>
        Assert.That(Check(Climb, "--trace", Scratch.PathOf("run.plot1.svg")).Expect(2).Error, Does.Contain("needs this name for a plot"));

    [Test]
    public void A_long_table_loses_its_middle_and_its_steady_variables_unless_asked()
    {
        string[] command = ["check", Scratch.Write("model.htpn", Climb + "var spare[1..20]: 0..1 = 0"), "--set", "top=255km/h"];
        Assert.That(Outcome.Of(command).Expect(1).Out,
            Does.Contain("(61 steps left out)").And.Contain("without 20 variables that no step changes").And.Not.Contain("spare"));
        Assert.That(Outcome.Of([.. command, "--full-traces"]).Out, Does.Contain("spare[20] = 0").And.Not.Contain("left out"));
    }

    private (PlottedRun Run, IReadOnlyList<Models.PlotSeries> Series) RunOf(string text)
    {
        var model = ModelLoader.Load(Scratch.Write("model.htpn", text));
        var evidence = FoundRun.Of(model, Checker.Check(model))[0];
        Assert.That(TracePlots.Of(model, evidence).Single().Svg, Does.StartWith("<svg").And.Not.Contain("NaN"));
        return (new PlottedRun(evidence), model.Plots[0].Series);
    }

    private Outcome Check(string text, params string[] options) =>
        Outcome.Of(["check", Scratch.Write("model.htpn", text), "--trace", Scratch.PathOf("run.svg"), .. options]);

    private IEnumerable<XElement> Parts(int plot) => XElement.Load(Scratch.PathOf($"run.plot{plot}.svg")).Descendants();

    private string[] Texts(int plot) => [.. Parts(plot).Where(part => part.Name.LocalName == "text").Select(part => part.Value)];

    private string[] Ids(int plot) => [.. Parts(plot).Attributes("id").Select(id => id.Value)];
}
