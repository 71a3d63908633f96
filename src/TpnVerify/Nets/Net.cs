using TpnVerify.Nets.Expressions;

namespace TpnVerify.Nets;

/// <summary>An immutable flat time Petri net. Places and transitions are known by their index, and their names are unique.</summary>
internal sealed class Net(string name, IReadOnlyList<Place> places, IReadOnlyList<Transition> transitions)
{
    private FiringRule? _rule;
    private bool? _hasStopwatches;
    private Dependencies? _dependencies;
    private int[]? _initialMarking;
    private Dictionary<string, int>? _placeIndex, _transitionIndex;

    public string Name { get; } = name;

    public IReadOnlyList<Place> Places { get; } = places;

    public IReadOnlyList<Transition> Transitions { get; } = transitions;

    /// <summary>Seconds when the model gives units to its delays, else none.</summary>
    public Unit TimeUnit { get; init; } = Unit.None;

    /// <summary>A net that is derived from this one must keep them, or its runs would go where the model means nothing.</summary>
    public IReadOnlyList<Scope> Scopes { get; init; } = [];

    public FiringRule Rule => _rule ??= new FiringRule(this);

    public Dependencies Dependencies => _dependencies ??= new Dependencies(this);

    public bool IsTimed => Transitions.Any(transition => !transition.Interval.IsAnytime);

    public bool HasStopwatches => _hasStopwatches ??= Transitions.Any(transition => transition.HasStopwatch);

    public int[] InitialMarking() => [.. _initialMarking ??= [.. Places.Select(place => place.InitialTokens)]];

    /// <summary>The same net with its faults never enabled. Every index keeps its meaning.</summary>
    public Net WithoutFaults() => !Transitions.Any(transition => transition.IsFault) ? this : WithNodes(Places, [.. Transitions.Select(
        transition => transition.IsFault ? new Transition(transition.Name) { IsFault = true, Guard = Constant.False } : transition)]);

    /// <summary>The same name, unit and scopes over other nodes, among which each place keeps its index.</summary>
    public Net WithNodes(IReadOnlyList<Place> newPlaces, IReadOnlyList<Transition> newTransitions) =>
        new(Name, newPlaces, newTransitions) { TimeUnit = TimeUnit, Scopes = Scopes };

    public Net WithScopes(IReadOnlyList<Scope> scopes) => new(Name, Places, Transitions) { TimeUnit = TimeUnit, Scopes = scopes };

    public int? FindPlace(string name) => Find(_placeIndex ??= IndexOf(Places.Select(place => place.Name)), name);

    public int? FindTransition(string name) => Find(_transitionIndex ??= IndexOf(Transitions.Select(transition => transition.Name)), name);

    /// <summary>The name, with primes added until no node has it.</summary>
    public string UnusedName(string wanted)
    {
        while (FindPlace(wanted) is not null || FindTransition(wanted) is not null)
        {
            wanted += "'";
        }

        return wanted;
    }

    private static int? Find(Dictionary<string, int> index, string name) => index.TryGetValue(name, out int found) ? found : null;

    private static Dictionary<string, int> IndexOf(IEnumerable<string> names)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (string name in names)
        {
            index.Add(name, index.Count);
        }

        return index;
    }
}
