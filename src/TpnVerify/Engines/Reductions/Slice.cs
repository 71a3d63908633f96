using System.Collections;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// A cone as a net of its own. Every run of the whole net is, with the other firings left out, a run of the slice, so the slice proves
/// that a condition on its places is never met. The rest of the net may stop time, so a run of the slice must be lifted before it counts.
/// The net must have no stopwatches.
/// </summary>
internal sealed class Slice
{
    private readonly int[] _placeOf, _transitionOf;
    private readonly Dictionary<Expression, Expression> _translated = [];

    public Slice(Net whole, Cone cone)
    {
        (_placeOf, _transitionOf) = (Renumbering(cone.Places), Renumbering(cone.Transitions));
        Net = new Net(
            whole.Name,
            [.. whole.Places.Where((_, place) => cone.Places[place])],
            [.. whole.Transitions.Where((_, transition) => cone.Transitions[transition]).Select(transition => new Transition(transition.Name)
            {
                Interval = transition.Interval,
                Priority = transition.Priority,
                IsFault = transition.IsFault,
                Above = [.. transition.Above.Where(lower => cone.Transitions[lower]).Select(lower => _transitionOf[lower])],
                Guard = transition.Guard is null ? null : Translate(transition.Guard),
                Updates = [.. transition.Updates.Select(update => new Update(_placeOf[update.Place], Translate(update.Value)))],
                Arcs = [.. transition.Arcs.Where(arc => cone.Places[arc.Place])
                    .Select(arc => arc with { Place = _placeOf[arc.Place], VaryingWeight = arc.VaryingWeight is null ? null : Translate(arc.VaryingWeight) })],
            })])
        {
            Scopes = [.. whole.Scopes.Select(scope => scope with { Condition = Translate(scope.Condition) })],
        };
    }

    public Net Net { get; }

    /// <summary>The same expression over the slice. There, deadlock means that none of the slice's transitions is enabled.</summary>
    public Expression Translate(Expression expression)
    {
        if (!_translated.TryGetValue(expression, out var translated))
        {
            _translated[expression] = translated = expression switch
            {
                PlaceValue value => new PlaceValue(_placeOf[value.Place], value.Variable),
                IsEnabled enabled => new IsEnabled(_transitionOf[enabled.Transition]),
                _ => expression.With([.. expression.Operands.Select(Translate)]),
            };
        }

        return translated;
    }

    private static int[] Renumbering(BitArray kept)
    {
        int[] numbers = new int[kept.Length];
        for (int index = 0, next = 0; index < numbers.Length; index++)
        {
            numbers[index] = kept[index] ? next++ : -1;
        }

        return numbers;
    }
}
