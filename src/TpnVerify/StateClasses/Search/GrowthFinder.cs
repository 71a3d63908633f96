using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Successors;
using TpnVerify.Structure;
using TpnVerify.Text;

namespace TpnVerify.StateClasses.Search;

/// <summary>
/// Looks for unbounded growth on the path to the fullest recent class, after Karp and Miller (JCSS 3(2), 1969).
/// Boundedness is undecidable for timed nets, so it may find no proof; what it does find is certain.
/// </summary>
internal static unsafe class GrowthFinder
{
    private const int RecentClasses = 512, LoopEnds = 128, NearLoopStarts = 512, MostAttempts = 16;

    public static Growth? Prove(ClassStore store, ClassQueue queue, Expander expander)
    {
        var path = queue.Ancestry(Fullest(store, queue));
        int attempts = 0;
        for (int end = path.Count - 1; end > 0 && end >= path.Count - LoopEnds; end--)
        {
            int farthest = end == path.Count - 1 ? 0 : Math.Max(0, end - NearLoopStarts);
            for (int start = end - 1; start >= farthest; start--)
            {
                store.Heap.Budget.ThrowIfExpired();
                StateClass first = queue[path[start]].Class, last = queue[path[end]].Class;
                if (!HaveSameDelays(store, expander, first, last) || Gains(store, first, last) is not { } growing)
                {
                    continue;
                }

                var firings = queue.FiringsTo(path[end]);
                if (Growth.CanRepeat(store.Net, store.MarkingOf(first), firings[start..], [.. growing]))
                {
                    return new Growth(firings, start, growing);
                }

                if (++attempts == MostAttempts)
                {
                    return null;
                }
            }
        }

        return null;
    }

    /// <summary>Without a proof, names the places that were still gaining tokens when the search stopped, and that no invariant bounds.</summary>
    public static string? Suspect(ClassStore store, ClassQueue queue)
    {
        var path = queue.Ancestry(Fullest(store, queue));
        int[] first = store.Net.InitialMarking(), middle = store.MarkingOf(queue[path[path.Count / 2]].Class);
        int[] last = store.MarkingOf(queue[path[^1]].Class);
        var places = store.Net.Places;
        int[] growing = [.. Enumerable.Range(0, places.Count)
            .Where(place => places[place].Variable is null && first[place] < middle[place] && middle[place] < last[place])];
        var bounded = growing.Length == 0 ? [] : StructuralBounds.BoundedPlaces(store.Net);
        string[] names = [.. growing.Where(place => !bounded.Contains(place)).Select(place => places[place].Name)];
        return names.Length == 0 ? null : $"still growing, so perhaps unbounded: {NameList.Of(names)}";
    }

    private static bool HaveSameDelays(ClassStore store, Expander expander, StateClass first, StateClass last) =>
        first.Domain == last.Domain
        || (store.IsTimed && expander.Domains is ObservedDomains observed
            && observed.Unobserved(store.Domains[first.Domain]).SequenceEqual(observed.Unobserved(store.Domains[last.Domain])));

    private static int Fullest(ClassStore store, ClassQueue queue)
    {
        int[] counted = [.. Enumerable.Range(0, store.Net.Places.Count).Where(place => store.Net.Places[place].Variable is null)];
        (int Index, long Tokens) fullest = (0, 0);
        for (int index = Math.Max(0, queue.Count - RecentClasses); index < queue.Count; index++)
        {
            ulong* marking = store.Markings[queue[index].Class.Marking];
            long tokens = 0;
            foreach (int place in counted)
            {
                tokens += store.Layout.Read(marking, place);
            }

            fullest = tokens >= fullest.Tokens ? (index, tokens) : fullest;
        }

        return fullest.Index;
    }

    /// <summary>The places that gain tokens between two classes; null if none does or any loses some.</summary>
    private static List<int>? Gains(ClassStore store, StateClass first, StateClass last)
    {
        ulong* before = store.Markings[first.Marking], after = store.Markings[last.Marking];
        List<int>? gains = null;
        for (int word = 0; (word = store.Layout.NextDifference(before, after, word)) < store.Layout.Words; word++)
        {
            for (ulong changed = before[word] ^ after[word]; changed != 0;)
            {
                int place = store.Layout.TakePlace(word, ref changed);
                if (store.Layout.Read(after, place) < store.Layout.Read(before, place) || store.Net.Places[place].Variable is not null)
                {
                    return null;
                }

                (gains ??= []).Add(place);
            }
        }

        return gains;
    }
}
