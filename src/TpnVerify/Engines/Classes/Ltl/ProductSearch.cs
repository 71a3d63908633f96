using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>
/// Looks for a counterexample while the product grows. It grows breadth first, and is searched for accepting cycles each time
/// that it has grown fourfold. So counterexamples are short, and an endless branch of an unbounded net hides none.
/// </summary>
internal static unsafe class ProductSearch
{
    private const int FirstRound = 256, Growth = 4;

    /// <param name="stopAtSink">Whether a path may end, with no loop, where the automaton accepts whatever follows.</param>
    /// <param name="goesOn">Asked after each round that leaves nodes to expand, with the number expanded.</param>
    public static Counterexample? Run(Net net, Product product, bool stopAtSink, Func<int, bool> goesOn)
    {
        var edges = new NativeList<ProductEdge>(product.Heap);
        try
        {
            bool hasFaults = net.Transitions.Any(transition => transition.IsFault);
            int node = 0;
            for (long round = FirstRound; ; round *= Growth)
            {
                for (; node < product.Count && node < round; node++)
                {
                    var moves = product.MovesOf(node);
                    if (stopAtSink && product.IsLost(node))
                    {
                        var steps = product.StepsTo(node);
                        return new Counterexample(steps, null) { LostAfter = steps.Count };
                    }

                    edges.Count = 0;
                    product.AddEdges(node, moves, edges);
                    if (moves.Length > 0 && (edges.Count == 0 || hasFaults) && product.AcceptsStaying(node) && IsDead(net, product, node))
                    {
                        var steps = product.StepsTo(node);
                        return new Counterexample(steps, steps.Count);
                    }
                }

                using var cycles = new AcceptingCycles(product, node);
                if (cycles.Find() is var (entry, loop))
                {
                    var stem = product.StepsTo(entry);
                    return new Counterexample([.. stem, .. loop], stem.Count);
                }

                if (node == product.Count || !goesOn(node))
                {
                    return null;
                }
            }
        }
        finally
        {
            product.Heap.Free(edges.Items);
        }
    }

    /// <summary>A class also lacks successors when it is outside a scope or the model leaves its firings undefined, and then it does not repeat.</summary>
    /// <remarks>A dead class may have successors, by faults.</remarks>
    private static bool IsDead(Net net, Product product, int node) =>
        (product.Graph.EdgesOf(product.ClassOf(node)).IsEmpty && product.Graph.Truncations.AsStop(net) is null)
        || Progress.IsDead(net, product.Graph.MarkingOf(product.ClassOf(node)));
}
