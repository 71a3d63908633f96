using System.Collections.Concurrent;

namespace TpnVerify.Audit;

/// <summary>The firing rule on markings, written a second time on purpose.</summary>
internal sealed class Net
{
    private readonly bool _withFaults;
    private readonly (Fraction Low, Fraction Step, int Steps)?[] _ranges;
    private readonly ConcurrentDictionary<int, HashSet<int>> _below = [];

    // For each place, the transitions whose enabling can depend on it.
    private readonly List<Transition>?[] _readers;
    private readonly int _lowestPriority;
    private readonly (string Name, Term Condition)[] _scopes;

    public Net(List<PlaceEntry> places, List<TransitionEntry> transitions, List<ScopeEntry> scopes, bool withFaults, Limits limits)
    {
        Rejection.Unless(places.TrueForAll(place => place.Tokens >= 0), "a place starts with a negative number of tokens");
        (_withFaults, Limits) = (withFaults, limits);
        _ranges = [.. places.Select(place => place.Range is { } range ? (Fraction.Parse(range.Low), Fraction.Parse(range.Step), range.Steps) : default((Fraction, Fraction, int)?))];
        Transitions = [.. transitions.Select((entry, index) => new Transition(index, entry, this))];
        var conditions = scopes.ConvertAll(scope => Terms.Read(scope.Terms, this, inProperty: false));
        _scopes = [.. scopes.Zip(conditions, (scope, read) => (scope.Name, read.Terms[scope.Condition]))];
        TermSize = Transitions.Sum(t => t.TermSize) + conditions.Sum(read => read.Size);
        _lowestPriority = transitions.Select(entry => entry.Priority).DefaultIfEmpty().Min();
        _readers = new List<Transition>?[places.Count];
        foreach (var t in Transitions)
        {
            foreach (int place in t.PlacesRead())
            {
                (_readers[place] ??= []).Add(t);
            }
        }

        var tokens = Tokens.Of(places.Select(place => place.Tokens));
        Initial = new Marking(tokens, Array.FindAll(Transitions, t => IsEnabled(t, tokens)));
    }

    public Limits Limits { get; }

    public Marking Initial { get; }

    public Transition[] Transitions { get; }

    /// <summary>The parts that asking about every transition may evaluate.</summary>
    public long TermSize { get; }

    public Fraction ValueOf(int place, int tokens) => _ranges[place] is var (low, step, _) ? low + (step * tokens) : tokens;

    public bool IsInside(int scope, Marking marking) => _scopes[scope].Condition.Holds(marking);

    /// <summary>The name of the first scope that a marking is outside of. A run ends in such a marking, and no time passes there.</summary>
    public string? ScopeLeft(Marking marking)
    {
        foreach (var (name, condition) in _scopes)
        {
            Limits.Check();
            if (!condition.Holds(marking))
            {
                return name;
            }
        }

        return null;
    }

    /// <exception cref="NotSupportedException">The marking is outside a scope, so evidence that goes on from it shows nothing.</exception>
    public void RequireInside(Marking marking)
    {
        if (ScopeLeft(marking) is { } scope)
        {
            throw new NotSupportedException($"its evidence leaves the scope '{scope}'");
        }
    }

    /// <summary>Finds what some tokens enable, from any marking at all: only a transition that reads a place where they differ can differ.</summary>
    public Marking MarkingOf(Tokens tokens, Marking known)
    {
        HashSet<Transition> affected = [];
        foreach (int place in tokens.Differences(known.Tokens))
        {
            affected.UnionWith(_readers[place] ?? []);
        }

        Transition[] enabled = [.. known.Enabled.Where(t => !affected.Contains(t)), .. affected.Where(t => IsEnabled(t, tokens))];
        Array.Sort(enabled, (a, b) => a.Index - b.Index);
        return new Marking(tokens, enabled);
    }

    // Fixed weights come first, then the guard, then varying weights: each may be undefined where an earlier test fails.
    public bool IsEnabled(Transition t, Tokens tokens)
    {
        foreach (var arc in t.Entry.Arcs)
        {
            bool enough = tokens[arc.Place] >= arc.Weight;
            if (arc is { Kind: ArcKind.Read } or { Kind: ArcKind.Input, Term: null } ? !enough : arc.Kind == ArcKind.Inhibitor && enough)
            {
                return false;
            }
        }

        return (_withFaults || !t.Entry.Fault) && (t.Entry.Guard is not { } guard || Evaluate(t, guard, tokens).Above != 0) && HasInputs(t, tokens);
    }

    /// <summary>The tokens once the inputs are taken, and those after the firing, which are null if a variable leaves its range.</summary>
    public (Tokens Between, Tokens? After) Fire(Transition t, Tokens before)
    {
        var between = before;
        foreach (var arc in t.Entry.Arcs.Where(arc => arc.Kind is ArcKind.Input or ArcKind.Reset))
        {
            between = between.With(arc.Place, arc.Kind == ArcKind.Reset ? 0 : Math.Max(0, between[arc.Place] - WeightOf(t, arc, before)));
        }

        var after = between;
        foreach (var arc in t.Entry.Arcs.Where(arc => arc.Kind == ArcKind.Output))
        {
            after = after.With(arc.Place, after[arc.Place] + WeightOf(t, arc, before));
        }

        foreach (var (place, term) in t.Entry.Updates)
        {
            var (value, range) = (Evaluate(t, term, after), _ranges[place]);
            var tokens = range is var (low, step, _) ? (value - low) / step : value;
            if (range is var (_, _, steps) && (tokens.Below != 1 || tokens < 0 || tokens > steps))
            {
                return (between, null);
            }

            after = after.With(place, TokenCount(tokens));
        }

        return (between, after);
    }

    /// <summary>False only for a transition that outranks no other.</summary>
    public bool MayOutrank(Transition t) => t.Entry.Priority > _lowestPriority || t.Entry.Above.Length > 0;

    /// <summary>By level, and within a level by the transitive closure of the declared pairs.</summary>
    public bool Outranks(Transition higher, Transition lower) => higher.Entry.Priority != lower.Entry.Priority
        ? higher.Entry.Priority > lower.Entry.Priority
        : higher.Entry.Above.Length > 0 && _below.GetOrAdd(higher.Index, AllBelow).Contains(lower.Index);

    private bool HasInputs(Transition t, Tokens tokens) =>
        Array.TrueForAll(t.Entry.Arcs, arc => arc.Kind != ArcKind.Input || tokens[arc.Place] >= WeightOf(t, arc, tokens));

    private int WeightOf(Transition t, ArcEntry arc, Tokens tokens) => arc.Term is { } term ? TokenCount(Evaluate(t, term, tokens)) : (int)arc.Weight;

    private Fraction Evaluate(Transition t, int term, Tokens tokens)
    {
        Limits.Check();
        return t.Terms[term](new Marking(tokens, []));
    }

    private static int TokenCount(Fraction value) => value is { Below: 1, Above: >= 0 } ? (int)value.Above : throw new InvalidDataException("a term gives no token count");

    private HashSet<int> AllBelow(int start)
    {
        Limits.Check();
        HashSet<int> below = [];
        for (var pending = new Stack<int>([start]); pending.TryPop(out int next);)
        {
            Transitions[next].Entry.Above.Where(below.Add).ToList().ForEach(pending.Push);
        }

        return below;
    }
}
