using TpnVerify.Nets;

namespace TpnVerify.Machines;

/// <summary>
/// The two reduction rules of Zimmermann and Trowitzsch (2006). They remove relays only, so no marking in which time passes is lost,
/// nothing that a guard or measure reads, and no restart of a timer.
/// </summary>
internal static class SeriesFusion
{
    public static List<Draft> Apply(List<Draft> drafts)
    {
        var takers = drafts.Where(draft => draft.From is not null).ToLookup(draft => draft.From!);
        var givers = drafts.Where(draft => draft.To is not null).CountBy(draft => draft.To!).ToDictionary();
        HashSet<Draft> removed = [];

        // A draft comes before those that follow it, so each chain shrinks from its head.
        foreach (var draft in drafts.Where(draft => !removed.Contains(draft)))
        {
            while (draft.To is { } relay && givers[relay] == 1
                && takers[relay].Take(2).ToArray() is [{ Transition: { Guard: null, Weight: null } } next])
            {
                if (next.To is null)
                {
                    // Rule 2: transition, place and immediate transition become one transition.
                    draft.Transition = Merge(draft.Transition, next.Transition);
                }
                else if (next.Transition.Arcs.Count > 0)
                {
                    break;
                }

                // Else rule 1: the immediate transition is all that links two places, which become one.
                draft.To = next.To;
                removed.Add(next);
            }
        }

        return drafts.FindAll(draft => !removed.Contains(draft));
    }

    /// <summary>A test of a place is needless once the transition takes from it.</summary>
    private static Transition Merge(Transition first, Transition second)
    {
        var needless = second.Arcs.Where(arc => arc.Kind == ArcKind.Input).Select(arc => arc with { Kind = ArcKind.Read });
        return first with { Arcs = [.. first.Arcs.Except(needless), .. second.Arcs], Updates = second.Updates };
    }
}
