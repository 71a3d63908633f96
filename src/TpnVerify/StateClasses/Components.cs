using TpnVerify.Structure;

namespace TpnVerify.StateClasses;

/// <summary>The strongly connected components of a whole class graph.</summary>
internal sealed class Components
{
    private readonly ClassGraph _graph;
    private readonly bool[] _follows;
    private readonly int[] _components, _starts;
    private readonly List<int> _members;

    /// <summary>The graph must be fully expanded.</summary>
    /// <param name="follows">For each transition, whether its edges count.</param>
    public Components(ClassGraph graph, bool[] follows)
    {
        (_graph, _follows) = (graph, follows);
        _components = new int[graph.Count];
        _members = new List<int>(graph.Count);
        Count = StrongComponents.Find<FollowedEdges, ClassEdge>(new FollowedEdges(graph, follows), _components, _members);
        _starts = new int[Count + 1];
        for (int position = 0; position < _members.Count; position++)
        {
            _starts[Of(_members[position]) + 1] = position + 1;
        }
    }

    /// <summary>Components are numbered so that edges lead only to the same or to lower numbers.</summary>
    public int Count { get; }

    public int Of(int stateClass) => _components[stateClass];

    public IEnumerable<int> Members(int component) => _members.Take(_starts[component].._starts[component + 1]);

    /// <summary>For each component, whether it leads to a class that passes a test.</summary>
    public bool[] Reach(Func<int, bool> test)
    {
        bool[] reaches = new bool[Count];
        foreach (int member in _members)
        {
            bool found = reaches[Of(member)] || test(member);
            foreach (var edge in _graph.EdgesOf(member))
            {
                found |= _follows[edge.Transition] && reaches[Of(edge.Target)];
            }

            reaches[Of(member)] = found;
        }

        return reaches;
    }

    private readonly struct FollowedEdges(ClassGraph graph, bool[] follows) : IFlatGraph<ClassEdge>
    {
        public ReadOnlySpan<ClassEdge> EdgesOf(int node) => graph.EdgesOf(node);

        public bool Follows(int node, in ClassEdge edge) => follows[edge.Transition];

        public int TargetOf(in ClassEdge edge) => edge.Target;
    }
}
