using TpnVerify.Checking;
using TpnVerify.Stochastic;
using TpnVerify.Tests.Stochastic.Numerical;
using TpnVerify.Tests.Stochastic.Simulation;

namespace TpnVerify.Tests.Stochastic;

/// <summary>A SIL counts hazards per hour of service, however the downtime is modelled.</summary>
[TestFixture("solve")]
[TestFixture("simulate")]
internal sealed class HazardRateTests(string engine)
{
    private const string Direct = """
        place up = 1, hazard
        transition fail: up -> hazard after exp(mean = LIFE)
        transition mend: hazard -> up after exp(mean = REPAIR)
        """;

    private const string ThroughAWorkshop = """
        place up = 1, hazard, workshop
        transition fail: up -> hazard after exp(mean = LIFE)
        transition tow: hazard -> workshop immediately
        transition mend: workshop -> up after REPAIR
        """;

    private const string InAVariable = """
        var hazard: 0..1 = 0
        transition fail: nothing -> nothing after exp(mean = LIFE) when hazard = 0 do hazard = 1
        transition mend: nothing -> nothing after exp(mean = REPAIR) when hazard = 1 do hazard = 0
        """;

    private static readonly string[] Models = [Direct, ThroughAWorkshop, InAVariable];

    [Test]
    public void DowntimeEarnsAPlainFrequencyNoLevelAndNoVerdict(
        [Range(0, 2)] int model, [Values("frequency(hazard > 0)", "frequency(fail)", "2 * frequency(fail)")] string rate)
    {
        var result = Run(Models[model], life: "250 h", repair: "1e6 h", rate);
        Assert.That(result.Measures[0].Value * 3600, Is.EqualTo((rate[0] == '2' ? 2 : 1) / 1_000_250.0).Within(5).Percent);
        Assert.That(result.Measures[0].SafetyIntegrityLevel, Is.Zero);
        Assert.That(result.Warnings, Has.One.Contains("counts downtime"));
        Assert.That(result.Properties[0].Verdict, Is.EqualTo(Verdict.Unknown));
        Assert.That(result.Properties[0].Reason, Does.Contain("per hour of service").And.Not.Contain("meets"));
        Assert.That(result.Complete, Is.False);
    }

    [Test]
    public void AShortRepairCostsNoLevel([Range(0, 2)] int model, [Values("frequency(hazard > 0)", "frequency(fail)")] string rate)
    {
        var result = Run(Models[model], life: "3e6 h", repair: "8 h", rate);
        Assert.That((result.Measures[0].SafetyIntegrityLevel, result.Properties[0].Verdict), Is.EqualTo((2, Verdict.Holds)), result.Properties[0].Reason);
        Assert.That(result.Properties[0].Reason, Does.EndWith("meets SIL 2"));
        Assert.That(result.Warnings, Is.Empty);
    }

    [TestCase(250, 0, Verdict.Violated)]
    [TestCase(3e6, 2, Verdict.Holds)]
    public void ARateOverTheShareOfServiceIsOneOverTheLife(double hours, int level, Verdict verdict)
    {
        var result = Run(ThroughAWorkshop, FormattableString.Invariant($"{hours} h"), repair: "1e6 h", "frequency(hazard) / steady(up)");
        Assert.That(1 / hours / 3600, Is.InRange(result.Measures[0].Low, result.Measures[0].High));
        Assert.That((result.Measures[0].SafetyIntegrityLevel, result.Properties[0].Verdict), Is.EqualTo((level, verdict)));
    }

    [Test]
    public void AModelMayCountAllTimeAsService() => Assert.That(
        Run(Direct, life: "250 h", repair: "1e6 h", "frequency(hazard) / steady(true)").Measures[0].Value * 3600, Is.EqualTo(1e-6).Within(5).Percent);

    [Test]
    public void AFrequencyAboveTheLevelsIsJudgedAsItIsWritten() => Assert.That(
        Run(Direct, life: "1 h", repair: "9 h", "frequency(fail)", limit: "0.2").Properties[0].Verdict, Is.EqualTo(Verdict.Holds));

    private StochasticResult Run(string model, string life, string repair, string rate, string limit = "1e-5")
    {
        string text = model.Replace("LIFE", life, StringComparison.Ordinal).Replace("REPAIR", repair, StringComparison.Ordinal)
            + $"\nmeasure rate: {rate}\nproperty tolerable: rate <= {limit} per h";
        return engine == "solve" ? Solved.Of(text) : Simulated.Run(text);
    }
}
