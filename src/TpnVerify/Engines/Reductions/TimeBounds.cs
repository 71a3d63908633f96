using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Bounds the wait for a goal from the hulls of small slices. A goal that many places be marked is split into parts, each of which must
/// last once it holds; the wait is then the longest of theirs. A bound proves a deadline, and is a measure's value if a run attains it.
/// </summary>
internal sealed class TimeBounds(ReductionContext context)
{
    private const Reduction Used = Reduction.Slicing | Reduction.ConvexHull;
    private const int MostClassesInASlice = 1_000_000;

    private Turn _work;

    private Net Net => context.Net;

    /// <summary>Each obligation takes one turn.</summary>
    public IEnumerable<Turn> Search(IEnumerable<Obligation> obligations)
    {
        foreach (var obligation in context.Allows(Used) ? obligations : [])
        {
            _work = Turn.Of(0, Net);
            var evidence = obligation switch
            {
                Deadline deadline => Prove(deadline),
                Duration duration when context.Allows(Reduction.ExtremeRuns) => Measure(duration.Observer),
                _ => (Evidence?)null,
            };
            if (evidence is not null)
            {
                context.Agenda.Post(obligation, evidence);
            }

            yield return _work;
        }
    }

    /// <summary>Only once the trigger has been seen to hold, since a proof from slices would not show that it is empty.</summary>
    private Proof? Prove(Deadline deadline) =>
        context.Agenda.EvidenceFor(deadline.Trigger) is Witness && Bound(deadline.Observer, deadline.Within) is not null ? new Proof { By = Used } : null;

    private ExtremeWait? Measure(Observer observer)
    {
        var walk = PartsOf(observer) is null ? null : ExtremeRuns.Play(Net, observer.End, context.Budget, slow: !observer.Shortest);
        if (walk is null || Bound(observer, walk.State.Now) != walk.State.Now)
        {
            return null;
        }

        return new ExtremeWait(walk.Firings, walk.State.Now) { By = Used | Reduction.ExtremeRuns };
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
            context.Budget.ThrowIfExpired();
            var slice = new Slice(Net, cone.Showing(observer.Start is null ? [goal] : [goal, observer.Start]));
            var own = BoundIn(slice, observer with { End = goal });
            bool mustLast = parts.Count > 1 && !observer.Shortest;
            if (own is null || own > limit || (mustLast && !Lasts(slice, goal)))
            {
                return null;
            }

            bound = Rational.Max(bound, own.Value);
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
        Cone ConeOf(Expression goal) => context.Influence.ConeOf(observer.Start is null ? [goal] : [goal, observer.Start]);
        var whole = ConeOf(observer.End);
        if (Cases.IsSmall(whole, Net))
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
            context.Budget.ThrowIfExpired();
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
        var (isExhaustive, classes) = HullSearch.Run(slice.Net, goal, MostClassesInASlice, context.Budget);
        _work = new Turn(_work.Classes + classes, _work.Steps + Turn.Of(classes, slice.Net).Steps);
        return isExhaustive;
    }
}
