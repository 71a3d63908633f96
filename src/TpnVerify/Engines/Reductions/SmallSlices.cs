using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>Searches a slice for each case of the goals that split into small ones. A goal is absent once all its cases are refuted.</summary>
internal sealed class SmallSlices(ReductionContext context)
{
    /// <summary>Many slices come from cutting along the components, and hold no symmetry themselves.</summary>
    private const int MostSlicesWithSymmetry = 8;

    public IEnumerable<Turn> Search(IEnumerable<MarkingObligation> goals)
    {
        if (!context.Allows(Reduction.Slicing))
        {
            yield break;
        }

        var splitter = new Cases(context.Net, context.Influence);
        Case[] cases = [.. goals.SelectMany(goal => splitter.Of(goal) ?? [])];
        var groups = Grouped(cases);

        // A goal stays here, with the reductions so far, for as long as each of its cases is refuted.
        var standing = cases.Select(each => each.Goal).Distinct().ToDictionary(goal => goal, _ => Reduction.None);
        foreach (var (cone, members) in groups)
        {
            var open = members.FindAll(each => standing.ContainsKey(each.Goal) && context.IsOpen(each.Goal));
            if (open.Count == 0)
            {
                continue;
            }

            var search = new ReducedSearch(context, new ReducedNet(context, cone, open, seekSymmetry: groups.Count <= MostSlicesWithSymmetry));
            foreach (var turn in search.SearchExactly())
            {
                yield return turn;
            }

            foreach (var goal in open.Select(each => each.Goal).Distinct())
            {
                if (search.Refuted.TryGetValue(goal, out var by))
                {
                    standing[goal] |= by;
                }
                else
                {
                    standing.Remove(goal);
                }
            }
        }

        foreach (var (goal, by) in standing.Where(entry => context.IsOpen(entry.Key)))
        {
            context.Agenda.Post(goal, new Proof { By = by });
        }
    }

    /// <summary>A case whose cone lies in a larger one is searched with it. The smallest groups come first.</summary>
    private List<(Cone Cone, List<Case> Cases)> Grouped(Case[] cases)
    {
        List<(Cone Cone, List<Case> Cases)> groups = [];
        foreach (var alike in cases.GroupBy(each => each.Cone).OrderByDescending(alike => alike.Key.Size))
        {
            context.Budget.ThrowIfExpired();
            int larger = groups.FindLastIndex(group => group.Cone.Contains(alike.Key));
            if (larger >= 0)
            {
                groups[larger].Cases.AddRange(alike);
            }
            else
            {
                groups.Add((alike.Key, [.. alike]));
            }
        }

        groups.Reverse();
        return groups;
    }
}
