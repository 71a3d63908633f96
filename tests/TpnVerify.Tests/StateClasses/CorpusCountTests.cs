using TpnVerify.Formats;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.StateClasses;

internal sealed class CorpusCountTests
{
    private const long Large = 100_000, Giant = 1_000_000;

    [TestCaseSource(nameof(Rows), [0L, Large])]
    public void SmallNetsGiveTheListedCounts(CorpusRow row) => AssertCounts(row);

    [TestCaseSource(nameof(Rows), [Large, Giant]), Category(Categories.Validation)]
    public void LargeNetsGiveTheListedCounts(CorpusRow row) => AssertCounts(row);

    [TestCaseSource(nameof(Rows), [Giant, long.MaxValue]), Category(Categories.Release)]
    public void GiantNetsGiveTheListedCounts(CorpusRow row) => AssertCounts(row);

    [TestCaseSource(nameof(Rows), [0L, 4000L])]
    public void TheNaiveExplorerGivesTheListedCountsToo(CorpusRow row)
    {
        var graph = NaiveExplorer.Explore(NetReader.Read(row.Path).Net, limit: 4000);
        long?[] counts = [graph.States.Count, graph.Edges.Count, graph.Markings.Count()];
        Assert.That(counts, Is.EqualTo(new[] { row.Classes, row.Edges, row.Markings }));
    }

    private static IEnumerable<CorpusRow> Rows(long fewestClasses, long tooManyClasses)
    {
        bool Wanted(CorpusRow row) => row.Outcome == "complete" && row.Classes >= fewestClasses && row.Classes < tooManyClasses;
        return Corpus.Rows("tina", Wanted).Concat(Corpus.Rows("romeo", Wanted)).Concat(Corpus.Rows("mcc", Wanted));
    }

    private static void AssertCounts(CorpusRow row)
    {
        var result = Explorer.Explore(NetReader.Read(row.Path));
        Assert.That(result.Stop, Is.Null);
        Assert.That(
            new long?[] { result.Places, result.Transitions, result.Classes, result.Edges, result.Markings, result.DeadMarkings },
            Is.EqualTo(new[] { row.Places, row.Transitions, row.Classes, row.Edges, row.Markings, row.DeadMarkings }));
    }
}
