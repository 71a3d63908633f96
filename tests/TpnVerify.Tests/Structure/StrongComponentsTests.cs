using QuikGraph;
using QuikGraph.Algorithms;
using TpnVerify.Structure;

namespace TpnVerify.Tests.Structure;

internal sealed class StrongComponentsTests
{
    [Test]
    public void RandomGraphsHaveQuikGraphsComponentsInReverseTopologicalOrder()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            int size = random.Next(1, 16);
            int[] nodes = [.. Enumerable.Range(0, size)];
            int[][] targets = Array.ConvertAll(nodes, _ => Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(-2, size)).ToArray());
            var reference = new AdjacencyGraph<int, Edge<int>>();
            reference.AddVertexRange(nodes);
            reference.AddEdgeRange(from node in nodes from target in targets[node] where target >= 0 select new Edge<int>(node, target));
            var expected = new Dictionary<int, int>();
            int expectedCount = reference.StronglyConnectedComponents(expected);

            int[] components = new int[size];
            List<int> members = [];
            int count = StrongComponents.Find<Rows, int>(new Rows(targets), components, members);

            Assert.That(count, Is.EqualTo(expectedCount));
            Assert.That(components.Distinct().Order(), Is.EqualTo(Enumerable.Range(0, count)));
            Assert.That(nodes.DistinctBy(node => (components[node], expected[node])).Count(), Is.EqualTo(count));
            Assert.That(reference.Edges.Where(edge => components[edge.Target] > components[edge.Source]), Is.Empty);
            Assert.That(members.Order(), Is.EqualTo(nodes));
            Assert.That(members.Select(member => components[member]), Is.Ordered);
        }
    }

    [Test]
    public void ALongCycleIsOneComponentAndNeedsNoDeepStack()
    {
        const int Size = 200_000;
        int[][] targets = [.. Enumerable.Range(0, Size).Select(node => new[] { (node + 1) % Size })];
        Assert.That(StrongComponents.Find<Rows, int>(new Rows(targets), new int[Size]), Is.EqualTo(1));
    }

    /// <summary>A negative target stands for an edge that is not followed.</summary>
    private readonly struct Rows(int[][] targets) : IFlatGraph<int>
    {
        public ReadOnlySpan<int> EdgesOf(int node) => targets[node];

        public bool Follows(int node, in int edge) => edge >= 0;

        public int TargetOf(in int edge) => edge;
    }
}
