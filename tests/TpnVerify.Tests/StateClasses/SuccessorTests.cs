using TpnVerify.Checking;
using TpnVerify.Engines.Reductions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using TpnVerify.Testing.Oracles;
using TpnVerify.Tests.Checking;

namespace TpnVerify.Tests.StateClasses;

/// <summary>Successors in the cases that random nets seldom have.</summary>
internal sealed unsafe class SuccessorTests
{
    /// <summary>Three equal workers, whose loads outgrow their fields. Sorting may only rename a class, and must keep one of each kind.</summary>
    [TestCase("[1,3]", "[2,2]")]
    [TestCase("", "")]
    public void ASortedClassIsAClassOfTheNet(string start, string stop)
    {
        int[] workers = [0, 1, 2];
        var net = WorkedNet.Load(string.Join("; ", workers.Select(i =>
            $"pl idle{i} (1); start{i} {start} idle{i} -> load{i}*5; stop{i} {stop} load{i}*5 -> done{i}"))).Net;
        using var heap = new NativeHeap(1 << 28);
        var whole = new ClassStore(net, new EngineTuning(), heap);
        var sorted = new ClassStore(net, new EngineTuning(), heap) { Symmetry = SymmetryFinder.Find(net, []) };
        var (all, some) = (Expansion.ClassesOf(whole), Expansion.ClassesOf(sorted));
        Assert.That(some.Select(found => Describe(sorted, found)), Is.SubsetOf(all.Select(found => Describe(whole, found))));
        Assert.That(some, Has.Count.LessThan(all.Count / 2));

        string KindOf(int[] marking) => string.Join(' ', workers.Select(i => (marking[net.FindPlace($"idle{i}").Value], marking[net.FindPlace($"load{i}").Value])).Order());
        var kinds = NaiveExplorer.Explore(net, limit: 1000).Markings.Select(KindOf).Distinct();
        Assert.That(some.Select(sorted.MarkingOf).Select(KindOf).Distinct(), Is.EquivalentTo(kinds));
    }

    /// <summary>The delay is in [2, 3], in [0, 3] after a beat, and then gone. The second class has the smallest numbers but one.</summary>
    [Test]
    public void TheFirstMarkingCanComeBackWithAnotherDelay() =>
        Assert.That(Explorer.Explore(WorkedNet.Load("pl s (1); beat p -> p; slip [2,3] s -> q")).Classes, Is.EqualTo(3));

    /// <summary>A store that is repacked again and again widens all its fields at once.</summary>
    [Test]
    public void MarkingsOutlastAnyNumberOfWidenings()
    {
        using var heap = new NativeHeap(1 << 28);
        var store = new ClassStore(WorkedNet.Load("pl s (499); a s -> q").Net, new EngineTuning(), heap);
        var classes = Expansion.ClassesOf(store);
        for (int widening = 0; widening < 700; widening++)
        {
            store.Widen(new Dictionary<int, int>());
        }

        Assert.That(classes.Select(store.MarkingOf), Is.EqualTo(Enumerable.Range(0, 500).Select(fired => new[] { 1, 499 - fired, fired })));
    }

    /// <summary>Two loops of no duration stop time while they run, and then nothing waits at all.</summary>
    [TestCase("s", 0, Verdict.Holds)]
    [TestCase("s", 70, Verdict.Holds)]
    [TestCase("empty", 70, Verdict.Violated)]
    public void OnlyARunningUrgentTransitionStopsTime(string stopwatch, int before, Verdict expected)
    {
        string idle = string.Concat(Enumerable.Range(0, before).Select(i => $"idle{i} empty other!1 ->; "));
        string net = $"pl s (1); {idle}one [0,0] p {stopwatch}!1 -> p; two [0,0] p {stopwatch}!1 -> p";
        Assert.That(WorkedNet.Check(net, "p lasts at most 1").Properties[0].Verdict, Is.EqualTo(expected));
    }

    private static string Describe(ClassStore store, StateClass found)
    {
        ulong* domain = store.IsTimed ? store.Domains[found.Domain] : null;
        ulong[] words = domain == null ? [] : [.. new Span<ulong>(domain, store.NewDomainRule().WordsFor(*(int*)domain))];
        return $"{OracleGraph.KeyOf(store.MarkingOf(found))}|{string.Join(' ', words)}";
    }
}
