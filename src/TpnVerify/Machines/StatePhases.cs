using TpnVerify.Nets;

namespace TpnVerify.Machines;

/// <summary>The auxiliary places that show how far a state has been entered or left, and the tests of them.</summary>
internal sealed class StatePhases(DraftNet net)
{
    /// <summary>
    /// For a state with an entry duration, a place that holds n tokens while it is being entered towards the nth list
    /// of targets.
    /// </summary>
    public Dictionary<Vertex, (int Place, List<Vertex[]> Targets)> Entering { get; } = [];

    /// <summary>For a state with a 'do', the place that is marked once that has ended.</summary>
    public Dictionary<Vertex, int> Done { get; } = [];

    /// <summary>The places, besides its own, that are emptied when a state is left.</summary>
    public Dictionary<Vertex, List<int>> EmptiedOnExit { get; } = [];

    /// <summary>The vertices that have or hold an exit duration.</summary>
    public HashSet<Vertex> HasExitDuration { get; } = [];

    /// <summary>For an edge that leaves such a state, the place that is marked meanwhile.</summary>
    public Dictionary<Edge, int> LeavingBy { get; } = [];

    /// <summary>The same places, by the state that is being left.</summary>
    public Dictionary<Vertex, List<int>> Leaving { get; } = [];

    /// <summary>For a timer with a guard, the place that is marked once it has run out with the guard false.</summary>
    public Dictionary<Edge, int> Spent { get; } = [];

    public static StatePhases AddTo(DraftNet net)
    {
        var phases = new StatePhases(net);
        phases.AddPlaces();
        return phases;
    }

    /// <summary>The outermost state that an edge leaves.</summary>
    public static Vertex TopOf(Edge edge) => edge.CommonRegion!.ChildTowards(edge.Sources[0]);

    public static IEnumerable<Arc> NoInnerState(Vertex state) =>
        state.Children.SelectMany(region => region.States).Select(inner => new Arc(ArcKind.Inhibitor, inner.Place));

    public IEnumerable<int> LeavingAround(Vertex vertex) =>
        vertex.Outwards().SelectMany(outer => Leaving.GetValueOrDefault(outer, []));

    public IEnumerable<Arc> NotLeaving(Vertex state) => LeavingAround(state).Select(place => new Arc(ArcKind.Inhibitor, place));

    /// <summary>The tests that a state is active, has been entered, and is not being left.</summary>
    public IEnumerable<Arc> Settled(Vertex state) =>
    [
        new Arc(ArcKind.Read, state.Place),
        .. Entering.TryGetValue(state, out var entering) ? new[] { new Arc(ArcKind.Inhibitor, entering.Place) } : [],
        .. NotLeaving(state),
    ];

    private void AddPlaces()
    {
        foreach (var state in net.AllStates)
        {
            (EmptiedOnExit[state], Leaving[state]) = ([], []);
            if (state.Entry.Duration is not null)
            {
                Entering[state] = (NewPhase($"{state.FullName} (entering)", [state]), []);
            }

            if (state.Do.Duration is not null)
            {
                Done[state] = NewPhase($"{state.FullName} (done)", [state]);
            }

            HasExitDuration.UnionWith(state.Exit.Duration is null ? [] : state.Outwards());
        }

        foreach (var edge in net.Edges)
        {
            if (edge is { Timer: not null, Guard: not null, IsFault: false })
            {
                Spent[edge] = NewPhase($"{edge.Name} (spent)", edge.Sources);
            }

            if (!edge.IsInternal && HasExitDuration.Contains(TopOf(edge)))
            {
                Leaving[TopOf(edge)].Add(LeavingBy[edge] = net.NewPlace($"{edge.Name} (leaving)", edge.Sources[0]));
            }
        }

        int NewPhase(string name, IReadOnlyList<Vertex> states)
        {
            int place = net.NewPlace(name, states[0]);
            states.ToList().ForEach(state => EmptiedOnExit[state].Add(place));
            return place;
        }
    }
}
