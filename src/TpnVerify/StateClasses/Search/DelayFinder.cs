using System.Runtime.InteropServices;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Looks for a loop that takes time and never ends the observation, on the path to the greatest reading. If readings grow
/// without bound on finitely many classes, that path sooner or later has one.
/// </summary>
internal static unsafe class DelayFinder
{
    public static Lasso? Prove(ClassStore store, ClassQueue queue, Expander expander, Reading greatest)
    {
        var observer = store.Observer!;
        if (observer.Shortest)
        {
            return null;
        }

        var rule = (ObservedDomains)expander.Domains;
        var path = queue.Ancestry(greatest.Class);
        Dictionary<(uint Marking, string Delays), int> lastVisit = [];
        for (int start = path.Count - (greatest.Ended ? 2 : 1); start >= 0; start--)
        {
            var visited = queue[path[start]].Class;
            ulong* domain = store.Domains[visited.Domain];
            store.Heap.Budget.ThrowIfExpired();
            if (!rule.IsRunning(domain) || Ends(observer, expander.Packed, visited.Marking))
            {
                break;
            }

            var key = (visited.Marking, Convert.ToBase64String(MemoryMarshal.AsBytes(rule.Unobserved(domain))));
            if (lastVisit.TryAdd(key, start))
            {
                continue;
            }

            var loop = path.Take((start + 1)..(lastVisit[key] + 1)).Select(index => queue[index].Transition);
            ulong* later = store.Domains[queue[path[lastVisit[key]]].Class.Domain];
            if (rule.HasRisen(domain, later, variable => IsInert(store, rule, visited, variable, loop)))
            {
                return new Lasso(queue.FiringsTo(path[lastVisit[key]]), start);
            }
        }

        return null;
    }

    private static bool Ends(Observer observer, PackedCursor packed, uint marking)
    {
        packed.MoveTo(marking);
        return observer.End.Holds(packed.Cursor.Marking, packed.Cursor.Rule);
    }

    /// <summary>A clock that nothing bounds from above, in the zone or by a priority in the loop, cannot bound the observer's.</summary>
    private static bool IsInert(ClassStore store, DomainRule rule, StateClass start, int variable, IEnumerable<int> loop)
    {
        if (!store.UsesZones || variable == 0)
        {
            return false;
        }

        int[] marking = store.MarkingOf(start);
        int[] clocked = [.. Enumerable.Range(0, store.Net.Transitions.Count)
            .Where(transition => store.Scale.IsClocked(transition) && store.Net.Rule.IsEnabled(transition, marking))];
        return Enumerable.Range(0, clocked.Length + 1)
                .All(other => other == variable || rule.BoundOf(store.Domains[start.Domain], variable, other) == TimeScale.Infinity)
            && !loop.Any(fired => store.Net.Rule.Priorities.Outranks(clocked[variable - 1], fired));
    }
}
