using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The places and transitions of the flat net as it grows, by their full names.</summary>
internal sealed class NodeTable
{
    /// <summary>Loops and instances repeat a name, so a short file could fill the memory with them.</summary>
    private const long MaxCharacters = 100_000_000;

    private readonly Dictionary<string, Quantity> _places = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _transitions = new(StringComparer.Ordinal);
    private long _characters;

    public List<Place> Places { get; } = [];

    public List<Transition> Transitions { get; } = [];

    /// <summary>Where each event is declared, by its place.</summary>
    public SortedDictionary<int, (Frame Frame, TextSpan Span)> Events { get; } = [];

    public bool IsEvent(int place) => Events.ContainsKey(place);

    public bool IsState(int place) => Places[place].Role == PlaceRole.State;

    public bool IsStateOrEvent(int place) => IsState(place) || IsEvent(place);

    public Quantity? FindPlace(string name) => _places.GetValueOrDefault(name);

    public int? FindTransition(string name) => _transitions.TryGetValue(name, out int index) ? index : null;

    public IEnumerable<string> PlacesUnder(string prefix) => Under(prefix, _places.Keys);

    public IEnumerable<string> TransitionsUnder(string prefix) => Under(prefix, _transitions.Keys);

    public void MakeRoom(Int128 nodes, Frame frame, TextSpan span)
    {
        if (nodes + Places.Count + Transitions.Count > NetLimits.MaxNodes)
        {
            throw LimitException.At(frame.Source, span, $"the net has more than {NetLimits.MaxNodes:N0} places and transitions", "use smaller ranges");
        }
    }

    /// <summary>Counts the full name of a node, an instance or a claim.</summary>
    public string Counted(string name, Frame frame, TextSpan span) => (_characters += name.Length) <= MaxCharacters ? name : throw LimitException.At(
        frame.Source, span, $"the model's full names have more than {MaxCharacters:N0} characters in all", "use shorter names, or smaller ranges");

    public Quantity Add(Place place, Frame frame, TextSpan span)
    {
        Admit(place.Name, frame, span);
        Places.Add(place);
        return _places[place.Name] = new Quantity(new PlaceValue(Places.Count - 1, place.Variable), place.Variable?.Unit ?? Unit.None);
    }

    public int Add(Transition transition, Frame frame, TextSpan span)
    {
        Admit(transition.Name, frame, span);
        Transitions.Add(transition);
        return _transitions[transition.Name] = Transitions.Count - 1;
    }

    private static IEnumerable<string> Under(string prefix, IEnumerable<string> names) =>
        names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Select(name => name[prefix.Length..]);

    private void Admit(string name, Frame frame, TextSpan span)
    {
        MakeRoom(1, frame, span);
        if (FindPlace(Counted(name, frame, span)) is { Expression: PlaceValue earlier })
        {
            throw frame.Error(Problem.Duplicate, span,
                $"'{name}' is already a place, declared at {Places[earlier.Place].Source}", DeclaredNames.RenameHint);
        }

        if (FindTransition(name) is { } index)
        {
            throw frame.Error(Problem.Duplicate, span,
                $"'{name}' is already a transition, declared at {Transitions[index].Source}", DeclaredNames.RenameHint);
        }
    }
}
