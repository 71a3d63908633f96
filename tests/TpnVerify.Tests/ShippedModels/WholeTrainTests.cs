using TpnVerify.Checking;
using TpnVerify.Testing;

namespace TpnVerify.Tests.ShippedModels;

internal sealed class WholeTrainTests
{
    public const string Descent = "heavy-haul/supervisor.htpn", Approach = "heavy-haul/authority.htpn";

    private static readonly string[] Hazards = ["noOverspeed", "noAtp", "noForbiddenSequence"];

    // The approach takes a CPU minute, and is proved once, by nets/suite.json.
    [Test]
    public void TheDescentIsSafeAndUseful()
    {
        var check = CheckedModel.Of(Descent);
        Assert.That(check.Result.Properties.Select(property => property.Name), Is.EqualTo(Hazards.Concat(["keepsMoving", "intervenes", "releases", "ranges"])));
        Assert.That(check.Failing, Is.Empty);
        Assert.That(check.Model.Warnings, Is.Empty);
    }

    [Test]
    public void TheApproachLoadsWithoutWarnings() => Assert.That(CheckedModel.Load(Approach).Warnings, Is.Empty);

    [Test, Category(Categories.Validation)]
    public void UnsupervisedTheDescentMeetsEveryHazard() =>
        Assert.That(Check(Descent, "supervised=false").WithVerdict(Verdict.Violated), Is.EqualTo(Hazards));

    [Test, Category(Categories.Validation)]
    public void UnsupervisedTheApproachMeetsEveryHazard() => Assert.That(
        Check(Approach, "supervised=false").WithVerdict(Verdict.Violated), Is.EqualTo(Hazards.Concat(["underCurve", "withinAuthority"])));

    // Half of full service is 0.125 m/s², against the grade's 0.147 m/s², so the true speed has no bound.
    [Test]
    public void AtHalfEfficiencyTheBrakesCannotHoldTheGradeAndNoSpeedIsTheHighest()
    {
        var check = Check(Descent, "efficiency=50%");
        Assert.That(check.WithVerdict(Verdict.Violated), Is.EqualTo(new[] { "noOverspeed", "noAtp" }));
        Assert.That(check.WithVerdict(Verdict.Holds), Is.EqualTo(new[] { "intervenes" }), "One run shows it.");
        Assert.That(check.ScopesLeft, Is.EqualTo(new[] { "train.motion.speedRange" }));
        Assert.That(check.Result.Measures.Select(measure => measure.IsKnown), Is.EqualTo(new[] { false, false }));
    }

    [Test]
    public void ThePapersSimpleSupervisorPasses80InEveryRun()
    {
        var check = CheckedModel.Of("heavy-haul/simple-supervisor.htpn");
        Assert.That(check.Failing, Is.EqualTo(new[] { "staysBelow80" }));
        Assert.That(check.Property("passes80").Verdict, Is.EqualTo(Verdict.Holds));
    }

    private static CheckedModel Check(string path, string settings) => CheckedModel.Of(CheckedModel.Load(path, settings));
}
