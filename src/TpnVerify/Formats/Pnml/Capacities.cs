using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml;

/// <summary>
/// Enforces capacities: a transition is enabled only if the marking after its firing respects them. One that adds n tokens
/// on balance to a place of capacity k gets an inhibitor arc of weight k − n + 1, so no place or transition is added.
/// </summary>
internal sealed class Capacities(NetBuilder builder)
{
    private readonly Dictionary<Node, (int Limit, Element At)> _limits = [];
    private readonly Dictionary<(Node Transition, Node Place), (long Taken, long Given, bool Resets)> _flows = [];

    /// <summary>PIPE writes 0 for no capacity, and SEPIA writes the number bare.</summary>
    public void Read(Element element, Node place, int tokens)
    {
        var capacity = element.Child("capacity");
        var value = PnmlLabels.ValueOf(element, "capacity") ?? capacity;
        if (capacity is null || value?.ReadText() is null or "" or "-1")
        {
            return;
        }

        int limit = Quantities.Count(value.Source, value.Location, value.Text, "capacity");
        if (limit > 0)
        {
            _limits[place] = tokens <= limit
                ? (limit, capacity)
                : throw capacity.Error(Problem.InvalidValue,
                    $"the place starts with {tokens} tokens, above its capacity of {limit}", "raise the capacity");
        }
    }

    public void NoteArc(Node transition, Node place, ArcKind kind, int weight)
    {
        if (_limits.ContainsKey(place))
        {
            var (taken, given, resets) = _flows.GetValueOrDefault((transition, place));
            _flows[(transition, place)] = (
                taken + (kind == ArcKind.Input ? weight : 0), given + (kind == ArcKind.Output ? weight : 0), resets || kind == ArcKind.Reset);
        }
    }

    public void Enforce()
    {
        foreach (var ((transition, place), (taken, given, resets)) in _flows)
        {
            var (limit, at) = _limits[place];
            if (given > limit)
            {
                // It can never fire, which no single arc can say.
                builder.AddArc(transition, place, ArcKind.Read, 1, at.Location);
                builder.AddArc(transition, place, ArcKind.Inhibitor, 1, at.Location);
            }
            else if (!resets && given > taken)
            {
                builder.AddArc(transition, place, ArcKind.Inhibitor, (int)(limit - (given - taken) + 1), at.Location);
            }
        }
    }
}
