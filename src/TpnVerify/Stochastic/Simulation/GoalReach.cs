using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Tells when a run that goes on for ever can no longer meet a condition, which ends it for a chance with no horizon. Thread-safe.</summary>
internal sealed class GoalReach
{
    private readonly PreparedNet _prepared;
    private readonly Expression _goal;
    private readonly ConeOfInfluence _influence;
    private readonly UntimedSearch _search;

    /// <summary>Null if the goal reads whether transitions are enabled.</summary>
    private readonly HashSet<int>? _goalPlaces;

    public GoalReach(PreparedNet prepared, Expression goal, ConeOfInfluence influence)
    {
        (_prepared, _goal, _influence, _search) = (prepared, goal, influence, new UntimedSearch(prepared, influence));
        _goalPlaces = goal.Parts().Any(part => part is IsEnabled or IsDeadlock) ? null : [.. goal.PlacesRead()];
        FirstLook = Math.Max(32, 2 * influence.Transitions.Length);
    }

    /// <summary>The events of a run after which a look is worth its cost.</summary>
    public long FirstLook { get; }

    /// <summary>False where it cannot tell. The answer depends on nothing but the arguments, so it is the same on any thread.</summary>
    /// <param name="marking">It does not meet the goal.</param>
    /// <param name="events">Those of the run so far, to which the effort is kept in proportion.</param>
    public bool IsOutOfReach(int[] marking, long events) => IsFrozen(marking) || _search.Explore(marking, events / FirstLook * 4, _goal);

    /// <summary>Whether all that could change the goal's places waits for tokens that nothing can bring. It needs no bounded net.</summary>
    private bool IsFrozen(int[] marking)
    {
        if (_goalPlaces is null)
        {
            return false;
        }

        var lacks = _influence.Transitions.SelectMany(transition => PlacesLacking(transition, marking), (transition, place) => (transition, place)).ToList();
        var waiters = lacks.ToLookup(lack => lack.place, lack => lack.transition);
        var waits = lacks.CountBy(lack => lack.transition).ToDictionary();
        var possible = new Stack<int>(_influence.Transitions.Where(transition => !waits.ContainsKey(transition)));
        HashSet<int> written = [];
        while (possible.TryPop(out int transition))
        {
            foreach (int waiter in _prepared.Rule.PlacesWritten(transition).Where(written.Add).SelectMany(place => waiters[place]))
            {
                if (--waits[waiter] == 0)
                {
                    possible.Push(waiter);
                }
            }
        }

        return !written.Overlaps(_goalPlaces);
    }

    private IEnumerable<int> PlacesLacking(int transition, int[] marking) => _prepared.Stochastic.Net.Transitions[transition].Arcs
        .Where(arc => arc is { Kind: ArcKind.Input or ArcKind.Read, VaryingWeight: null } && marking[arc.Place] < arc.Weight)
        .Select(arc => arc.Place);
}
