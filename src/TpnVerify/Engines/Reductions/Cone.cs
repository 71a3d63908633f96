using System.Collections;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Engines.Reductions;

/// <summary>A part of a net that nothing outside can affect: every transition that changes one of its places, or outranks one of its transitions, is in it.</summary>
/// <param name="Size">The number of its transitions.</param>
/// <param name="Writers">For each place of the net, the transitions that may change it.</param>
internal sealed record Cone(BitArray Places, BitArray Transitions, int Size, ILookup<int, int> Writers)
{
    public bool Contains(Cone other) => Size >= other.Size && !new BitArray(Transitions).Not().And(other.Transitions).HasAnySet();

    /// <summary>Whether the firings of this part alone give an expression its value.</summary>
    public bool Decides(Expression expression) => expression is PlaceValue or IsEnabled ? DecidesPart(expression) : expression.Parts().All(DecidesPart);

    /// <summary>Adds the places of expressions that it decides.</summary>
    public Cone Showing(IEnumerable<Expression> expressions)
    {
        var places = new BitArray(Places);
        foreach (int place in expressions.SelectMany(expression => expression.PlacesRead()))
        {
            places[place] = true;
        }

        return this with { Places = places };
    }

    private bool DecidesPart(Expression part) => part switch
    {
        PlaceValue value => Places[value.Place] || Writers[value.Place].All(writer => Transitions[writer]),
        IsEnabled enabled => Transitions[enabled.Transition],
        _ => part is not IsDeadlock,
    };
}
