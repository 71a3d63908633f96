using TpnVerify.Nets;

namespace TpnVerify.StateClasses;

/// <summary>Identical components, any two of which can be exchanged.</summary>
/// <param name="Components">The places of each, in corresponding order.</param>
/// <param name="Exchanges">For each component, what exchanging it with the first does to the transitions.</param>
internal sealed record Family(int[][] Components, int[][] Exchanges);

/// <summary>
/// Sorts identical components by their tokens, and equal ones by how long they have had them, so that the clocks are in order too
/// (after Bourdil, Berthomieu, Dal Zilio and Vernadat, "Symmetry reduction for time Petri net state classes", 2016). Each exchange is an
/// automorphism, so any order at all preserves whether the conditions can be met; a good one only saves more.
/// </summary>
internal sealed class Symmetry(IReadOnlyList<Family> families)
{
    /// <summary>Sorts the marking after a firing, and renames some transitions to match.</summary>
    public void Sort(ReadOnlySpan<int> before, Span<int> marking, Span<int> transitions)
    {
        Span<bool> few = stackalloc bool[256];
        for (int index = 0; index < families.Count; index++)
        {
            var family = families[index];
            Span<bool> changed = family.Components.Length <= few.Length ? few : new bool[family.Components.Length];
            for (int next = 0; next < family.Components.Length; next++)
            {
                changed[next] = Compare(family.Components[next], before, family.Components[next], marking) != 0;
                for (int i = next; i > 0; i--)
                {
                    int order = Compare(family.Components[i - 1], marking, family.Components[i], marking);
                    bool isOutOfOrder = order > 0 || (order == 0 && changed[i - 1] && !changed[i]);
                    if (!isOutOfOrder)
                    {
                        break;
                    }

                    (changed[i - 1], changed[i]) = (changed[i], changed[i - 1]);
                    Exchange(family, i - 1, i, marking, transitions);
                }
            }
        }
    }

    /// <summary>The firings of the net itself that a path of the sorted search stands for.</summary>
    public List<int> Unsorted(Net net, IReadOnlyList<int> firings)
    {
        List<int> real = [];
        int[] marking = net.InitialMarking(), sortedNames = [.. Enumerable.Range(0, net.Transitions.Count)];
        foreach (int fired in firings)
        {
            real.Add(Array.IndexOf(sortedNames, fired));
            int[] before = [.. marking];
            net.Rule.TakeInputs(fired, before, marking);
            _ = net.Rule.GiveOutputs(fired, before, marking);
            Sort(before, marking, sortedNames);
        }

        return real;
    }

    private static int Compare(int[] places, ReadOnlySpan<int> marking, int[] others, ReadOnlySpan<int> otherMarking)
    {
        int order = 0;
        for (int slot = 0; order == 0 && slot < places.Length; slot++)
        {
            order = marking[places[slot]].CompareTo(otherMarking[others[slot]]);
        }

        return order;
    }

    private static void Exchange(Family family, int low, int high, Span<int> marking, Span<int> transitions)
    {
        int[] first = family.Components[low], second = family.Components[high];
        int[] viaLow = family.Exchanges[low], viaHigh = family.Exchanges[high];
        for (int slot = 0; slot < first.Length; slot++)
        {
            (marking[first[slot]], marking[second[slot]]) = (marking[second[slot]], marking[first[slot]]);
        }

        foreach (ref int transition in transitions)
        {
            transition = viaLow[viaHigh[viaLow[transition]]];
        }
    }
}
