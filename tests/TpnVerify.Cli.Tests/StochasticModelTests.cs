namespace TpnVerify.Cli.Tests;

/// <summary>What the verbs that do not estimate make of a stochastic model.</summary>
internal sealed class StochasticModelTests : CommandFixture
{
    private const string Model = """
        param load = 1
        place up = 1, down
        transition fail: up -> down after exp(mean = 3 s / load)
        transition mend: down -> up after exp(rate = down / 1 s)
        measure out: 100 * steady(down)
        property rare: frequency(fail) <= 1000 per h

        """;

    private string ModelPath => Scratch.PathOf("a.htpn");

    [SetUp]
    public void WriteModel() => Scratch.Write("a.htpn", Model);

    [Test]
    public void NothingIsProvedByLeavingEverythingOut()
    {
        Assert.That(Outcome.Of("check", ModelPath).Expect(2).Error, Does.Contain("'solve' and 'simulate'"));
        Assert.That(Outcome.Of("margins", ModelPath, "--vary", "load=1,2").Expect(2).Error, Does.Contain("'solve' and 'simulate'"));
        Outcome.Of("faults", ModelPath).Expect(2);
    }

    [Test]
    public void TheOtherPropertiesAreProvedAndCertified()
    {
        Scratch.Write("a.htpn", Model + "property one: always up + down = 1\n");
        string certificate = Scratch.PathOf("a.cert");
        Assert.That(Outcome.Of("check", ModelPath, "--certificate", certificate, "--json").Expect(0).OfEachProperty("name"), Is.EqualTo(new[] { "one" }));
        Outcome.Of("check", ModelPath, "--report", Scratch.PathOf("report")).Expect(0);
        Outcome.Of("audit", certificate, "--model", ModelPath).Expect(3);
        Outcome.Of("margins", ModelPath, "--vary", "load=1,2").Expect(0);
        Assert.That(Outcome.Of("faults", ModelPath).Expect(0).Out, Does.Contain("Left to solve and simulate, since cut sets do not apply: rare."));
    }

    [Test]
    public void ANetOfAnotherFormatTakesStochasticMeasures()
    {
        string net = Net("pl p (1)\ntr a [1,3] p -> q\ntr b [2,2] q -> p\n");
        var run = Outcome.Of("simulate", net, "--measure", "1 / frequency(a)", "--property", "steady(p) < 0.6", "--json").Expect(0);
        Assert.That(run.Json.GetProperty("measures")[0].GetProperty("value").GetDouble(), Is.EqualTo(4).Within(2).Percent);
        Outcome.Of("simulate", net, "--property", "steady(p) < 0.4").Expect(1);
    }

    [TestCase("3 s /", "4 s /", "transition fail: distribution exp(mean = 3 s) → exp(mean = 4 s)")]
    [TestCase("exp(mean = 3 s / load)", "erlang(2, mean = 3 s / load)", "exp(mean = 3 s) → erlang(stages = 2, mean = 3 s)")]
    [TestCase("down / 1 s", "down / 2 s", "transition mend: rate")]
    [TestCase("100 *", "100 /", "measure out: 100 * steady(down) → 100 / steady(down)")]
    [TestCase("frequency(fail)", "frequency(mend)", "property rare:")]
    public void DiffSeesEachEdit(string from, string to, string line) =>
        Assert.That(Outcome.Of("diff", ModelPath, Scratch.Write("b.htpn", Model.Replace(from, to))).Out, Does.Contain(line));

    [Test]
    public void ConvertNamesTheDistributionsThatItLeavesBehind() =>
        Assert.That(Outcome.Of("convert", ModelPath, Scratch.PathOf("a.net")).Expect(0).Out, Does.Match("random delays are left behind.*'fail', 'mend'"));

    [Test]
    public void ADrawingShowsADistribution()
    {
        Outcome.Of("draw", ModelPath, "-o", Scratch.PathOf("a.dot")).Expect(0);
        Assert.That(File.ReadAllText(Scratch.PathOf("a.dot")), Does.Contain("exp(mean = 3 s)"));
    }

    [TestCase("\"solve\"")]
    [TestCase("\"simulate\", \"precision\": 0.02")]
    public void ASuiteHoldsAnEstimateToItsInterval(string run)
    {
        Assert.That(Regress(1, "--update").Expect(0).Out, Does.Contain("measure out: 2"));
        Regress(1).Expect(0);
        Assert.That(Regress(0.9).Expect(1).Out, Does.Contain("measure out moved"));
        Assert.That(Regress(2, "--update").Expect(1).Out, Does.Contain("rare: expected holds, found violated"));

        Outcome Regress(double load, params string[] options) => Outcome.Of(["regress", Scratch.Write("suite.json", FormattableString.Invariant(
            $$"""{ "schema": 1, "cases": [{ "name": "a", "model": "a.htpn", "run": {{run}}, "set": { "load": {{load}} } }] }""")), .. options]);
    }

    [Test]
    public void AnotherSeedMovesNothingAndTooFewEventsPassNothing()
    {
        Regress("\"seed\": 1", "--update").Expect(0);
        Regress("\"seed\": 2").Expect(0);
        Regress("\"events\": 100").Expect(3);
        Assert.That(Regress("\"precision\": 0").Expect(2).Error, Does.Contain("between 0 and 1"));

        Outcome Regress(string key, params string[] options) => Outcome.Of(
            ["regress", Scratch.Write("suite.json", $$"""{ "schema": 1, "cases": [{ "model": "a.htpn", "run": "simulate", {{key}} }] }"""), .. options]);
    }
}
