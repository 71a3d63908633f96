using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Reductions;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Checking.Reduced;

/// <summary>
/// Settles conditions by reductions while the search of the whole net is paused, once that has grown large. What they leave open, that
/// search goes on to decide. So a small net is always seen whole, with the shortest traces and all its warnings.
/// </summary>
/// <param name="deadlines">Those whose trigger has been seen to hold, so that a proof is not empty.</param>
/// <param name="measures">All that are asked for, those in bounds included.</param>
/// <param name="hasOtherClaims">Something else needs the whole search, so a reduction that saves little would only add to it.</param>
internal sealed class Shortcuts(Inquiry inquiry, IReadOnlyList<LeadsTo> deadlines, IReadOnlyList<Measure> measures, bool hasOtherClaims)
{
    /// <summary>Many slices come from cutting along the components, and hold no symmetry themselves.</summary>
    private const int MostSlicesWithSymmetry = 8;

    /// <summary>No reduction knows of freezing, which matters even in a net that needs no clock.</summary>
    private readonly bool _hasStopwatches = inquiry.Net.Transitions.Any(transition => transition.HasStopwatch);

    private bool _hasBegun;
    private PartSearch? _alongside;

    /// <summary>A target that nothing meets. Settling it shows that no firing fails, and that no run leaves a scope.</summary>
    public static Expression Nothing { get; } = new Constant(0);

    /// <summary>Nothing meets this either, but it is sought with every place in view. Settling it shows that the net is bounded.</summary>
    public static Expression NothingAnywhere { get; } = new Constant(0);

    public Settlements Settled { get; } = new(inquiry);

    public HashSet<Claim> ProvedDeadlines { get; } = [];

    public Dictionary<Measure, MeasureResult> Measured { get; } = [];

    /// <summary>Call between the batches of the whole search.</summary>
    public void Consider(ClassSearch search, IEnumerable<Expression> openTargets)
    {
        if (search.IsExhaustive || _hasStopwatches || search.Gaps.AsStop(inquiry.Net) is not null)
        {
            return;
        }

        try
        {
            if (!_hasBegun)
            {
                _hasBegun = true;
                Begin([.. openTargets], isUnbounded: search.Growth is not null);
            }

            _alongside?.Relieve(search, openTargets);
            NoteRefuted(_alongside);
        }
        catch (EvaluationException)
        {
            // The whole search will meet the same undefined value, and say where.
            _alongside = null;
        }
    }

    private void Begin(Expression[] targets, bool isUnbounded)
    {
        var influence = new Influence(inquiry.Net) { Budget = inquiry.Budget };
        if (inquiry.Allows(Reduction.Slicing))
        {
            SearchSmallSlices([.. targets.Select(new Cases(inquiry.Net, influence).Of).OfType<List<Case>>().SelectMany(cases => cases)], isUnbounded);
        }

        var bounds = new TimeBounds(inquiry, influence);
        ProvedDeadlines.UnionWith(deadlines.Where(bounds.Proves));
        foreach (var result in measures.Select(bounds.Measure).OfType<MeasureResult>())
        {
            Measured[result.Measure] = result;
        }

        // The rest share one search, since one for each could cost many times the whole.
        if (Array.FindAll(targets, target => Settled.Of(target) is null) is not { Length: > 0 } rest)
        {
            return;
        }

        var cone = influence.ConeOf(rest.Contains(NothingAnywhere) ? rest.Concat(Cases.EachPlace(inquiry.Net)) : rest);
        var part = new PartSearch(inquiry, Settled, cone, rest.Select(target => new Case(target, [target], cone)), seekSymmetry: !isUnbounded);
        bool searchGoesOn = hasOtherClaims || !deadlines.All(ProvedDeadlines.Contains) || !measures.All(Measured.ContainsKey);
        if (part.Symmetry is null && (part.Used == Reduction.None || searchGoesOn))
        {
            _alongside = part;
            return;
        }

        part.Run();
        NoteRefuted(part);
    }

    private void NoteRefuted(PartSearch? part)
    {
        foreach (var target in part?.Refuted ?? [])
        {
            Settled.NoteAbsent(target, part!.Used);
        }
    }

    private void SearchSmallSlices(Case[] cases, bool isUnbounded)
    {
        List<(Cone Cone, List<Case> Cases)> groups = [];
        foreach (var alike in cases.GroupBy(found => found.Cone).OrderByDescending(alike => alike.Key.Size))
        {
            inquiry.Budget.ThrowIfExpired();
            if (groups.FindLastIndex(group => group.Cone.Contains(alike.Key)) is >= 0 and var index)
            {
                groups[index].Cases.AddRange(alike);
            }
            else
            {
                groups.Add((alike.Key, [.. alike]));
            }
        }

        // A target stays here for as long as each of its cases is refuted.
        var standing = cases.Select(found => found.Target).Distinct().ToDictionary(target => target, _ => Reduction.None);
        foreach (var (cone, members) in Enumerable.Reverse(groups))
        {
            if (members.FindAll(found => standing.ContainsKey(found.Target)) is { Count: > 0 } open)
            {
                var part = new PartSearch(inquiry, Settled, cone, open, seekSymmetry: groups.Count <= MostSlicesWithSymmetry && !isUnbounded);
                part.Run();
                foreach (var target in open.Select(found => found.Target).Distinct())
                {
                    standing[target] |= part.Used;
                    if (!part.Refuted.Contains(target))
                    {
                        standing.Remove(target);
                    }
                }
            }
        }

        foreach (var (target, by) in standing)
        {
            Settled.NoteAbsent(target, by);
        }
    }
}
