using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Gives the one firing that does a step its arcs and updates.</summary>
internal sealed class FiringBuilder(DraftNet net)
{
    /// <summary>
    /// Updates run after the arcs, so they read a state or event from a copy that the firing fills and empties again.
    /// </summary>
    private readonly Dictionary<int, int> _copies = [];

    /// <param name="parts">An effect with a place counts only if that is marked, and empties it.</param>
    public Transition Perform(Transition transition, IReadOnlyList<(int? Picked, Effect Effect)> parts)
    {
        // A weight of null is 1.
        List<(ArcKind Kind, int Place, Expression? Weight)> arcs = [];
        List<Update> updates = [];
        HashSet<int> copied = [];
        foreach (var (pick, effect) in parts)
        {
            var picked = pick is { } marked ? net.ValueOf(marked) : null;
            arcs.AddRange(effect.Taken.Select(place => (ArcKind.Input, place, picked)));
            arcs.AddRange(effect.Cleared.Distinct().Select(
                place =>
                    picked is null ? (ArcKind.Reset, place, null) : (ArcKind.Input, place, Times(picked, net.ValueOf(place)))));
            arcs.AddRange(effect.Given.Select(place => (ArcKind.Output, place, picked)));
            foreach (var (onlyIf, act) in effect.Acts)
            {
                var condition = onlyIf is { } state ? net.ValueOf(state) : null;
                if (act is Send send)
                {
                    arcs.Add((ArcKind.Output, send.Event, Times(picked, condition)));
                }
                else if (act is Assign { Update: var (place, value) })
                {
                    var whole = Guards.Both(picked, condition) is { } test
                        ? new Choice(test, value, net.ValueOf(place))
                        : value;
                    updates.Add(new Update(place, Effect.Replace(whole, CopyOf)));
                }
            }
        }

        var emptied = parts.Select(part => part.Picked).OfType<int>().Concat(copied.Select(place => _copies[place]));
        var parallel = arcs.GroupBy(arc => (arc.Kind, arc.Place), arc => arc.Weight);
        return transition with
        {
            Arcs = [.. parallel.Select(same => Sum(same.Key.Kind, same.Key.Place, [.. same]))],
            Updates = [.. updates, .. emptied.Select(place => new Update(place, Constant.False))],
        };

        Expression? CopyOf(int place)
        {
            if (net.Places[place].Role is not (PlaceRole.State or PlaceRole.Event))
            {
                return null;
            }

            if (!_copies.TryGetValue(place, out int copy))
            {
                copy = _copies[place] = net.NewPlace(
                    $"{net.Places[place].Name} (before)", net.Places[place].Module, net.Places[place].Source);
            }

            if (copied.Add(place))
            {
                arcs.Add((ArcKind.Output, copy, net.ValueOf(place)));
            }

            return net.ValueOf(copy);
        }
    }

    private static Expression? Times(Expression? one, Expression? other) =>
        one is null || other is null ? one ?? other : new Arithmetic(ArithmeticOperator.Multiply, one, other);

    /// <summary>Two sources of a join may both clear its timer's place, which cannot lose more than it has.</summary>
    private Arc Sum(ArcKind kind, int place, Expression?[] weights)
    {
        if (Array.TrueForAll(weights, weight => weight is null))
        {
            return new Arc(kind, place, weights.Length);
        }

        var total = weights is [{ } only]
            ? only
            : new Arithmetic(ArithmeticOperator.Add, [.. weights.Select(weight => weight ?? Constant.True)]);
        bool mayExceed = kind == ArcKind.Input && weights.Length > 1 && net.Places[place].Role == PlaceRole.Auxiliary;
        var bounded = mayExceed ? new Arithmetic(ArithmeticOperator.Min, total, net.ValueOf(place)) : total;
        return new Arc(kind, place) { VaryingWeight = bounded };
    }
}
