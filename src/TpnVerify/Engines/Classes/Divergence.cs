using TpnVerify.Engines.Classes.Ltl;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Engines.Classes;

/// <summary>
/// Finds a run on which an observation never ends while time diverges, by the strongly non-Zeno construction of Tripakis, Yovine and
/// Bouajjani (FMSD 26(3), 2005): a tick may fire at most once in each unit of time, so a cycle with a tick in it takes time.
/// <see cref="DelayFinder"/> is quicker but can miss such a run; in a bounded net, this cannot.
/// </summary>
internal sealed class Divergence(Net net, Budget budget, Readings readings)
{
    private const int FirstAttemptAt = 16_384;

    /// <summary>An attempt may store this many times fewer classes than the search that it helps.</summary>
    private const int SearchedPerAttempted = 16;

    private long _nextAttemptAt = FirstAttemptAt / 2;
    private long _markings;
    private long _bound;

    public Lasso? Found { get; private set; }

    /// <summary>Call between the batches of the observer's search.</summary>
    /// <returns>The classes that it has stored itself.</returns>
    public long Follow(ClassSearch search)
    {
        Found ??= search.Delay;
        if (Found is not null || readings.Observer.Shortest || search.Classes < _nextAttemptAt)
        {
            return 0;
        }

        // The sign of an endless search is that the wait still grows after the markings have stopped.
        long bound = readings.Extreme?.Bound ?? Observer.Idle;
        bool looksEndless = search.Markings == _markings && bound > _bound;
        (_markings, _bound, _nextAttemptAt) = (search.Markings, bound, 2 * search.Classes);
        return looksEndless ? Attempt(search.Tick, search.Classes / SearchedPerAttempted) : 0;
    }

    private long Attempt(Rational tick, long mostClasses)
    {
        using var ltl = new LtlSearch(WithTicks(tick), budget.WithAtMostClasses(mostClasses));
        var evidence = ltl.Decide(new Temporal(Formula.Negate(EndlessWait())));
        if (evidence is Proof)
        {
            _nextAttemptAt = long.MaxValue;
        }
        else if (evidence is ViolatingRun { LoopStart: { } start } run)
        {
            int[] stem = WithoutTicks(run.Firings.Take(start));
            Found = new Lasso([.. stem, .. WithoutTicks(run.Firings.Skip(start))], stem.Length);
        }

        return ltl.Classes;
    }

    private int[] WithoutTicks(IEnumerable<int> firings) => [.. firings.Where(transition => transition < net.Transitions.Count)];

    /// <summary>The ticks are faults of the highest level, so that they force nothing, block nothing and are never blocked.</summary>
    private Net WithTicks(Rational tick)
    {
        int even = net.Places.Count, odd = even + 1;
        int level = net.Transitions.Max(transition => transition.Priority);
        Transition Tick(string name, int from, int to) => new(net.UnusedName(name))
        {
            Interval = new Interval(tick, false, null, true),
            Arcs = [new Arc(ArcKind.Input, from), new Arc(ArcKind.Output, to)],
            Priority = level,
            IsFault = true,
        };

        var ticking = net.WithNodes(
            [.. net.Places, new Place(net.UnusedName("ticks.even"), 1), new Place(net.UnusedName("ticks.odd"), 0)],
            [.. net.Transitions, Tick("tick", even, odd), Tick("tock", odd, even)]);
        return ticking.WithFaults(ticking.Faults().ToHashSet());
    }

    private Formula EndlessWait()
    {
        static Formula AgainAndAgain(int place) => Formula.Henceforth(Formula.Eventually(new Formula.Atom(new PlaceValue(place))));
        var observer = readings.Observer;
        var waits = Formula.Henceforth(new Formula.Atom(new Not(observer.End)));
        var started = observer.Start is { } start ? Formula.Eventually(Formula.Join(all: true, [new Formula.Atom(start), waits])) : waits;
        int even = net.Places.Count;
        return Formula.Join(all: true, [started, AgainAndAgain(even), AgainAndAgain(even + 1)]);
    }
}
