using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses;

internal readonly record struct ClassEdge(int Transition, int Target);

/// <summary>
/// The class graph with its edges and without inclusion, so its paths are exactly the net's firing sequences. It grows on
/// demand, on one thread, and class 0 is the initial one. Use it inside <c>Budget.Guard</c>.
/// </summary>
internal sealed unsafe class ClassGraph
{
    private const int BytesPerIndexEntry = 40;

    private readonly ClassStore _store;
    private readonly Expander _expander;
    private readonly Budget _budget;
    private readonly NativeList<Node> _nodes;
    private readonly Arena _edges;
    private readonly Dictionary<StateClass, int> _indexOf = [];
    private long _edgeCount, _expanded;

    public ClassGraph(Net net, Budget budget, NativeHeap heap)
    {
        _budget = budget;
        _store = new ClassStore(net, budget.Options.Tuning, heap);
        _expander = new Expander(_store, Truncations);
        (_nodes, _edges) = (new NativeList<Node>(heap), new Arena(heap));
        IndexOf(_expander.Initial(), default);
    }

    /// <summary>The classes found so far.</summary>
    public int Count => _nodes.Count;

    public Truncations Truncations { get; } = new();

    public TimeScale Scale => _store.Scale;

    public bool UsesZones => _store.UsesZones;

    /// <summary>The edges out of a class, in the order of their transitions. They stay valid as the graph grows.</summary>
    /// <exception cref="SearchStoppedException">A limit was reached.</exception>
    public ReadOnlySpan<ClassEdge> EdgesOf(int index)
    {
        if (!_nodes.Items[index].IsExpanded)
        {
            Expand(index);
        }
        else
        {
            _budget.ThrowIfOverdue();
        }

        return new ReadOnlySpan<ClassEdge>(_nodes.Items[index].Edges, _nodes.Items[index].EdgeCount);
    }

    /// <summary>Expands every class, breadth first.</summary>
    public void ExpandAll()
    {
        for (int index = 0; index < Count; index++)
        {
            EdgesOf(index);
        }
    }

    /// <summary>The firings by which a class was first found; the fewest, if the graph was expanded breadth first.</summary>
    public List<int> FiringsTo(int index)
    {
        List<int> firings = [];
        for (; index != 0; index = _nodes.Items[index].Back.Target)
        {
            firings.Add(_nodes.Items[index].Back.Transition);
        }

        firings.Reverse();
        return firings;
    }

    public bool HaveSameMarking(int first, int second) => _nodes.Items[first].Class.Marking == _nodes.Items[second].Class.Marking;

    /// <summary>A cursor at the class's marking, valid until the graph is next used.</summary>
    public MarkingCursor MarkingOf(int index)
    {
        _expander.Packed.MoveTo(_nodes.Items[index].Class.Marking);
        return _expander.Packed.Cursor;
    }

    /// <summary>A coded bound of the class's domain. Variables from 1 on are the enabled transitions that have a clock.</summary>
    public long BoundOf(int index, int row, int column) => _expander.Domains.BoundOf(_store.Domains[_nodes.Items[index].Class.Domain], row, column);

    private void Expand(int index)
    {
        _budget.ThrowIfExpired();
        if (_expanded++ % 256 == 0)
        {
            CheckMemory();
        }

        var outbox = _expander.Outbox;
        _expander.ExpandAlone(index, _nodes.Items[index].Class);
        outbox.InternDomains();
        int count = outbox.Successors.Count;
        var edges = _edges.Take<ClassEdge>(count);
        for (int i = 0; i < count; i++)
        {
            var successor = outbox.Successors.Items[i];
            edges[i] = new ClassEdge(successor.Transition, IndexOf(successor.Class, new ClassEdge(successor.Transition, index)));
        }

        _nodes.Items[index] = _nodes.Items[index] with { Edges = edges, EdgeCount = count, IsExpanded = true };
        _edgeCount += count;
        _expander.Recycle();
    }

    private void CheckMemory()
    {
        long bytes = _store.Heap.Bytes + ((long)Count * BytesPerIndexEntry);
        _budget.Report(Count, _edgeCount, bytes);
        if (bytes > _budget.MaxMemory)
        {
            throw new MemoryLimitException();
        }
    }

    private int IndexOf(StateClass stateClass, ClassEdge back)
    {
        if (!_indexOf.TryGetValue(stateClass, out int index))
        {
            index = Count < _budget.MaxClasses ? Count : throw new SearchStoppedException(_budget.ClassLimit);
            *_nodes.Add() = new Node { Class = stateClass, Back = back };
            _indexOf.Add(stateClass, index);
        }

        return index;
    }

    private struct Node
    {
        public StateClass Class;
        public ClassEdge Back;
        public ClassEdge* Edges;
        public int EdgeCount;
        public bool IsExpanded;
    }
}
