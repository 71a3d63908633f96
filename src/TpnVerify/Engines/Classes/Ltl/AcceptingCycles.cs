using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>
/// Couvreur's emptiness check (FM 1999), without recursion, on the first nodes of a product: it merges the roots of strongly
/// connected components as cycles close, and keeps for each root the goals that all edges inside it postpone.
/// </summary>
/// <param name="size">Only nodes below this are searched. All of them have been expanded.</param>
internal sealed unsafe class AcceptingCycles(Product product, int size) : IDisposable
{
    /// <summary>No move postpones this, since a formula has fewer goals than a word has bits.</summary>
    private const ulong NoCycle = ulong.MaxValue;

    /// <summary>0 before a node's visit, then its place among the open nodes from 1, then the complement of its component's least node.</summary>
    private readonly NativeList<int> _rank = new(product.Heap);
    private readonly NativeList<int> _open = new(product.Heap);
    private readonly NativeList<Root> _roots = new(product.Heap);
    private readonly NativeList<Call> _calls = new(product.Heap);
    private readonly NativeList<ProductEdge> _edges = new(product.Heap);

    /// <summary>The least node of any accepting component, and a short accepting cycle from it; null if there is none.</summary>
    public (int Entry, List<ClassStep> Loop)? Find()
    {
        _rank.ExtendTo(size);
        int entry = int.MaxValue;
        for (Enter(0, NoCycle); _calls.Count > 0;)
        {
            var call = _calls.Items[_calls.Count - 1];
            if (_edges.Count > call.FirstEdge)
            {
                Follow(_edges.Items[--_edges.Count]);
                continue;
            }

            _calls.Count--;
            if (_roots.Items[_roots.Count - 1].Rank == _rank.Items[call.Node])
            {
                var root = _roots.Items[--_roots.Count];
                int least = Close(root.Rank);
                entry = root.Postponed == 0 ? Math.Min(entry, least) : entry;
            }
        }

        return entry == int.MaxValue ? null : (entry, LoopFrom(entry));
    }

    public void Dispose()
    {
        product.Heap.Free(_rank.Items);
        product.Heap.Free(_open.Items);
        product.Heap.Free(_roots.Items);
        product.Heap.Free(_calls.Items);
        product.Heap.Free(_edges.Items);
    }

    private void Enter(int node, ulong postponed)
    {
        *_open.Add() = node;
        _rank.Items[node] = _open.Count;
        *_roots.Add() = new Root(_open.Count, postponed, NoCycle);
        *_calls.Add() = new Call(node, _edges.Count);
        int kept = _edges.Count;
        product.AddEdges(node, product.MovesOf(node), _edges);

        // Only edges to unvisited nodes wait on the stack, which can get as deep as the product is large.
        for (int index = kept; index < _edges.Count; index++)
        {
            var edge = _edges.Items[index];
            if (edge.Target < size && _rank.Items[edge.Target] == 0)
            {
                _edges.Items[kept++] = edge;
            }
            else if (edge.Target < size)
            {
                Follow(edge);
            }
        }

        _edges.Count = kept;
    }

    private void Follow(ProductEdge edge)
    {
        int rank = _rank.Items[edge.Target];
        if (rank == 0)
        {
            Enter(edge.Target, edge.Postponed);
        }
        else if (rank > 0)
        {
            ulong postponed = edge.Postponed;
            var top = _roots.Items + _roots.Count - 1;
            for (; top->Rank > rank; top--, _roots.Count--)
            {
                postponed &= top->Postponed & top->PostponedOnEntry;
            }

            top->Postponed &= postponed;
        }
    }

    private int Close(int rank)
    {
        var members = new ReadOnlySpan<int>(_open.Items + rank - 1, _open.Count - rank + 1);
        int least = int.MaxValue;
        foreach (int member in members)
        {
            least = Math.Min(least, member);
        }

        foreach (int member in members)
        {
            _rank.Items[member] = ~least;
        }

        _open.Count = rank - 1;
        return least;
    }

    /// <summary>Goes to the nearest edge that meets a goal still owed, until none is, and then back.</summary>
    private List<ClassStep> LoopFrom(int entry)
    {
        List<ClassStep> loop = [];
        ulong owed = NoCycle;
        for (int node = entry; owed != 0 || node != entry;)
        {
            foreach (var edge in PathFrom(node, edge => owed == 0 ? edge.Target == entry : (owed & ~edge.Postponed) != 0))
            {
                loop.Add(new ClassStep(product.ClassOf(node), edge.Transition));
                (node, owed) = (edge.Target, owed & edge.Postponed);
            }
        }

        return loop;
    }

    /// <summary>The shortest path inside a node's component that ends with a wanted edge.</summary>
    private Stack<ProductEdge> PathFrom(int start, Func<ProductEdge, bool> isWanted)
    {
        using var trail = new Trail(product.Heap, size);
        trail.Add(start, -1, default);
        for (int next = 0; next < trail.Visits.Count; next++)
        {
            int node = trail.Visits.Items[next].Node;
            _edges.Count = 0;
            product.AddEdges(node, product.MovesOf(node), _edges);
            foreach (var edge in new ReadOnlySpan<ProductEdge>(_edges.Items, _edges.Count))
            {
                if (edge.Target >= size || _rank.Items[edge.Target] != _rank.Items[start])
                {
                    continue;
                }

                if (isWanted(edge))
                {
                    var path = new Stack<ProductEdge>([edge]);
                    for (int at = next; at > 0; at = trail.Visits.Items[at].Previous)
                    {
                        path.Push(trail.Visits.Items[at].Edge);
                    }

                    return path;
                }

                trail.Add(edge.Target, next, edge);
            }
        }

        throw new InvalidOperationException("An accepting component has no accepting cycle.");
    }

    private record struct Root(int Rank, ulong PostponedOnEntry, ulong Postponed);

    private readonly record struct Call(int Node, int FirstEdge);

    private readonly record struct Visit(int Node, int Previous, ProductEdge Edge);

    /// <summary>The queue of a breadth-first search, which takes each node once.</summary>
    private sealed class Trail(NativeHeap heap, int nodes) : IDisposable
    {
        private readonly bool* _seen = heap.Allocate<bool>(nodes, zeroed: true);

        public NativeList<Visit> Visits { get; } = new(heap);

        public void Add(int node, int previous, ProductEdge edge)
        {
            if (!_seen[node])
            {
                _seen[node] = true;
                *Visits.Add() = new Visit(node, previous, edge);
            }
        }

        public void Dispose()
        {
            heap.Free(_seen);
            heap.Free(Visits.Items);
        }
    }
}
