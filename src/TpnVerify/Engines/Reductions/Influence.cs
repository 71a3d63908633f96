using System.Collections;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Finds cones of influence, as in Rakow, "Safety slicing Petri nets" (Petri Nets 2012). For the sake of clocks, a transition that takes
/// a token and puts it back counts as changing the place.
/// </summary>
internal sealed class Influence
{
    private readonly Net _net;
    private readonly ILookup<int, int> _writers, _directlyAbove;
    private readonly int[][] _placesRead;
    private readonly int[] _byLevel, _fallible, _scoped;

    public Influence(Net net)
    {
        _net = net;
        int[] all = [.. Enumerable.Range(0, net.Transitions.Count)];
        _writers = all.SelectMany(net.Rule.PlacesWritten, (transition, place) => (transition, place)).ToLookup(pair => pair.place, pair => pair.transition);
        _directlyAbove = all.SelectMany(higher => net.Transitions[higher].Above, (higher, lower) => (higher, lower)).ToLookup(pair => pair.lower, pair => pair.higher);
        _placesRead = [.. net.Transitions.Select((transition, index) => net.Rule.PlacesTested(index)
            .Union(transition.Expressions().SelectMany(expression => expression.PlacesRead())).Union(transition.Updates.Select(update => update.Place))
            .Union(transition.Arcs.Where(arc => arc.VaryingWeight is not null).Select(arc => arc.Place)).ToArray())];
        _byLevel = [.. all.OrderByDescending(index => net.Transitions[index].Priority)];

        // A range error or an undefined value anywhere makes a verdict unknown, so these are in every cone.
        _fallible = Array.FindAll(all, index => net.Transitions[index] is var transition
            && (transition.Updates.Count > 0 || transition.Arcs.Any(arc => arc.VaryingWeight is not null) || transition.Expressions().Any(MayFail)));

        // So does a run that leaves a scope.
        _scoped = [.. net.Scopes.SelectMany(scope => scope.Condition.PlacesRead()).Distinct()];
    }

    /// <summary>A large net has thousands of cones, so each first looks at the time.</summary>
    public Budget? Budget { get; init; }

    public static bool MayFail(Expression expression) =>
        expression.Parts().Any(part => part is Undefined or Arithmetic { Operator: ArithmeticOperator.Divide or ArithmeticOperator.Floor or ArithmeticOperator.Ceiling });

    public Cone ConeOf(params IEnumerable<Expression> conditions)
    {
        Budget?.ThrowIfExpired();
        BitArray places = new(_net.Places.Count), transitions = new(_net.Transitions.Count);
        var pending = new Stack<int>(_fallible);
        Array.ForEach(_scoped, AddPlace);
        foreach (var part in conditions.SelectMany(condition => condition.Parts()))
        {
            switch (part)
            {
                case PlaceValue value: AddPlace(value.Place); break;
                case IsEnabled enabled: pending.Push(enabled.Transition); break;
                case IsDeadlock: Array.ForEach(_byLevel, pending.Push); break;
            }
        }

        int size = 0, outranking = 0;
        while (pending.TryPop(out int transition))
        {
            if (transitions[transition])
            {
                continue;
            }

            (transitions[transition], size) = (true, size + 1);
            Array.ForEach(_placesRead[transition], AddPlace);
            PushAll(_directlyAbove[transition]);
            while (_net.Transitions[_byLevel[outranking]].Priority > _net.Transitions[transition].Priority)
            {
                pending.Push(_byLevel[outranking++]);
            }
        }

        return new Cone(places, transitions, size, _writers);

        void AddPlace(int place)
        {
            if (!places[place])
            {
                places[place] = true;
                PushAll(_writers[place]);
            }
        }

        void PushAll(IEnumerable<int> more)
        {
            foreach (int transition in more)
            {
                pending.Push(transition);
            }
        }
    }
}
