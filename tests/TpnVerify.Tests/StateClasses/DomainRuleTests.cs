using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Tests.StateClasses;

/// <summary>Inclusion and the hull of domains of one marking, against their definitions entry by entry.</summary>
internal sealed unsafe class DomainRuleTests
{
    [TestCase(512, false, false)]
    [TestCase(256, false, false)]
    [TestCase(128, false, true)]
    [TestCase(0, false, false)]
    [TestCase(0, true, false)]
    [TestCase(0, true, true)]
    public void InclusionAndHullGoByEveryEntry(int vectorBits, bool zones, bool observed)
    {
        var observer = observed ? new Observer(new AllOf(new PlaceValue(3), new PlaceValue(1)), new Not(new PlaceValue(7))) : null;
        HashSet<bool> answers = [];
        foreach (var (seed, timers) in new[] { (0, 3), (1, 3), (2, 4), (3, 5), (4, 12) })
        {
            using var heap = new NativeHeap(1 << 28);
            var tuning = new EngineTuning { VectorBits = vectorBits, EmulatesVectors = true, Zones = zones };
            var store = new ClassStore(ClockedNet.Generate(seed, timers), tuning, heap, observer);
            var rule = store.NewDomainRule();
            foreach (var group in Expansion.ClassesOf(store).GroupBy(found => found.Marking, found => found.Domain))
            {
                foreach (var (first, second) in group.SelectMany(_ => group, (first, second) => (first, second)))
                {
                    bool includes = EntriesOf(rule, store.Domains[first]).Zip(EntriesOf(rule, store.Domains[second])).All(pair => pair.First >= pair.Second);
                    Assert.That(rule.Includes(store.Domains[first], store.Domains[second]), Is.EqualTo(includes));
                    AssertHull(rule, store.Domains[first], store.Domains[second]);
                    answers.Add(includes);
                }
            }
        }

        Assert.That(answers, Has.Count.EqualTo(2));
    }

    /// <summary>With an observer, the largest matrix of bytes that can be counted in words is too large.</summary>
    [TestCase(70_000, true, false)]
    [TestCase(131_072, false, false)]
    [TestCase(131_071, false, true)]
    public void ALengthDoesNotWrapAround(int size, bool zones, bool observed)
    {
        using var heap = new NativeHeap(1 << 28);
        var store = new ClassStore(ClockedNet.Generate(0, timers: 0), new EngineTuning { Zones = zones }, heap, observed ? new Observer(null, Constant.False) : null);
        Assert.That(() => store.NewDomainRule().WordsFor(size), Throws.TypeOf<OverflowException>());
    }

    private static void AssertHull(DomainRule rule, ulong* first, ulong* second)
    {
        int words = rule.WordsFor(*(int*)first);
        ulong[] hull = [.. new Span<ulong>(first, words), 0, 0], other = [.. new Span<ulong>(second, words), 1, 1];
        long[] mine = EntriesOf(rule, first), theirs = EntriesOf(rule, second);
        bool merges = rule is not ObservedDomains || (mine[0] == Observer.Idle) == (theirs[0] == Observer.Idle);
        fixed (ulong* enlarged = hull, added = other)
        {
            Assert.That(rule.TryEnlarge(enlarged, added), Is.EqualTo(merges));
            Assert.That(EntriesOf(rule, enlarged).SequenceEqual(merges ? mine.Zip(theirs, Math.Max) : mine) && hull is [.., 0, 0]);
        }
    }

    /// <summary>The observer's bounds, if any, and then the matrix.</summary>
    private static long[] EntriesOf(DomainRule rule, ulong* domain)
    {
        int size = *(int*)domain;
        List<long> entries = rule is ObservedDomains observed ? [.. new Span<long>(observed.BoundsOf(domain), size)] : [];
        entries.AddRange(Enumerable.Range(0, size * size).Select(cell => rule.BoundOf(domain, cell / size, cell % size)));
        return [.. entries];
    }
}
