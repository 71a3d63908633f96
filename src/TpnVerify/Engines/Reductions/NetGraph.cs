using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// A net and some conditions as one graph without names, in which each node comes after its children and no two are alike. It holds
/// everything that a check depends on, so a permutation of the places under which each node has an image is an automorphism.
/// </summary>
internal sealed class NetGraph
{
    private readonly Dictionary<string, int> _heads = [];
    private readonly Dictionary<Node, int> _numbers = [];
    private readonly Dictionary<Expression, int> _terms = [];
    private readonly List<int> _transitions = [];
    private readonly Budget? _budget;

    public NetGraph(Net net, IReadOnlyList<Expression> conditions, Budget? budget = null)
    {
        _budget = budget;
        Places = net.Places.Count;
        Nodes.AddRange(net.Places.Select(place => new Node(NumberOf($"place {place.InitialTokens} {Describe(place.Variable)}"), [])));
        var twins = new Dictionary<Node, int>();
        foreach (var transition in net.Transitions)
        {
            string head = $"transition {transition.Interval} {transition.Priority} {transition.IsFault}";

            // Enabling stops at the first input that lacks its tokens, and a later weight may have no value, so their order counts.
            var varyingInputs = transition.Arcs.Where(arc => arc is { Kind: ArcKind.Input, VaryingWeight: not null }).ToList();
            (int, int)[] edges =
            [
                .. transition.Arcs.Select(arc => (0, Add(
                    $"arc {arc.Kind} {arc.Weight} {varyingInputs.IndexOf(arc)}", arc.VaryingWeight is null ? [(0, arc.Place)] : [(0, arc.Place), (1, Term(arc.VaryingWeight))]))),
                .. transition.Updates.Select((update, order) => (2 + order, Add("update", [(0, update.Place), (1, Term(update.Value))]))),
                .. transition.Guard is null ? [] : new[] { (1, Term(transition.Guard)) },
            ];

            // Equal transitions each have a clock, so they are told apart by their order.
            var alike = new Node(NumberOf(head), edges);
            _transitions.Add(Add($"{head} {twins[alike] = twins.GetValueOrDefault(alike) + 1}", edges));
        }

        // The scopes may be exchanged like the components that state them, unless one can be undefined, when their order counts.
        bool inOrder = net.Scopes.Any(scope => Influence.MayFail(scope.Condition));
        foreach (var (index, scope) in net.Scopes.Index())
        {
            Add(inOrder ? $"scope {index}" : "scope", [(0, Term(scope.Condition))]);
        }

        foreach (var (index, condition) in conditions.Index())
        {
            Add($"condition {index}", [(0, Term(condition))]);
        }
    }

    /// <summary>The first nodes are the places.</summary>
    public int Places { get; }

    public List<Node> Nodes { get; } = [];

    /// <summary>What a permutation of the places does to the transitions; null if it is no automorphism.</summary>
    public int[]? TransitionsUnder(int[] places)
    {
        int[] image = [.. places, .. new int[Nodes.Count - Places]];
        for (int node = 0; node < Nodes.Count; node++)
        {
            var (head, edges) = (Nodes[node].Head, Nodes[node].Edges);
            if (node >= Places && Array.TrueForAll(edges, edge => image[edge.Child] == edge.Child))
            {
                image[node] = node;
            }
            else if (node < Places ? Nodes[places[node]].Head != head
                : !_numbers.TryGetValue(new Node(head, Array.ConvertAll(edges, edge => (edge.Label, image[edge.Child]))), out image[node]))
            {
                return null;
            }
        }

        return [.. _transitions.Select(node => _transitions.BinarySearch(image[node]))];
    }

    private static string Describe(VariableRange? range) => range is null ? "" : $"{range.Low} {range.Step} {range.Steps}";

    private int NumberOf(string head) => _heads.TryAdd(head, _heads.Count) ? _heads.Count - 1 : _heads[head];

    private int Add(string head, (int Label, int Child)[] edges)
    {
        _budget?.ThrowIfExpired();
        var node = new Node(NumberOf(head), edges);
        if (_numbers.TryAdd(node, Nodes.Count))
        {
            Nodes.Add(node);
        }

        return _numbers[node];
    }

    private int Term(Expression term)
    {
        if (!_terms.TryGetValue(term, out int node))
        {
            // A junction stops early, so its order matters if an operand can be undefined.
            bool commutes = term is Arithmetic { Operator: ArithmeticOperator.Add or ArithmeticOperator.Multiply or ArithmeticOperator.Min or ArithmeticOperator.Max }
                or Comparison { Relation: Relation.Equal or Relation.NotEqual } || (term is AllOf or AnyOf && !Influence.MayFail(term));
            (int, int)[] operands = [.. term.Operands.Select((operand, order) => (commutes ? 0 : order, Term(operand)))];
            _terms[term] = node = term switch
            {
                PlaceValue value => Add($"value {Describe(value.Variable)}", [(0, value.Place)]),
                IsEnabled enabled => Add("enabled", [(0, _transitions[enabled.Transition])]),
                Constant constant => Add($"constant {constant.Value}", []),
                Comparison comparison => Add($"{comparison.Relation}", operands),
                Arithmetic arithmetic => Add($"{arithmetic.Operator}", operands),
                Not or AllOf or AnyOf or Choice or IsDeadlock or Undefined => Add(term.GetType().Name, operands),
                _ => throw new InvalidOperationException($"No node is known for {term.GetType().Name}."),
            };
        }

        return node;
    }

    internal sealed class Node : IEquatable<Node>
    {
        public Node(int head, (int Label, int Child)[] edges)
        {
            Array.Sort(edges);
            (Head, Edges) = (head, edges);
        }

        public int Head { get; }

        public (int Label, int Child)[] Edges { get; }

        public bool Equals(Node? other) => other is not null && Head == other.Head && Edges.AsSpan().SequenceEqual(other.Edges);

        public override bool Equals(object? obj) => Equals(obj as Node);

        public override int GetHashCode() => Edges.Aggregate(Head, (hash, edge) => (((hash * 31) + edge.Label) * 1_000_003) + edge.Child);
    }
}
