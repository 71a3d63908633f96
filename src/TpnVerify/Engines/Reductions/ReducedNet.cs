using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.Traces;

namespace TpnVerify.Engines.Reductions;

/// <summary>One cone of the net with its symmetry, and some cases as conditions on it.</summary>
internal sealed class ReducedNet
{
    private readonly ReductionContext _context;

    public ReducedNet(ReductionContext context, Cone cone, IEnumerable<Case> cases, bool seekSymmetry)
    {
        _context = context;
        bool hasAllTransitions = cone.Size == context.Net.Transitions.Count;
        Expression Within(Case each)
        {
            context.Budget.ThrowIfExpired();
            return each.Within(cone, hasAllTransitions);
        }

        var anyCase = cases.GroupBy(each => each.Goal, Within).ToDictionary(ways => ways.Key, Expression (ways) => new AnyOf([.. ways]));
        var shown = cone.Showing(anyCase.Values);
        bool isWhole = hasAllTransitions && shown.Places.HasAllSet();
        var slice = context.Allows(Reduction.Slicing) && !isWhole ? new Slice(context.Net, shown) : null;
        Net = slice?.Net ?? context.Net;
        Targets = anyCase.ToDictionary(entry => entry.Key, entry => slice?.Translate(entry.Value) ?? entry.Value);

        // A sorted search cannot prove growth, so it would never end in an unbounded net.
        bool maySort = seekSymmetry && context.Allows(Reduction.Symmetry) && !context.Agenda.WholeSearch.IsUnbounded;
        Symmetry = maySort ? SymmetryFinder.Find(Net, [.. Targets.Values], context.Budget) : null;
        By = (slice is null ? Reduction.None : Reduction.Slicing) | (Symmetry is null ? Reduction.None : Reduction.Symmetry);
    }

    public Net Net { get; }

    public Symmetry? Symmetry { get; }

    /// <summary>For each goal, the condition that one of its cases is met here.</summary>
    public IReadOnlyDictionary<MarkingObligation, Expression> Targets { get; }

    /// <summary>What sets it apart from the whole net.</summary>
    public Reduction By { get; }

    /// <summary>The firings of the whole net that a path of a search here stands for; null if the rest of the net prevents them.</summary>
    public List<int>? Lift(List<int> path)
    {
        var firings = Symmetry?.Unsorted(Net, path) ?? path;
        if (Net == _context.Net)
        {
            return firings;
        }

        var run = Scheduler.Schedule(Net, firings, _context.Budget);
        return Lifting.Lift(_context.Net, Net, run.Trace, _context.Budget);
    }
}
