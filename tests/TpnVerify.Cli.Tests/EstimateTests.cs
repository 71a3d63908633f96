using System.Text.Json;
using System.Xml.Linq;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests;

internal sealed class EstimateTests : CommandFixture
{
    /// <summary>Down for 1 h in 101, so it fails 1/101 times an hour.</summary>
    private const string Repairable = """
        param mttf = 100 h
        place up = 1, down
        transition fail: up -> down after exp(mean = mttf)
        transition mend: down -> up after exp(mean = 1 h)
        property one: never up and down
        measure rate "<script>": frequency(down)
        measure out: steady(down)
        """;

    private static string HazardRate => Repository.PathOf("nets/heavy-haul/hazard-rate.htpn");

    private static string Descent => Repository.PathOf("nets/heavy-haul/supervisor.htpn");

    private string Model => Scratch.Write("pair.htpn", Repairable);

    [Test]
    public void JsonIsInSiUnitsAndCoversTheTrueValue([Values("solve", "simulate")] string verb)
    {
        var outcome = Outcome.Of(verb, Model, "--json").Expect(0);
        foreach (var (measure, exact) in outcome.Json.GetProperty("measures").EnumerateArray().Zip(new[] { 1.0 / 101 / 3600, 1.0 / 101 }))
        {
            Assert.That(exact, Is.InRange(Number(measure, "low") * (1 - 1e-12), Number(measure, "high") * (1 + 1e-12)));
            Assert.That(Number(measure, "value"), Is.EqualTo(exact).Within(1).Percent);
        }

        Assert.That(outcome.Out, Does.Contain("left to 'check': 'one'"));
    }

    [TestCase("100h", "not shown to meet SIL 1", 1)]
    [TestCase("2e5h", "meets SIL 1", 0)]
    [TestCase("2e7h", "meets SIL 3", 0)]
    public void ARateIsShownWithItsBand(string mttf, string band, int code) => Assert.That(
        Outcome.Of("solve", Model, "--set", $"mttf={mttf}", "--property", "frequency(down) <= 1e-5 per h").Expect(code).Out, Does.Contain(band).And.Contain("per h"));

    [Test]
    public void PrecisionNotReachedGivesTheIntervalSoFar()
    {
        var json = Outcome.Of("simulate", Model, "--measure", "out", "--events", "50000", "--precision", "0.0001", "--json").Expect(3).Json;
        Assert.That(1.0 / 101, Is.InRange(Number(json.GetProperty("measures")[0], "low"), Number(json.GetProperty("measures")[0], "high")));
        Assert.That((json.GetProperty("measures").GetArrayLength(), json.GetProperty("complete").GetBoolean()), Is.EqualTo((1, false)));
    }

    [TestCase("--confidence", "1")]
    [TestCase("--precision", "0")]
    [TestCase("--seed", "-1")]
    [TestCase("--events", "many")]
    public void ABadOptionIsNamed(string option, string value) => Assert.That(Outcome.Of("simulate", Model, option, value).Expect(2).Error, Does.Contain(option));

    [Test]
    public void AModelWithNothingToEstimateIsRefused() => Assert.That(Outcome.Of("simulate", Net(Chain)).Expect(2).Error, Does.Contain("no rate or probability"));

    [Test]
    public void ASimulationHasAReportAndJUnit()
    {
        Outcome.Of("simulate", Model, "--precision", "5%", "--report", Scratch.PathOf("out"), "--junit", Scratch.PathOf("j.xml")).Expect(0);
        string page = File.ReadAllText(Scratch.PathOf("out/index.html"));
        Assert.That(page, Does.Contain("Rates against the SIL bands").And.Contain("&lt;script&gt;").And.Contain("not checked").And.Not.Contain("Proved for every"));
        Assert.That(XDocument.Load(Scratch.PathOf("j.xml")).Descendants("testcase").Count(), Is.EqualTo(2));
    }

    [TestCase("1e-5", 1, "Violated: 1 of 2")]
    [TestCase("1", 0, "All 2 properties hold")]
    public void ACheckReportTakesInTheRates(string limit, int code, string headline)
    {
        Outcome.Of("check", Model, "--property", $"frequency(down) <= {limit} per h", "--rates", Model, "--report", Scratch.PathOf("out")).Expect(code);
        Assert.That(File.ReadAllText(Scratch.PathOf("out/index.html")), Does.Contain(headline));
    }

    /// <summary>By renewal: a cycle has one hazard, and is in service for the mean time to it, however long the recovery.</summary>
    [TestCase(1, "8h", 0)]
    [TestCase(10, "8h", 1)]
    [TestCase(1000, "8h", 1)]
    [TestCase(500, "1e6h", 1)]
    public void TheTrainsHazardRateHasItsClosedForm(int scale, string recovery, int code)
    {
        double critical = scale * 5e-6, rear = scale * 2.8e-6, repair = 1 / 24.0, leave = critical + rear + repair;
        double toHazard = (1 + (rear / leave)) / (critical + rear - (rear * repair / leave));
        var json = Outcome.Of("solve", HazardRate, "--set", $"failureScale={scale}", "--set", $"recovery={recovery}", "--json").Expect(code).Json;
        Assert.That(Number(json.GetProperty("measures")[0], "value") * 3600, Is.EqualTo(1 / toHazard).Within(1e-6).Percent);
    }

    [Test, Category(Categories.Release)]
    public void EverySingleFaultThatIsOrMayBeAHazardCountsAsOne()
    {
        var json = Outcome.Of("faults", Descent, "--order", "1", "--json").Expect(1).Json;
        var sets = json.GetProperty("cutSets").EnumerateArray().Concat(json.GetProperty("unknown").EnumerateArray());
        Assert.That(sets.Select(set => set.GetProperty("faults").EnumerateArray().Single().GetString()),
            Is.All.Match(@"^(supervisor\.|train\.segment\[[1-5]\])"));
    }

    private static double Number(JsonElement measure, string key) => measure.GetProperty(key).GetDouble();
}
