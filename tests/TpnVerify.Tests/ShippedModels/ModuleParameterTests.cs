#nullable enable
using TpnVerify.Text;
using static TpnVerify.Tests.ShippedModels.WholeTrainTests;

namespace TpnVerify.Tests.ShippedModels;

/// <summary>A setting that narrows the search says so, and one under which the model is not sound is refused.</summary>
internal sealed class ModuleParameterTests
{
    private const string Simple = "heavy-haul/simple-supervisor.htpn", Rig = "heavy-haul/rigs/application.htpn";

    [TestCase(Descent, "keepGoing=true", "keepGoing=false", "Only the keen driver was searched")]
    [TestCase(Approach, "supervised=false", "supervised=true", "brakes at most once")]
    [TestCase(Descent, "supervised=false", "supervised=true", "still paces and rounds")]
    [TestCase(Descent, "leastIncrease=40kPa", "leastIncrease=20kPa", "lighter applications were not searched")]
    [TestCase(Descent, "grade=-0.2%", "grade=0%", "on an upgrade is held there")]
    [TestCase(Rig, "length=0m", "length=500m", "Position is not followed")]
    public void ASettingThatNarrowsTheSearchStatesAnAssumption(string model, string narrow, string wide, string assumption)
    {
        Assert.That(CheckedModel.Load(model, narrow).Assumptions, Has.One.Contains(assumption));
        Assert.That(CheckedModel.Load(model, wide).Assumptions, Has.None.Contains(assumption));
    }

    [TestCase(Descent, "speedQuantum=2km/h", "must divide the band")]
    [TestCase(Descent, "speedQuantum=10km/h", "must divide the band")]
    [TestCase(Approach, "speedQuantum=1.5km/h entrySpeed=45km/h", "must divide the band")]
    [TestCase(Simple, "speedQuantum=3km/h", "must divide the limit")]
    [TestCase(Descent, "speedQuantum=0km/h", "quanta must be positive")]
    [TestCase(Approach, "positionQuantum=-5m", "quanta must be positive")]
    [TestCase(Descent, "limit=90km/h", "below topSpeed")]
    [TestCase(Approach, "restriction=-1km/h", "limit cannot be negative")]
    [TestCase(Descent, "entrySpeed=75km/h", "enter within the limit")]
    [TestCase(Descent, "entrySpeed=40.2km/h", "multiple of speedQuantum")]
    [TestCase(Rig, "entrySpeed=87km/h", "from 0 km/h to 85 km/h")]
    [TestCase(Rig, "length=-10m", "length cannot be negative")]
    [TestCase(Descent, "leastIncrease=30kPa", "multiple of 20 kPa")]
    [TestCase(Descent, "segments=2.5", "whole number of segments")]
    [TestCase(Descent, "efficiency=-1%", "cannot push")]
    [TestCase(Descent, "step=0s", "must take time")]
    [TestCase(Descent, "travel=0s", "must take time")]
    [TestCase(Descent, "expectedTravel=-1s", "plans with cannot be negative")]
    [TestCase(Descent, "relay=-1s", "locomotives' delay")]
    [TestCase(Descent, "valveLeast=1s", "up to valveMost")]
    [TestCase(Descent, "recharge=-1s", "recharge time cannot be negative")]
    [TestCase(Approach, "curveRate=0m/s^2", "must fall")]
    public void AnUnsoundSettingIsRefused(string model, string settings, string cause) => Assert.That(
        Assert.Throws<InputException>(() => CheckedModel.Load(model, settings))!.Diagnostics.Select(error => error.Message), Has.Some.Contains(cause));

    // Nothing reads this train's speed in bands.
    [Test]
    public void ATrainOnItsOwnTakesAQuantumThatDoesNotDivideTheBand() =>
        Assert.That(CheckedModel.Of(Rig, "speedQuantum=2km/h segments=3").Failing, Is.Empty);
}
