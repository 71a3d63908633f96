using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>The net of all machines as it grows: its places, the drafts of its transitions, and their names.</summary>
internal sealed class DraftNet
{
    public const int MaxParts = 2_000_000;

    private readonly HashSet<string> _names = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _namesakes = new(StringComparer.Ordinal);
    private readonly Dictionary<Vertex, Machine> _machineOfRoot;
    private long _parts;

    public DraftNet(IReadOnlyList<Machine> machines, HostNet host)
    {
        (Machines, Host, Places) = (machines, host, [.. host.Places]);
        _machineOfRoot = machines.ToDictionary(machine => machine.Root);
        Edges = [.. machines.SelectMany(machine => machine.Edges).Where(edge => !edge.IsBranch)];
        var given = host.Transitions.Select(transition => transition.Priority).Concat(Edges.Select(edge => edge.Priority));
        Levels = new PriorityLevels(given.Append(0).Max());
    }

    public IReadOnlyList<Machine> Machines { get; }

    public HostNet Host { get; }

    /// <summary>The edges from states, without the branches that follow them.</summary>
    public IReadOnlyList<Edge> Edges { get; }

    public PriorityLevels Levels { get; }

    public List<Place> Places { get; }

    public List<Draft> Drafts { get; } = [];

    /// <summary>Each before those in it.</summary>
    public IEnumerable<Vertex> AllStates =>
        Machines.SelectMany(machine => machine.Root.Subtree()).Where(vertex => vertex.Place >= 0);

    public static Transition Timed(Transition transition, Duration? duration, int priority = 0) =>
        duration is null
            ? transition
            : transition with { Interval = duration.Interval, Delay = duration.Delay, Priority = priority };

    public Machine MachineOf(Vertex vertex) => _machineOfRoot[vertex.Outwards().Last()];

    public Expression ValueOf(int place) => new PlaceValue(place, Places[place].Variable);

    public void Spend(int parts, Vertex near)
    {
        if ((_parts += parts) > MaxParts)
        {
            throw MachineOf(near).Error(
                Problem.Limit, near.At, $"the net of the machines has more than {MaxParts:N0} parts",
                "use fewer branches in a row, or smaller machines");
        }
    }

    public int NewPlace(string name, ModuleInstance? module, SourceLocation? at)
    {
        Places.Add(new Place(Unique(name)) { Module = module, Source = at, Role = PlaceRole.Auxiliary });
        return Places.Count - 1;
    }

    public int NewPlace(string name, Vertex near) => NewPlace(name, MachineOf(near).Module, near.At);

    public Transition Immediate(string name, Vertex near, SourceLocation at, int level) =>
        new(name) { Interval = Interval.Immediate, Priority = level, Module = MachineOf(near).Module, Source = at };

    /// <summary>A transition of the same origin that goes on with a step.</summary>
    public Transition Sequel(Transition origin, string suffix) => new(origin.Name + suffix)
    {
        Interval = Interval.Immediate,
        Priority = Levels.Relay,
        Module = origin.Module,
        Source = origin.Source,
    };

    /// <summary>Adds a transition that marks a new relay.</summary>
    public Draft Lead(Transition transition, Relay? from = null)
    {
        Drafts.Add(new Draft(transition, from, new Relay(transition.Name + " (under way)")));
        return Drafts[^1];
    }

    public List<Transition> Finish(List<Draft> drafts)
    {
        var indices = drafts.Index().ToDictionary(each => each.Item, each => Host.Transitions.Count + each.Index);
        var relays = new Dictionary<Relay, int>();
        return drafts.ConvertAll(draft => draft.Transition with
        {
            Name = Unique(draft.Transition.Name),
            Arcs = [.. ArcTo(draft, draft.From, ArcKind.Input), .. draft.Transition.Arcs, .. ArcTo(draft, draft.To, ArcKind.Output)],
            Above = [.. draft.Above.Select(inner => indices[inner])],
        });

        Arc[] ArcTo(Draft draft, Relay? relay, ArcKind kind)
        {
            if (relay is null)
            {
                return [];
            }

            if (!relays.TryGetValue(relay, out int place))
            {
                place = relays[relay] = NewPlace(relay.Name, draft.Transition.Module, draft.Transition.Source);
            }

            return [new Arc(kind, place)];
        }
    }

    private string Unique(string wanted)
    {
        string name = wanted;
        while (Host.IsTaken(name) || !_names.Add(name))
        {
            int number = _namesakes[wanted] = _namesakes.GetValueOrDefault(wanted, 1) + 1;
            name = $"{wanted} #{number}";
        }

        return name;
    }
}
