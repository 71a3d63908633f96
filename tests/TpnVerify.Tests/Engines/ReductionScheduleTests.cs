using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.StateClasses;

namespace TpnVerify.Tests.Engines;

/// <summary>The thresholds that docs/reductions.md gives.</summary>
internal sealed class ReductionScheduleTests
{
    private static ReductionSchedule Usual => new(new EngineTuning(), 100);

    [TestCase(19_999, 1, null)]
    [TestCase(20_000, 10_000, 81_000)]
    [TestCase(20_000, 10_001, null)]
    public void HullsNeedALargeSearchWithTwoClassesForEachMarking(int classes, int markings, int? most) =>
        Assert.That(Usual.ClassesForHulls(new SearchStatus(classes, markings)), Is.EqualTo(most));

    [Test]
    public void NothingIsTriedBesideASearchThatIsOver()
    {
        var over = new SearchStatus(1_000_000, 1) { IsOver = true };
        Assert.That((Usual.ClassesForHulls(over), Usual.TakeExtremeRuns(over)), Is.EqualTo(((long?)null, false)));
    }

    [TestCase(true, 79_999, false)]
    [TestCase(true, 80_000, true)]
    [TestCase(false, 1_000_000_000, false)]
    public void OnlyHullsThatRanOutOfRoomAreTriedAgain(bool outgrew, int classes, bool isDue)
    {
        var schedule = Usual;
        schedule.NoteHulls(new SearchStatus(20_000, 1), outgrew);
        Assert.That(schedule.ClassesForHulls(new SearchStatus(classes, 1)) is not null, Is.EqualTo(isDue));
    }

    [TestCase(100, 200_000)]
    [TestCase(399, 200_000)]
    [TestCase(400, 100_000)]
    [TestCase(100_000, 20_000)]
    public void ExtremeRunsAreTriedOnceAndSoonerInALargeNet(int transitions, int due)
    {
        var schedule = new ReductionSchedule(new EngineTuning(), transitions);
        int[] classes = [due - 1, due, due + 1, due + 2];
        Assert.That(classes.Select(count => schedule.TakeExtremeRuns(new SearchStatus(count, 1))), Is.EqualTo([false, true, false, false]));
    }

    [Test]
    public void AProbeIsASixteenthAndGrowsFourfold()
    {
        var schedule = Usual;
        long[] sorted = [639_999, 640_000, 2_559_999, 2_560_000];
        Assert.That(sorted.Select(schedule.ClassesForProbe), Is.EqualTo(new long?[] { null, 40_000, null, 160_000 }));
    }

    [Test]
    public void AProbeHasALeastSize()
    {
        var schedule = new ReductionSchedule(new EngineTuning { ClassesBeforeReductions = 0 }, 1);
        Assert.That((schedule.ClassesForProbe(4095), schedule.ClassesForProbe(4096)), Is.EqualTo(((long?)null, (long?)256)));
    }
}
