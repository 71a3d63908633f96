namespace TpnVerify.Structure;

/// <summary>A directed graph whose nodes are numbered from 0, read where it is stored.</summary>
internal interface IFlatGraph<TEdge>
{
    ReadOnlySpan<TEdge> EdgesOf(int node);

    /// <summary>Whether an edge out of a node is part of the graph.</summary>
    bool Follows(int node, in TEdge edge);

    int TargetOf(in TEdge edge);
}

/// <summary>
/// Strongly connected components, by Pearce's one-array form of Tarjan's method (IPL 116(1), 2016), without recursion.
/// It serves class graphs and Markov chains, for whose millions of nodes a general graph library needs too much memory.
/// </summary>
internal static class StrongComponents
{
    private const int Unvisited = 0;

    /// <summary>Numbers the components so that edges lead only to the same or to lower numbers, and counts them.</summary>
    /// <param name="components">A zero for each node, which is replaced by the number of its component.</param>
    /// <param name="members">Receives the nodes, component by component.</param>
    public static int Find<TGraph, TEdge>(TGraph graph, int[] components, List<int>? members = null)
        where TGraph : struct, IFlatGraph<TEdge>
    {
        // An open node's rank is the earliest entry that it is known to reach. Finished components count down from the top.
        int[] ranks = components;
        var calls = new Stack<(int Node, int NextEdge, int Entry)>();
        var waiting = new Stack<int>();
        int entered = 0, count = 0;
        for (int root = 0; root < ranks.Length; root++)
        {
            if (ranks[root] == Unvisited)
            {
                ranks[root] = ++entered;
                calls.Push((root, 0, entered));
            }

            while (calls.TryPop(out var call))
            {
                int child = NextUnvisited<TGraph, TEdge>(graph, ranks, call.Node, ref call.NextEdge);
                if (child >= 0)
                {
                    ranks[child] = ++entered;
                    calls.Push(call);
                    calls.Push((child, 0, entered));
                    continue;
                }

                waiting.Push(call.Node);
                if (ranks[call.Node] == call.Entry)
                {
                    while (waiting.TryPeek(out int member) && ranks[member] >= call.Entry)
                    {
                        ranks[waiting.Pop()] = int.MaxValue - count;
                        members?.Add(member);
                    }

                    count++;
                }
            }
        }

        for (int node = 0; node < ranks.Length; node++)
        {
            components[node] = int.MaxValue - ranks[node];
        }

        return count;
    }

    /// <summary>Lowers a node's rank along its edges, as far as the first that leads to an unvisited node. Returns that, or -1.</summary>
    private static int NextUnvisited<TGraph, TEdge>(TGraph graph, int[] ranks, int node, ref int next)
        where TGraph : struct, IFlatGraph<TEdge>
    {
        var edges = graph.EdgesOf(node);
        for (; next < edges.Length; next++)
        {
            if (!graph.Follows(node, edges[next]))
            {
                continue;
            }

            int target = graph.TargetOf(edges[next]);
            if (ranks[target] == Unvisited)
            {
                return target;
            }

            ranks[node] = Math.Min(ranks[node], ranks[target]);
        }

        return -1;
    }
}
