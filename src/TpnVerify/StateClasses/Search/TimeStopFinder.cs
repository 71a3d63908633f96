using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Finds a cycle of reachable markings in which time may not pass: one of [0, 0] transitions, or of transitions that start
/// at once and hold an overdue one back by priority. The net's structure usually rules that out without a search.
/// </summary>
internal sealed unsafe class TimeStopFinder(ClassStore store, ClassQueue queue, Budget budget)
{
    private readonly Net _net = store.Net;
    private readonly bool _isTimed = store.Net.IsTimed;
    private readonly NumberSet _entered = new(store.Heap), _left = new(store.Heap);

    public List<int>? Find(Func<int, bool> hasFired)
    {
        bool[] suspects = Suspects(hasFired);
        if (!suspects.Contains(true))
        {
            return null;
        }

        var expander = new Expander(store, new Truncations());
        for (int index = 0; index < queue.Count; index++)
        {
            if (queue[index].IsFirstOfMarking && CycleFrom(queue[index].Class.Marking, suspects, expander) is { } cycle)
            {
                return cycle;
            }
        }

        return null;
    }

    private static IEnumerable<(int Place, long Change)> FixedChanges(Transition transition) => transition.Arcs
        .Where(arc => arc is { Kind: ArcKind.Input or ArcKind.Output, VaryingWeight: null })
        .GroupBy(arc => arc.Place, (place, arcs) => (place, arcs.Sum(arc => arc.Kind == ArcKind.Input ? -(long)arc.Weight : arc.Weight)));

    private static IEnumerable<int> Fed(Transition transition)
    {
        var gaining = FixedChanges(transition).Where(change => change.Change > 0).Select(change => change.Place);
        var varying = transition.Arcs.Where(arc => arc is { Kind: ArcKind.Output, VaryingWeight: not null }).Select(arc => arc.Place);
        var updated = transition.Updates.Select(update => update.Place);
        return gaining.Concat(varying).Concat(updated);
    }

    /// <summary>A transition that drains a place is on no cycle unless another suspect refills that place.</summary>
    private bool[] Suspects(Func<int, bool> hasFired)
    {
        bool[] suspects = [.. _net.Transitions.Select((transition, index) => hasFired(index) && CanStopTime(index))];
        var members = _net.Transitions.Index().Where(member => suspects[member.Index]).ToList();
        var drainers = members
            .SelectMany(member => FixedChanges(member.Item).Where(change => change.Change < 0), (member, change) => (change.Place, member.Index))
            .ToLookup(drain => drain.Place, drain => drain.Index);
        int[] feeders = new int[_net.Places.Count];
        foreach (int place in members.SelectMany(member => Fed(member.Item)))
        {
            feeders[place]++;
        }

        var starved = new Stack<int>(drainers.Select(group => group.Key).Where(place => feeders[place] == 0));
        while (starved.TryPop(out int place))
        {
            foreach (int transition in drainers[place].Where(drainer => suspects[drainer]))
            {
                suspects[transition] = false;
                foreach (int fed in Fed(_net.Transitions[transition]).Where(fed => --feeders[fed] == 0))
                {
                    starved.Push(fed);
                }
            }
        }

        return suspects;
    }

    private bool CanStopTime(int transition) => _net.Transitions[transition].Interval.IsImmediate
        || (_net.Transitions[transition].Interval.StartsAtOnce && _net.Rule.Priorities.OutranksAny(transition) && _isTimed);

    private bool HoldsTimeUp(int transition, MarkingCursor cursor) => _net.Transitions[transition].Interval.IsImmediate
        || (_net.Transitions[transition].Interval.Latest is not null && _net.Rule.Priorities.Exists && cursor.EnabledTransitions().Any(
            higher => _net.Transitions[higher].Interval.StartsAtOnce && _net.Rule.Priorities.Outranks(higher, transition)));

    private List<int>? CycleFrom(uint root, bool[] suspects, Expander expander)
    {
        budget.ThrowIfExpired();
        if (_entered.Contains(root))
        {
            return null;
        }

        List<(uint Marking, int Transition)> path = [];
        var pending = new Stack<(uint Marking, int Transition, int Depth)>([(root, -1, 0)]);
        while (pending.TryPop(out var next))
        {
            budget.ThrowIfExpired();
            LeaveDownTo(path, next.Depth);
            if (_entered.Add(next.Marking))
            {
                path.Add((next.Marking, next.Transition));
                PushSuccessors(next.Marking, next.Depth + 1, suspects, expander, pending);
            }
            else if (!_left.Contains(next.Marking))
            {
                return [.. path.SkipWhile(step => step.Marking != next.Marking).Skip(1).Select(step => step.Transition), next.Transition];
            }
        }

        LeaveDownTo(path, 0);
        return null;
    }

    private void LeaveDownTo(List<(uint Marking, int Transition)> path, int depth)
    {
        for (; path.Count > depth; path.RemoveAt(path.Count - 1))
        {
            _left.Add(path[^1].Marking);
        }
    }

    private void PushSuccessors(uint marking, int depth, bool[] suspects, Expander expander, Stack<(uint, int, int)> pending)
    {
        expander.Packed.MoveTo(marking);
        if (!expander.Packed.Cursor.EnabledTransitions().Any(transition => HoldsTimeUp(transition, expander.Packed.Cursor)))
        {
            return;
        }

        expander.ExpandMarking(0, marking, suspects);
        expander.Outbox.InternMarkings();
        for (int i = expander.Outbox.Successors.Count - 1; i >= 0; i--)
        {
            var successor = expander.Outbox.Successors.Items[i];
            pending.Push((*successor.Marking, successor.Transition, depth));
        }

        expander.Recycle();
    }
}
