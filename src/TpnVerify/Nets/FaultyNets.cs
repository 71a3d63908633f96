using TpnVerify.Nets.Expressions;

namespace TpnVerify.Nets;

/// <summary>
/// Nets in which faults may occur, but are never forced and outrank nothing. Every index and name keeps its meaning, so a
/// property of the model is a property of these nets, and their traces name only the model's transitions.
/// </summary>
internal static class FaultyNets
{
    public static int[] Faults(this Net net) => [.. Enumerable.Range(0, net.Transitions.Count).Where(index => net.Transitions[index].IsFault)];

    /// <summary>The given faults may occur, each as often as it is enabled, and the others are left out.</summary>
    public static Net WithFaults(this Net net, IReadOnlyCollection<int> allowed)
    {
        if (allowed.Count == 0)
        {
            return net.WithoutFaults();
        }

        Transition[] transitions = [.. net.Transitions.Select((transition, index) =>
            !transition.IsFault ? transition
            : allowed.Contains(index) ? transition with { Interval = transition.Interval with { Latest = null, LatestOpen = true }, Above = [] }
            : new Transition(transition.Name) { IsFault = true, Guard = Constant.False })];
        int lowest = transitions.Min(transition => transition.Priority);
        bool faultOutranks = allowed.Any(fault => transitions[fault].Priority > lowest);
        return net.WithNodes(net.Places, faultOutranks ? LevelsAsPairs(transitions) : transitions);
    }

    /// <summary>Any faults may occur, up to a number of distinct ones in a run. Places that count them follow the net's own.</summary>
    public static Net WithUpToFaults(this Net net, int count)
    {
        int[] faults = count == 0 ? [] : net.Faults();
        var free = net.WithFaults(faults.ToHashSet());
        if (count >= faults.Length)
        {
            return free;
        }

        List<Place> places = [.. net.Places];
        Transition[] transitions = [.. free.Transitions];
        var left = Add("faults.left", count);
        foreach (int fault in faults)
        {
            // Updates, since an input arc on the shared count would restart the clocks of the other faults.
            var (transition, seen) = (transitions[fault], Add($"faults.seen[{fault}]", 0));
            var allowed = new AnyOf(seen, left);
            var leftAfter = new Choice(seen, left, new Arithmetic(ArithmeticOperator.Subtract, left, new Constant(1)));
            transitions[fault] = transition with
            {
                Guard = transition.Guard is { } guard ? new AllOf(allowed, guard) : allowed,
                Updates = [.. transition.Updates, new Update(left.Place, leftAfter), new Update(seen.Place, new Constant(1))],
            };
        }

        return net.WithNodes(places, transitions);

        PlaceValue Add(string name, int tokens)
        {
            places.Add(new Place(net.UnusedName(name), tokens));
            return new PlaceValue(places.Count - 1);
        }
    }

    /// <summary>The net to replay a trace on: it has the faults that the trace fires, and no others.</summary>
    public static Net WithFaultsOf(this Net net, Trace trace)
    {
        var fired = trace.Steps.Select(step => net.FindTransition(step.Transition)).OfType<int>();
        return net.WithFaults(fired.Where(transition => net.Transitions[transition].IsFault).ToHashSet());
    }

    /// <summary>Levels cannot put a fault below some transitions and above none, but pairs can.</summary>
    private static Transition[] LevelsAsPairs(Transition[] transitions)
    {
        var below = new Dictionary<int, int[]>();
        List<int> uncovered = [];
        foreach (var level in Enumerable.Range(0, transitions.Length).GroupBy(index => transitions[index].Priority).OrderBy(level => level.Key))
        {
            below[level.Key] = [.. uncovered];

            // The order is transitive, so an ordinary transition of this level stands for all that is below it.
            uncovered = level.All(index => transitions[index].IsFault) ? [.. uncovered, .. level] : [.. level];
        }

        return [.. transitions.Select(transition => transition with
        {
            Priority = 0,
            Above = transition.IsFault ? [] : [.. transition.Above.Union(below[transition.Priority])],
        })];
    }
}
