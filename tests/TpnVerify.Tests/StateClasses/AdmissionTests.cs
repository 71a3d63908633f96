using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;
using TpnVerify.Testing.Oracles;
using TpnVerify.Tests.Checking;

namespace TpnVerify.Tests.StateClasses;

internal sealed class AdmissionTests
{
    /// <summary>Timers whose periods share no divisor give each marking many domains, of which few contain another.</summary>
    [TestCase("pl q (1); pl s (1); a [2,2] p -> p; b [3,3] q -> r; c [4,4] r -> q; d [5,5] s -> s")]
    [TestCase("pl q (1); pl s (1); a [3,3] p -> p; b [3,4] q -> r; c [4,4] r -> q; d [5,5] s -> s")]
    [TestCase("pl s (1); a p -> q; b q -> r; c s -> u")]
    public void InclusionKeepsTheMaximalClassesOfTheNaiveGraph(string lines)
    {
        var net = WorkedNet.Load(lines).Net;
        var scale = new TimeScale(net);
        var all = NaiveExplorer.Explore(net, limit: 2000).States.Select(state =>
            (Marking: OracleGraph.KeyOf(state.Marking), Bounds: Entries(scale.HasClocks ? state.Enabled.Length + 1 : 1, (i, j) => state.Domain[i, j]))).ToList();
        var expected = all.Where(inner => !all.Exists(outer => outer.Bounds != inner.Bounds && outer.Marking == inner.Marking
            && !outer.Bounds.Zip(inner.Bounds).Any(pair => pair.First.IsTighterThan(pair.Second))));

        using var search = ClassSearch.Run(net, new SearchGoal { Inclusion = true }, new Budget(new AnalysisOptions { Threads = 1, MaxClasses = 2000 }));
        var maximal = search.Maximal();
        var markings = maximal.Markings().Select(found => (found.Parent, found.Changes, Tokens: found.Cursor.Marking.ToArray(), found.Domains)).ToList();
        NaiveBound Decode(long bound) => new(true, scale.TimeOf(bound), TimeScale.IsStrict(bound));
        var actual = markings.SelectMany(found => found.Domains, (found, domain) =>
            Describe((OracleGraph.KeyOf(found.Tokens), Entries(maximal.SizeOf(domain), (i, j) => Decode(maximal.BoundOf(domain, i, j))))));
        Assert.That(actual.Order(), Is.EqualTo(expected.Select(Describe).Order()));
        Assert.That(markings.Select(found => found.Parent is null), Is.EqualTo(markings.Select((_, position) => position == 0)));
        foreach (var found in markings)
        {
            int[] before = markings[found.Parent ?? 0].Tokens;
            Assert.That(found.Changes, Is.EqualTo(found.Tokens.Index().Where(place => place.Item != before[place.Index])));
        }
    }

    /// <summary>Two threads at one marking's list of domains could lose some.</summary>
    [Test]
    public void OneThreadAdmitsAllTheClassesOfAMarking()
    {
        using var heap = new NativeHeap(1 << 28);
        var admission = new AdmitMaximal(new ClassStore(WorkedNet.Load("a [1,2] p -> q").Net, new EngineTuning(), heap), partitions: 8);
        Assert.That(Enumerable.Range(0, 100).Select(domain => admission.PartitionOf(new StateClass(7, (uint)domain))).Distinct().ToList(), Has.Count.EqualTo(1));
    }

    private static NaiveBound[] Entries(int size, Func<int, int, NaiveBound> boundOf) => [.. Enumerable.Range(0, size * size).Select(cell => boundOf(cell / size, cell % size))];

    private static string Describe((string Marking, NaiveBound[] Bounds) found) => $"{found.Marking}|{string.Join(' ', found.Bounds)}";
}
