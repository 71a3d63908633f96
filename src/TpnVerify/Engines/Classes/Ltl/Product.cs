using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Engines.Classes.Ltl;

internal readonly record struct ProductEdge(int Transition, int Target, ulong Postponed);

/// <summary>A firing, and the class that it leaves.</summary>
internal readonly record struct ClassStep(int Class, int Transition)
{
    /// <summary>Stands for the transition of a step that fires nothing and stays in its class.</summary>
    public const int Wait = -1;

    public bool Waits => Transition == Wait;
}

/// <summary>
/// The pairs of a class and a state of an automaton, numbered as they are found, from node 0. Edges are worked out each time
/// that they are asked for, since storing them would take ten times the memory of the nodes.
/// </summary>
internal sealed unsafe class Product : IDisposable
{
    private const ulong Known = 1UL << 63, CanWait = 1UL << 62;

    private readonly Budget _budget;
    private readonly NativeList<Node> _nodes;
    private readonly NativeList<ClassEntry> _classes;

    public Product(Budget budget, ClassGraph graph, NativeHeap heap, Automaton automaton, int firstClass, ulong firstState)
    {
        (_budget, Graph, Heap, Automaton) = (budget, graph, heap, automaton);
        (_nodes, _classes) = (new NativeList<Node>(heap), new NativeList<ClassEntry>(heap));
        _classes.ExtendTo(graph.Count);
        NodeOf(firstClass, firstState, -1, -1);
    }

    public ClassGraph Graph { get; }

    public NativeHeap Heap { get; }

    public Automaton Automaton { get; }

    /// <summary>The net, if a run of it may wait where no upper bound forces a firing.</summary>
    public Net? Waiting { get; init; }

    public int Count => _nodes.Count;

    public int ClassOf(int node) => _nodes.Items[node].Class;

    /// <summary>Whether nothing that follows a node can save the formula.</summary>
    public bool IsLost(int node) =>
        Automaton.ReadsFirings ? _nodes.Items[node].State == Automaton.Sink : MovesOf(node) is [{ Target: Automaton.Sink }, ..];

    /// <summary>The moves at a step that fires no transition that the formula names. Ends the analysis if its time is up.</summary>
    public AutomatonMove[] MovesOf(int node)
    {
        _budget.ThrowIfExpired();
        return Automaton.Moves(_nodes.Items[node].State, LetterOf(ClassOf(node)));
    }

    /// <summary>Whether a run that stays in the node's class for ever violates the formula.</summary>
    public bool AcceptsStaying(int node) => Automaton.AcceptsForEver(_nodes.Items[node].State, LetterOf(ClassOf(node)));

    /// <summary>Appends the edges out of a node, and numbers the new nodes that they lead to.</summary>
    public void AddEdges(int node, AutomatonMove[] moves, NativeList<ProductEdge> edges)
    {
        if (moves.Length == 0 && !Automaton.ReadsFirings)
        {
            return;
        }

        var firings = Graph.EdgesOf(ClassOf(node));
        _classes.ExtendTo(Graph.Count);
        foreach (var firing in firings)
        {
            Cache.Prefetch(_classes.Items + firing.Target);
        }

        ulong state = _nodes.Items[node].State, letter = LetterOf(ClassOf(node));
        foreach (var firing in firings)
        {
            ulong fired = Automaton.ReadsFirings ? Automaton.BitsOf(firing.Transition) : 0;
            Add(firing.Transition, firing.Target, fired == 0 ? moves : Automaton.Moves(state, letter | fired));
        }

        if ((letter & CanWait) != 0)
        {
            Add(ClassStep.Wait, ClassOf(node), moves);
        }

        void Add(int transition, int stateClass, AutomatonMove[] taken)
        {
            foreach (var move in taken)
            {
                int target = NodeOf(stateClass, move.Target, node, transition);
                *edges.Add() = new ProductEdge(transition, target, move.Postponed);
            }
        }
    }

    /// <summary>The steps by which a node was first found.</summary>
    public List<ClassStep> StepsTo(int node)
    {
        List<ClassStep> steps = [];
        for (; node != 0; node = _nodes.Items[node].Parent)
        {
            steps.Add(new ClassStep(ClassOf(_nodes.Items[node].Parent), _nodes.Items[node].Transition));
        }

        steps.Reverse();
        return steps;
    }

    public void Dispose()
    {
        Heap.Free(_nodes.Items);
        Heap.Free(_classes.Items);
    }

    private ulong LetterOf(int stateClass)
    {
        ref ulong letter = ref _classes.Items[stateClass].Letter;
        if (letter == 0)
        {
            var cursor = Graph.MarkingOf(stateClass);
            ulong bits = Known | (Waiting is not null && Progress.CanWait(Waiting, cursor) ? CanWait : 0);
            for (int index = 0; index < Automaton.Conditions.Count; index++)
            {
                bits |= Automaton.Conditions[index].Holds(cursor.Marking, cursor.Rule) ? 1UL << index : 0;
            }

            letter = bits;
        }

        return letter;
    }

    private int NodeOf(int stateClass, ulong state, int parent, int transition)
    {
        ref int latest = ref _classes.Items[stateClass].Latest;
        for (int link = latest; link != 0; link = _nodes.Items[link - 1].Earlier)
        {
            if (_nodes.Items[link - 1].State == state)
            {
                return link - 1;
            }
        }

        *_nodes.Add() = new Node(state, stateClass, latest, parent, transition);
        latest = Count;
        return Count - 1;
    }

    /// <param name="Earlier">One more than the previous node of the same class; 0 if none.</param>
    private readonly record struct Node(ulong State, int Class, int Earlier, int Parent, int Transition);

    private struct ClassEntry
    {
        public ulong Letter;

        /// <summary>One more than the class's last node; 0 if none.</summary>
        public int Latest;
    }
}
