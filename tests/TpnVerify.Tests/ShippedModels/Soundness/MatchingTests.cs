using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Testing;

namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>Every solution of the equation of motion that is tried is matched by a run of the Train module.</summary>
internal sealed class MatchingTests
{
    private const string Rig = "rigs/commands.htpn";

    private static readonly Conditions Line = new() { Length = 4000, SpeedQuantum = 1 };

    private static readonly Conditions Fine = Line with { SpeedQuantum = 0.25, PositionQuantum = 5, Grades = (1, -1, 2) };

    private static readonly Conditions[] Trains =
    [
        new(),
        new() { Grades = (0, 0, 0), Efficiency = 70 },
        new() { Grades = (2, 0, 0), EntrySpeed = 10, Efficiency = 120, SpeedQuantum = 0.1 },
        new() { Grades = (-0.5, 0, 0), Relay = 0, ValveLeast = 0, ValveMost = 0, SpeedQuantum = 0.1 },
        Line,
        Line with { Grades = (0.3, 0, -0.1), EntrySpeed = 50, Efficiency = 85 },
        Line with { Grades = (-1, 2, 0.5), EntrySpeed = 70, Efficiency = 50, Travel = 7000 },
        Line with { Segments = 2, EntrySpeed = 0, ValveMost = 3000, SpeedQuantum = 5, PositionQuantum = 100 },
        Line with { HasFaults = true, Grades = (0.5, 1, 0) },
        new() { HasFaults = true, Grades = (1, 0, 0), SpeedQuantum = 0.1 },
        Fine,
        Fine with { Segments = 4, Step = 2500, Travel = 3000, PositionQuantum = 2, EntrySpeed = 20 },
    ];

    [Test]
    public void HundredsOfJourneysAreMatched() => AssertMatched(firstSeed: 0, each: 30);

    [Test]
    [Category(Categories.Validation)]
    public void ThousandsOfJourneysAreMatched() => AssertMatched(firstSeed: 1000, each: 200);

    [TestCase("motion", "ceil(speed + mostChange,", "floor(speed + mostChange + speedQuantum / 2,", TestName = "SpeedRoundedToNearestFails")]
    [TestCase("motion", "floor(speed + leastChange,", "ceil(speed + leastChange,", TestName = "SpeedOnlyRoundedUpFails")]
    [TestCase("motion", "ceil(position + max(", "floor(position + positionQuantum / 2 + max(", TestName = "PositionRoundedToNearestFails")]
    [TestCase("motion", "speed - speedQuantum + leastChange / 2", "speed + leastChange / 2", TestName = "TakingTheSpeedAsExactFails")]
    [TestCase("motion", "gain * leastForce", "gain * force", TestName = "ForgettingTheLeastBrakingFails")]
    [TestCase("motion", "gain * mostForce", "gain * force", TestName = "ForgettingTheMostBrakingFails")]
    [TestCase("motion", "speed = nextSpeed", "speed = slowest", TestName = "ReadingTheGradeAfterMovingFails")]
    [TestCase("train", "ahead = reach", "ahead = 0 m", TestName = "NotLookingAheadFails")]
    [TestCase("train", "behind = reach + positionQuantum", "behind = 0 m", TestName = "NotLookingBehindFails")]
    public void AnUnsoundTwinFails(string module, string sound, string unsound)
    {
        using var folder = new ScratchFolder();
        ModuleCopies.Write(folder, (name, text) => name == module ? ModuleCopies.Replace(text, sound, unsound) : text);
        var twin = Load(folder.Write(Rig, File.ReadAllText(Repository.PathOf("nets/heavy-haul/" + Rig))), Fine);
        int seed = Enumerable.Range(0, 100).FirstOrDefault(seed => MatchedRun.FindMismatch(twin, Fine, seed, new Tally()) is not null, -1);
        Assert.That(seed, Is.Not.Negative, "The twin matched every journey.");
        Assert.That(MatchedRun.FindMismatch(Load(Repository.PathOf("nets/heavy-haul/" + Rig), Fine), Fine, seed, new Tally()), Is.Null);
    }

    private static void AssertMatched(int firstSeed, int each)
    {
        var tally = new Tally();
        foreach (var (index, conditions) in Trains.Index())
        {
            var model = Load(Repository.PathOf("nets/heavy-haul/" + Rig), conditions);
            Assert.That(Mismatches(model, conditions, firstSeed + (index * each), each, tally), Is.Empty, conditions.ToString());
        }

        tally.AssertEachAtLeast(each, "application", "increase", "release", "quick re-application", "power", "change of grade", "stop",
            "start from rest", "peak between steps");
    }

    private static IEnumerable<string> Mismatches(Model model, Conditions conditions, int firstSeed, int count, Tally tally) =>
        Enumerable.Range(firstSeed, count).Select(seed => MatchedRun.FindMismatch(model, conditions, seed, tally)).OfType<string>();

    private static Model Load(string path, Conditions conditions) => ModelLoader.Load(path, new LoadOptions { Settings = conditions.Settings });
}
