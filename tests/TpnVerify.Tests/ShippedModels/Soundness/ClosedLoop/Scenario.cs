#nullable enable
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>A value for every parameter of the heavy-haul modules, in the units of <see cref="Conditions"/>.</summary>
internal sealed record Scenario(Conditions Train)
{
    /// <summary>Zero means none.</summary>
    public int Authority { get; init; }

    public bool IsSupervised { get; init; } = true;

    public bool KeepGoing { get; init; }

    public bool BrakesOnce { get; init; }

    // What the supervisor plans with, which need not be the truth.
    public IReadOnlyList<Section> Map { get; init; } = Train.Line;

    public int PlannedStep { get; init; } = Train.Step;

    public int PipeTime { get; init; } = Train.Segments * Train.Travel;

    public int PlannedRecharge { get; init; } = Train.Recharge;

    public double SpeedMargin { get; init; }

    public int DistanceMargin { get; init; }

    public int LeastIncrease { get; init; } = 20;

    public int AtpReaction { get; init; }

    /// <summary>In m/s².</summary>
    public double CurveRate { get; init; } = 0.1;

    /// <summary>Whether to measure times too, each of which takes a search of its own.</summary>
    public bool MeasuresTimes { get; init; }

    /// <summary>Whether it was given a value that the modules must refuse.</summary>
    public bool IsSpoilt { get; init; }

    public bool MustBeRefused => IsSpoilt || 5m % (decimal)Train.SpeedQuantum != 0 || (Authority > 0 && Train.Length == 0);

    /// <summary>The model, for a file beside the folder "modules".</summary>
    public string Text => Instances + Claims + (Authority > 0 ? ClaimsOfPosition : "") + (MeasuresTimes ? Times : "");

    private static string Claims => """
        property noOverspeed: never train.overspeed
        property noAtp: never atp.mustAct
        property noForbiddenSequence: never train.forbiddenSequence
        property safeStop: always train.isAtRest and (supervisor.stopping or supervisor.slowing) implies train.track.isLowerRisk
        property neverSlows: never supervisor.slowing
        measure top: highest(train.speed)
        measure low: lowest(if driver.keen then train.surelyReached else topSpeed)
        measure hardest: highest(supervisor.brake)

        """;

    private static string Times => """
        measure firstBrake: earliest(supervisor.brake > 0)
        measure keenBrake: latest(driver.free or supervisor.brake > 0)
        measure keenRest: latest(driver.free or train.isAtRest)

        """;

    private string Instances => Invariant($"""
        import "modules/driver.htpn"
        import "modules/supervisor.htpn"
        import "modules/train.htpn"
        import "modules/atp.htpn"
        import "modules/braking-curve.htpn"
        const line = {Rows(Train.Line)}
        const map = {Rows(Map)}
        const authority = {Authority} m
        instance driver = Driver({Word(KeepGoing)}, {Word(BrakesOnce)})
        instance supervisor = Supervisor(driver.asked, driver.answered, driver.wantedBrake, driver.wantedPower,
          train.speed, train.position, train.hasRoom, train.isSettled, train.isCharged, map, authority, enabled = {Word(IsSupervised)},
          step = {PlannedStep} ms, pipeTime = {PipeTime} ms, recharge = {PlannedRecharge} ms, speedMargin = {SpeedMargin} km/h,
          distanceMargin = {DistanceMargin} m, leastIncrease = {LeastIncrease} kPa)
        instance train = Train(supervisor.cycle, supervisor.order, supervisor.brake, supervisor.power, line, length = {Train.Length} m,
          entrySpeed = {Train.EntrySpeed} km/h, segments = {Train.Segments}, efficiency = {Train.Efficiency} %, travel = {Train.Travel} ms,
          relay = {Train.Relay} ms, valveLeast = {Train.ValveLeast} ms, valveMost = {Train.ValveMost} ms, recharge = {Train.Recharge} ms,
          step = {Train.Step} ms, speedQuantum = {Train.SpeedQuantum} km/h, positionQuantum = {Train.PositionQuantum} m)
        instance atp = Atp(train.speed, train.position, train.track.limit, authority, {AtpReaction} ms)

        """);

    private string ClaimsOfPosition => Invariant($"""
        instance curve = BrakingCurve(train.speed, train.position, line, authority, {CurveRate} m/s^2, {Train.Step} ms)
        property underCurve: always train.speed <= curve.permitted
        property withinAuthority: always train.position <= authority
        measure far: highest(train.position)

        """);

    private static string Word(bool value) => value ? "true" : "false";

    private static string Rows(IEnumerable<Section> line) =>
        $"[{string.Join(", ", line.Select(row => Invariant($"[{row.Start} m, {row.Grade} %, {row.Limit} km/h, {Word(row.IsLowerRisk)}]")))}]";
}
