using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Engines.Classes;

/// <summary>Answers a <see cref="Duration"/> or a <see cref="Deadline"/> by a search with the observer's clock in the classes.</summary>
internal sealed class WaitSearch(IAgenda agenda, Obligation obligation)
{
    /// <summary>How many classes to search for a run that passes a deadline, once a loop has shown that one exists.</summary>
    private const int ClassesWhenEndless = 50_000;

    /// <summary>A run that only approaches a bound comes this many times nearer than a tick.</summary>
    private const int PartsOfATick = 10;

    private Net Net => agenda.Net;

    public IEnumerable<Turn> Search()
    {
        if (agenda.Budget.Expired() is { } stop)
        {
            agenda.Post(obligation, new Inconclusive(stop));
            yield break;
        }

        var readings = obligation is Deadline deadline
            ? new Readings(deadline.Observer, Limit(deadline.Within))
            : new Readings(((Duration)obligation).Observer);
        var divergence = new Divergence(Net, agenda.Budget, readings);
        using var search = Searches.Start(Net, agenda.Budget, new SearchGoal { Readings = readings });
        foreach (var turn in Turn.OfBatches(search))
        {
            bool isShown = obligation is Deadline ? readings.FirstOverLimit is not null : readings.Extreme is { Bound: TimeScale.Infinity };
            yield return Turn.Of(turn.Classes + (isShown ? 0 : divergence.Follow(search)), Net);
            if (isShown || (divergence.Found is not null && (obligation is Duration || search.Classes >= ClassesWhenEndless)))
            {
                break;
            }
        }

        search.End();
        var endless = divergence.Found is { } lasso ? Searches.IfExact(Net, new EndlessWait(lasso)) : null;
        agenda.Post(obligation, obligation is Deadline ? OfDeadline(search, readings, endless) : OfDuration(search, readings, endless));
    }

    private static Rational TimeOf(Reading reading, ClassSearch search) => search.Tick * Math.Abs(reading.Bound >> 1);

    private static Evidence OfDeadline(ClassSearch search, Readings readings, Evidence? endless) =>
        readings.FirstOverLimit is { } late ? new LateWait(search.FiringsTo(late.Class))
        : endless is not null ? endless
        : search.Stop is { } stop ? new Inconclusive(stop)
        : new Proof { LongestWait = readings.Extreme is { } longest ? TimeOf(longest, search) : null };

    private Evidence OfDuration(ClassSearch search, Readings readings, Evidence? endless)
    {
        var (observer, extreme) = (readings.Observer, readings.Extreme);
        if (extreme is { Bound: TimeScale.Infinity, Ended: false })
        {
            return new IdleWait(search.FiringsTo(extreme.Class));
        }

        if (endless is not null)
        {
            return endless;
        }

        if (search.Stop is { } stop)
        {
            return new Inconclusive(stop) { WithinScopes = search.Truncations.HasLeftScope && extreme is not null ? WaitOf(extreme, observer, search) : null };
        }

        if (observer.Start is null && !readings.HasEnded)
        {
            return observer.End.Holds(Net.InitialMarking(), Net.Rule) ? new ExtremeWait([], Rational.Zero) : new Proof();
        }

        return extreme is null ? new Proof() : WaitOf(extreme, observer, search);
    }

    private Evidence WaitOf(Reading extreme, Observer observer, ClassSearch search)
    {
        var wait = new ExtremeWait(search.FiringsTo(extreme.Class), TimeOf(extreme, search)) { StopsTime = !extreme.Ended };
        if (TimeScale.IsStrict(extreme.Bound))
        {
            string finding = $"no single run can confirm the bound of {Net.TimeUnit.Format(wait.Value)} that it found";
            return Searches.IfExact(Net, wait with { Shortfall = search.Tick / PartsOfATick }, finding);
        }

        return observer.Start is null && wait.StopsTime
            ? Searches.IfExact(Net, wait, "the longest run that it found stops time, so it does not confirm that the condition can be reached")
            : wait;
    }

    /// <summary>Every supremum of a waiting time is a whole number of ticks, so the limit may be rounded down to one.</summary>
    private long Limit(Rational within) =>
        (within / new TimeScale(Net).Tick).Floor().TryGetInteger(out long ticks) && ticks < (TimeScale.Infinity / 2) - 1
            ? TimeScale.Code(ticks, strict: false)
            : TimeScale.Infinity - 1;
}
