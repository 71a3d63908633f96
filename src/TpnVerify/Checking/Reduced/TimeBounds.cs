using TpnVerify.Checking.Traces;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Reductions;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Checking.Reduced;

/// <summary>
/// Bounds the wait for a goal from the hulls of small slices. A goal that many places be marked is split into parts, each of which must
/// last once it holds; the wait is then the longest of theirs. A bound proves a deadline, and is a measure's value if a run attains it.
/// </summary>
internal sealed class TimeBounds(Inquiry inquiry, Influence influence)
{
    private const Reduction Used = Reduction.Slicing | Reduction.ConvexHull;
    private const int MostClassesInASlice = 1_000_000;

    private Net Net => inquiry.Net;

    private bool IsAllowed => inquiry.Allows(Used);

    public bool Proves(LeadsTo deadline)
    {
        bool holds = IsAllowed && Bound(new Observer(deadline.Trigger, deadline.Response), deadline.Within) is not null;
        inquiry.Reductions |= holds ? Used : 0;
        return holds;
    }

    public MeasureResult? Measure(Measure measure)
    {
        var observer = measure.Query switch { Earliest first => new Observer(null, first.Condition, Shortest: true), Latest last => new Observer(null, last.Condition), _ => null };
        if (observer is null || !IsAllowed || !inquiry.Allows(Reduction.ExtremeRuns) || PartsOf(observer) is null
            || ExtremeRuns.Play(Net, observer.End, inquiry.Budget, slow: !observer.Shortest) is not { } walk || Bound(observer, walk.State.Now) != walk.State.Now)
        {
            return null;
        }

        var run = inquiry.Schedule(walk.Firings, new Stretch(0, walk.State.Now, Strict: false, Waiting: false) { AtMost = observer.Shortest });
        inquiry.Reductions |= Used | Reduction.ExtremeRuns;
        return run.End == walk.State.Now
            ? new MeasureResult(measure) { Value = run.End, Attained = true, Trace = run.Trace }
            : throw new InvalidOperationException($"The trace for '{measure.Name}' takes {run.End}, against a bound of {walk.State.Now}.");
    }

    /// <summary>No wait is longer, or for the shortest wait shorter. Null if there is no such bound up to the limit.</summary>
    private Rational? Bound(Observer observer, Rational limit)
    {
        if (PartsOf(observer) is not { } parts)
        {
            return null;
        }

        var bound = Rational.Zero;
        foreach (var (cone, goal) in parts)
        {
            inquiry.Budget.ThrowIfExpired();
            var slice = new Slice(Net, cone.Showing(observer.Start is null ? [goal] : [goal, observer.Start]));
            if (BoundIn(slice, observer with { End = goal }) is not { } own || own > limit || (parts.Count > 1 && !observer.Shortest && !Lasts(slice, goal)))
            {
                return null;
            }

            bound = Rational.Max(bound, own);
            if (observer.Shortest && bound == limit)
            {
                break; // The whole goal can hold no sooner than any part does.
            }
        }

        return bound;
    }

    /// <summary>The largest cones first. Null unless each is at most half of the net.</summary>
    private List<(Cone Cone, Expression Goal)>? PartsOf(Observer observer)
    {
        Cone ConeOf(Expression goal) => influence.ConeOf(observer.Start is null ? [goal] : [goal, observer.Start]);
        if (ConeOf(observer.End) is var whole && Cases.IsSmall(whole, Net))
        {
            return [(whole, observer.End)];
        }

        Expression[] marked = [.. Cases.Operands(Net, observer.End, conjunction: true)];
        if (marked.Length is 0 or > Cases.MostCases || !Array.TrueForAll(marked, part => part is PlaceValue { Variable: null }))
        {
            return null;
        }

        List<(Cone Cone, Expression Goal)> parts = [];
        foreach (var cone in marked.Select(ConeOf).OrderByDescending(cone => cone.Size).Where(cone => !parts.Exists(part => part.Cone.Contains(cone))))
        {
            inquiry.Budget.ThrowIfExpired();
            parts.Add((cone, new AllOf(Array.FindAll(marked, cone.Decides))));
        }

        return Cases.IsSmall(parts[0].Cone, Net) ? parts : null;
    }

    private Rational? BoundIn(Slice slice, Observer observer)
    {
        var readings = new Readings(observer with { Start = observer.Start is null ? null : slice.Translate(observer.Start), End = slice.Translate(observer.End) });
        return !Covers(slice, new SearchGoal { Readings = readings }) || readings.Extreme is { Bound: TimeScale.Infinity } ? null
            : readings.Extreme is { } extreme ? new TimeScale(slice.Net).Tick * Math.Abs(extreme.Bound >> 1)
            : Rational.Zero;
    }

    /// <summary>Whether nothing that could empty one of some marked places is enabled while all are marked.</summary>
    private bool Lasts(Slice slice, Expression goal)
    {
        var local = slice.Translate(goal);
        var places = local.PlacesRead().ToHashSet();
        var undone = new FirstMatch(new AllOf(local, new AnyOf([.. slice.Net.Transitions.Index()
            .Where(entry => entry.Item.Arcs.Any(arc => arc.Kind is ArcKind.Input or ArcKind.Reset && places.Contains(arc.Place))
                || entry.Item.Updates.Any(update => places.Contains(update.Place)))
            .Select(entry => new IsEnabled(entry.Index))])));
        return Abstractions.For(slice.Net) != Abstraction.Markings && Covers(slice, new SearchGoal { Watches = [undone] }) && undone is { IsSettled: false, Undefined: null };
    }

    private bool Covers(Slice slice, SearchGoal goal)
    {
        var (isExhaustive, classes) = HullSearch.Run(slice.Net, goal, MostClassesInASlice, inquiry.Budget);
        inquiry.Classes += classes;
        return isExhaustive;
    }
}
