#nullable enable
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Tests.Language.Elaboration;

namespace TpnVerify.Tests.ShippedModels;

/// <summary>Wherever a built-in module stops following the train, a claim with no companion property is unknown.</summary>
internal sealed class ModuleScopeTests : HtpnFixture
{
    // A short train with no supervisor. Each case adds the commands that take it out of one scope.
    private const string Train = """
        import "@tpnverify/heavy-haul/train.htpn"
        param grade = 0 %, length = 0 m, entry = 30 km/h, efficiency = 100 %, relay = 0.5 s, valve = 0.2 s, travel = 2 s, gap = 20 s
        place stepped, order, first = 1, second
        var brake: 0 kPa .. 200 kPa step 20 kPa = 0 kPa
        var power: 0..1 = 0
        instance train = Train(stepped, order, brake, power, [[0 m, grade, 60 km/h, true]], length, entry, 2, efficiency,
          travel, relay, valve, valve, 10 s, 4 s, 1 km/h, 20 m)
        transition take: stepped -> nothing immediately
        property claim: never first and second
        measure top: highest(train.speed)

        """;

    private const string Apply = "transition apply: first -> order + second after 1 s do brake = 160 kPa\n";
    private const string Increase = Apply + "transition increase: second -> order after gap do brake = 200 kPa\n";

    [TestCase("train.motion.speedRange", Apply, "grade=2.4%", "grade=0.5%")]
    [TestCase("train.motion.onLine", Apply, "length=150m", "length=900m")]
    [TestCase("train.motion.forwards", Apply, "grade=-1.5% efficiency=50%", "grade=-1.5% efficiency=60%")]
    [TestCase("train.oneSignal", Increase, "gap=1s", "gap=3s")]
    [TestCase("train.oneSignal", Increase, "gap=3s valve=4s", "gap=5s valve=4s")]
    [TestCase("train.locomotive.oneOrder", Increase, "gap=3s relay=4s", "gap=5s relay=4s")]
    public void OnlyARunThatLeavesTheScopeWithholdsTheProof(string scope, string commands, string outside, string inside)
    {
        AssertLeaves(scope, Load(Train + commands, outside.Split(' ')));
        AssertAllHold(Load(Train + commands, inside.Split(' ')));
    }

    [TestCase("transition pull: second -> nothing after gap do power = 1")]
    [TestCase("transition ease: second -> order after gap do brake = 60 kPa")]
    public void ATrainThatMayHavePartedIsNotFollowed(string command) => AssertLeaves("train.motion.whole", Load(Train + Apply + command));

    [Test]
    public void ASegmentOnItsOwnHasTheScopeOfThePipe() => AssertLeaves("segment.oneSignal", Load("""
        import "@tpnverify/heavy-haul/brake-segment.htpn"
        place front = 1, rear, late = 1
        var upstream: 0 kPa .. 200 kPa step 20 kPa = 100 kPa
        var pipe: 0 kPa .. 200 kPa step 20 kPa, force[1..3]: 0 kPa .. 200 kPa step 20 kPa
        instance segment = BrakeSegment(front, rear, upstream, pipe, force[1], force[2], force[3], 5 s, 0 s, 0 s, 9 s, isLast = true)
        transition again: late -> front after 1 s
        property claim: never rear
        """));

    // On 1.8 % the train gains 0.18 m/s², so it passes 85 km/h within 1.4 km and the authority 2.6 km later.
    [Test]
    public void ATrainWithNoBrakesIsNotProvedToKeepItsAuthority()
    {
        var model = Load(Supervised("train.speed", "4 km", "1.8 %", "0 %") + "property claim: always train.position <= 4 km");
        AssertLeaves("train.motion.speedRange", model);
    }

    [Test]
    public void ASpeedometerThatShiftsTheQuantaAcrossABandIsNotFollowed()
    {
        const string Claim = "property claim: never train.overspeed";
        AssertLeaves("supervisor.oneBand", Load(Supervised("train.speed - 0.4 km/h", "0 m", "0.4 %", "100 %") + Claim));
        AssertAllHold(Load(Supervised("train.speed + 2 km/h", "0 m", "0.4 %", "100 %") + Claim));
    }

    // In the step from 50 m to 108 m the train passes 42 km/h before the restriction begins, at 100 m.
    [Test]
    public void TheBrakingCurveSeesASpeedThatIsTooHighJustBeforeARestriction()
    {
        var check = CheckedModel.Of(Load("""
            import "@tpnverify/heavy-haul/braking-curve.htpn"
            var speed: 0 km/h .. 90 km/h step 1 km/h = 40 km/h
            var position: 0 m .. 200 m step 2 m = 50 m
            transition move: nothing -> nothing after 5 s when position = 50 m do speed = 43 km/h; position = 108 m
            const line = [[0 m, 2 %, 70 km/h, false], [100 m, 2 %, 40 km/h, false]]
            instance curve = BrakingCurve(speed, position, line, 9 km, 0.2 m/s^2, 5 s)
            property underCurve: always speed <= curve.permitted
            """));
        Assert.That(check.Failing, Is.EqualTo(new[] { "underCurve" }));
    }

    private static string Supervised(string reading, string authority, string grade, string efficiency) => $"""
        import "@tpnverify/heavy-haul/driver.htpn"
        import "@tpnverify/heavy-haul/supervisor.htpn"
        import "@tpnverify/heavy-haul/train.htpn"
        const line = [[0 m, {grade}, 60 km/h, true]]
        instance driver = Driver(true)
        instance supervisor = Supervisor(driver.asked, driver.answered, driver.wantedBrake, driver.wantedPower, {reading}, train.position,
          train.hasRoom, train.isSettled, train.isCharged, line, {authority}, true, 5 s, 10 s, 20 s, 5 km/h, 300 m, 100 kPa)
        instance train = Train(supervisor.cycle, supervisor.order, supervisor.brake, supervisor.power, line, {authority}, 30 km/h,
          2, {efficiency}, 5 s, 0 s, 0 s, 0 s, 20 s, 5 s, 1 km/h, 50 m)

        """;

    private static void AssertLeaves(string scope, Model model)
    {
        var check = CheckedModel.Of(model);
        Assert.That(check.ScopesLeft, Is.EqualTo(new[] { scope }));
        Assert.That(check.Property("claim").Verdict, Is.EqualTo(Verdict.Unknown));
        Assert.That(check.Result.Measures.Where(measure => measure.IsKnown), Is.Empty);
    }
}
