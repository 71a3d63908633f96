using System.Runtime.InteropServices;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats;

internal enum NodeKind
{
    Place,
    Transition,
}

/// <summary>A place or a transition of a <see cref="NetBuilder"/>, with its index in the finished net.</summary>
internal readonly record struct Node(NodeKind Kind, int Index);

/// <summary>
/// Collects a net from declarations in any order, within <see cref="NetLimits"/>. Declarations of one node or arc
/// superpose by TINA's rules.
/// </summary>
/// <param name="files">The files being read, whose lines the errors quote.</param>
internal sealed class NetBuilder(SourceFiles files)
{
    private readonly Dictionary<string, Node> _nodes = new(StringComparer.Ordinal);
    private readonly List<Place> _places = [];
    private readonly List<Transition> _transitions = [];
    private readonly List<List<Arc>> _arcs = [];
    private readonly Dictionary<(int Transition, int Place, ArcKind Kind), int> _arcPositions = [];
    private readonly DeclaredPriorities _priorities = new(files);

    public NetBuilder(SourceText source)
        : this(new SourceFiles(source))
    {
    }

    public string Name { get; set; } = "";

    public IEnumerable<string> NodeNames => _nodes.Keys;

    public IReadOnlyList<Diagnostic> Warnings => [.. files.Warnings];

    public static string Noun(NodeKind kind) => kind == NodeKind.Place ? "place" : "transition";

    public Node? Find(string name) => _nodes.TryGetValue(name, out var node) ? node : null;

    /// <summary>The node of that name, which is created if this is its first mention.</summary>
    public Node Mention(NodeKind kind, string name, SourceLocation at)
    {
        files.Main.Reader.ThrowIfCancelled();
        if (_nodes.TryGetValue(name, out var node))
        {
            return node.Kind == kind ? node : throw files.Error(
                Problem.WrongKind, at,
                $"'{name}' is used as a {Noun(kind)}, but {LineOf(node, at)} makes it a {Noun(node.Kind)}",
                "a place and a transition need different names, and an arc joins one of each");
        }

        if (_nodes.Count == NetLimits.MaxNodes)
        {
            throw files.Error(
                Problem.Limit, at, $"the net has more than {NetLimits.MaxNodes} places and transitions", "split the model");
        }

        // Unicode normalisation needs ICU, which the tool runs without, so two spellings of one accent stay two names.
        if (name.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
        {
            Warn(Problem.PastedCharacter, at,
                $"'{name}' has an accent stored apart from its letter, so it differs from the same name typed normally",
                "retype the name, or save the file in Unicode form NFC");
        }

        if (kind == NodeKind.Place)
        {
            _places.Add(new Place(name) { Source = at });
            return _nodes[name] = new Node(kind, _places.Count - 1);
        }

        _transitions.Add(new Transition(name) { Source = at });
        _arcs.Add([]);
        return _nodes[name] = new Node(kind, _transitions.Count - 1);
    }

    /// <summary>Sets what has no effect on behaviour. What is null keeps its earlier value.</summary>
    public void Describe(Node node, string? label = null, Position? position = null, ModuleInstance? module = null)
    {
        if (node.Kind == NodeKind.Place)
        {
            var old = _places[node.Index];
            _places[node.Index] = old with { Label = label ?? old.Label, Position = position ?? old.Position, Module = module ?? old.Module };
        }
        else
        {
            var old = _transitions[node.Index];
            _transitions[node.Index] =
                old with { Label = label ?? old.Label, Position = position ?? old.Position, Module = module ?? old.Module };
        }
    }

    public void AddTokens(Node place, int tokens, SourceLocation at)
    {
        var old = _places[place.Index];
        _places[place.Index] = old with { InitialTokens = Sum(old.InitialTokens, tokens, "markings", place, at) };
    }

    /// <summary>Intersects the transition's interval with another.</summary>
    public void Restrict(Node transition, Interval interval, SourceLocation at)
    {
        var old = _transitions[transition.Index];
        if (interval.IsEmpty)
        {
            throw files.Error(
                Problem.InvalidValue, at, $"the interval {interval} of '{old.Name}' is empty",
                "put the earliest time first, and close both ends when they are equal");
        }

        var common = old.Interval.Intersect(interval);
        if (common.IsEmpty)
        {
            throw files.Error(
                Problem.InvalidValue, at,
                $"the interval of '{old.Name}' is empty: {interval} does not meet its earlier {old.Interval}",
                "the intervals of one transition intersect, so give it only one");
        }

        _transitions[transition.Index] = old with { Interval = common };
    }

    public void AddArc(Node transition, Node place, ArcKind kind, int weight, SourceLocation at)
    {
        if (weight == 0 && kind is (ArcKind.Input or ArcKind.Output or ArcKind.Read or ArcKind.Inhibitor))
        {
            Warn(Problem.Ignored, at,
                $"the arc between '{_places[place.Index].Name}' and '{_transitions[transition.Index].Name}' has weight 0 and is left out",
                "remove it, or give it a weight of 1 or more");
            return;
        }

        var arcs = _arcs[transition.Index];
        ref int position = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _arcPositions, (transition.Index, place.Index, kind), out bool repeated);
        if (!repeated)
        {
            position = arcs.Count;
            arcs.Add(new Arc(kind, place.Index, weight));
            return;
        }

        int earlier = arcs[position].Weight;
        arcs[position] = new Arc(kind, place.Index, kind switch
        {
            ArcKind.Input or ArcKind.Output => Sum(earlier, weight, "weights of the arcs", place, at),
            ArcKind.Inhibitor or ArcKind.StopwatchInhibitor => Math.Min(earlier, weight),
            _ => Math.Max(earlier, weight),
        });
    }

    public void AddPriority(Node higher, Node lower, SourceLocation at) => _priorities.Add(higher.Index, lower.Index, at);

    public void Warn(Problem problem, SourceLocation at, string message, string hint) => files.Warn(problem, at, message, hint);

    public void WarnOfEmptyFile() =>
        Warn(Problem.FileEmpty, SourceLocation.StartOf(files.Main.Name), "the file declares nothing, so the net is empty",
            "check that it was saved");

    public Model Build() => new(files.Main.Name, BuildNet()) { Warnings = Warnings };

    public Net BuildNet()
    {
        var below = _priorities.ToAcyclicLists(_transitions);
        var transitions = new Transition[_transitions.Count];
        for (int index = 0; index < transitions.Length; index++)
        {
            transitions[index] = _transitions[index] with { Arcs = _arcs[index].ToArray(), Above = below[index]?.ToArray() ?? [] };
        }

        return new Net(Name, _places.ToArray(), transitions);
    }

    private string LineOf(Node node, SourceLocation seenFrom)
    {
        var at = node.Kind == NodeKind.Place ? _places[node.Index].Source : _transitions[node.Index].Source;
        return at?.File == seenFrom.File ? $"line {at?.Line}" : $"line {at?.Line} of {at?.File}";
    }

    private int Sum(int a, int b, string what, Node place, SourceLocation at) => (long)a + b <= NetLimits.MaxTokens
        ? a + b
        : throw files.Error(
            Problem.Limit, at,
            $"the {what} of '{_places[place.Index].Name}' add up to {(long)a + b}, which is too large: the limit is {NetLimits.MaxTokens}",
            Quantities.FewerTokens);
}
