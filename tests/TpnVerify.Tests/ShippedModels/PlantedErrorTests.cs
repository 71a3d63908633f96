using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.ShippedModels;

/// <summary>Each case spoils one passage in a copy of a model, and names the property that must notice.</summary>
internal sealed class PlantedErrorTests
{
    private const string Supervisor = "heavy-haul/modules/supervisor.htpn";

    [TestCase("noOverspeed", "pull * pull * pipeTime / (2 * brakeGain * own) + ", "", TestName = "ItForgetsThatTheRearBrakesLate")]
    [TestCase("noOverspeed", "else ceil(speed, bandWidth)", "else floor(speed, bandWidth)", TestName = "ItRoundsTheSpeedDown")]
    [TestCase("noAtp", "pull + 0.09 m/s^2", "pull - 0.03 m/s^2", TestName = "ItBrakesTooLightlyForTheGrade")]
    [TestCase("noAtp", "(if mayRelease then 0 kPa else brake)", "0 kPa", TestName = "ItLetsTheDriverReleaseAtAnySpeed")]
    [TestCase("noForbiddenSequence", "brake = 0 and granted = 0", "brake = 0", TestName = "ItGrantsPowerTogetherWithAnApplication")]
    [TestCase("noForbiddenSequence", "brake = 0 and granted = 0", "granted = 0", TestName = "ItGrantsPowerWhileTheRearStillBrakes")]
    [TestCase("noForbiddenSequence", "max(brake, roundedUp,", "max(roundedUp,", TestName = "ItLetsTheDriverEaseOff")]
    [TestCase("noForbiddenSequence", "when isSettled", "when hasRoom", TestName = "ItHearsTheDriverBeforeThePipeHasSettled")]
    [TestCase("keepsMoving", "band + bandWidth + max(0,", "band + 5 * bandWidth + max(0,", TestName = "ItReleasesTooLate")]
    public void OnTheDescent(string property, string right, string wrong) =>
        AssertCaught(WholeTrainTests.Descent, Supervisor, property, right, wrong);

    [Category(Categories.Validation)]
    [TestCase("noOverspeed", "to + distance(v, map[i][3] - speedMargin) >=", "to >=", TestName = "ItBrakesOnlyOnceInTheRestriction")]
    [TestCase("underCurve", "(2 * rate) + distanceMargin", "(2 * rate)", TestName = "ItLeavesOutTheDistanceMargin")]
    [TestCase("withinAuthority", "x + distance(v, 0 km/h) >=", "x + v * lag >=", TestName = "ItLeavesOutTheBrakingDistance")]
    [TestCase("safeStop", "x + distance(v, 0 km/h) >=", "x + 2 * distance(v, 0 km/h) >=", TestName = "ItStopsFarTooEarly")]
    [TestCase("arrives", "let mayRelease = not stopping and", "let mayRelease = brake = 0 and", TestName = "ItNeverReleases")]
    public void OnTheApproach(string property, string right, string wrong) =>
        AssertCaught(WholeTrainTests.Approach, Supervisor, property, right, wrong, "keepGoing=true");

    [TestCase("endsApplied", "fillAuxiliary + fillReserve in", "fillAuxiliary in", TestName = "TheEmergencyReservoirIsNeverFilled")]
    [TestCase("endsApplied", "exhausted + extended -> retracted", "extended -> retracted + fed", TestName = "ACylinderDoesNotStayExtended")]
    [TestCase("finite", "released -> emergency + dump", "released -> released + dump", TestName = "EmergencyRequestsPileUp")]
    public void InTheBrakes(string property, string right, string wrong) => AssertCaught(BrakesTests.File, BrakesTests.File, property, right, wrong);

    [Test]
    public void TheDriversFullApplicationIsLost() =>
        AssertCaught(OverspeedTests.File, OverspeedTests.File, "fullStaysLow", "chose[i] + brake[i]", "chose[i] + brake[1]");

    private static void AssertCaught(string scenario, string spoilt, string property, string right, string wrong, params string[] settings)
    {
        using var folder = new ScratchFolder();
        string nets = Repository.PathOf("nets");
        foreach (string path in Directory.EnumerateFiles(Path.Combine(nets, "heavy-haul"), "*.htpn", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(nets, path), File.ReadAllText(path));
        }

        string[] around = File.ReadAllText(folder.PathOf(spoilt)).Split(right);
        Assert.That(around, Has.Length.EqualTo(2), "The passage occurs once.");
        folder.Write(spoilt, string.Join(wrong, around));

        // With nothing else to decide, not even a scope, the search ends at the violation. The run is then replayed with the scopes.
        var model = ModelLoader.Load(folder.PathOf(scenario), new LoadOptions { Settings = settings });
        var alone = model with { Net = model.Net.WithScopes([]), Properties = [model.Properties.Single(p => p.Name == property)], Measures = [] };
        var result = Checker.Check(alone).Properties.Single();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Violated), result.Reason);
        Assert.That(TraceValidator.Validate(model.Net.WithoutFaults(), result.Trace).BadStep, Is.Null);
    }
}
