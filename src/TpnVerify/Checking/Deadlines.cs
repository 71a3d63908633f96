using TpnVerify.Checking.Traces;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Checking;

/// <summary>Decides "leads to … within" and "lasts at most": a deadline is missed when a run can still be waiting after it.</summary>
internal static class Deadlines
{
    /// <summary>How many classes to search for a run that passes the deadline, once a loop has shown that one exists.</summary>
    private const int ClassesWhenEndless = 50_000;

    public static PropertyResult Judge(Inquiry inquiry, Property property, LeadsTo claim)
    {
        inquiry.Budget.ThrowIfExpired();
        var observer = new Observer(claim.Trigger, claim.Response);
        var readings = new Readings(observer, Limit(inquiry.Net, claim.Within));
        var divergence = new Divergence(inquiry, readings);
        using var search = inquiry.Search(new SearchGoal
        {
            Readings = readings,
            IsMet = running => readings.FirstOverLimit is not null || (divergence.IsShown(running) && running.Classes >= ClassesWhenEndless),
        });
        if (readings.FirstOverLimit is not { } late)
        {
            return divergence.Found is { } lasso ? Endless(inquiry, property, observer, lasso)
                : search.Stop is { } stop ? inquiry.Unknown(property, stop)
                : new PropertyResult(property, Verdict.Holds) { Slack = SlackOf(inquiry.Net, claim, readings, search.Tick) };
        }

        var firings = search.FiringsTo(late.Class);
        int start = Observation.StartOf(inquiry, observer, firings, ended: false);
        var run = inquiry.Schedule(firings, new Stretch(start, claim.Within, Strict: true, Waiting: true));
        var missed = new MissedDeadline(run.TimeAfter(start), run.TimeAfter(start) + claim.Within);
        if (run.End <= missed.Expired)
        {
            throw new InvalidOperationException($"The trace for '{property.Name}' does not pass its deadline.");
        }

        var (started, expired) = (inquiry.Show(missed.Started), inquiry.Show(missed.Expired));
        return new PropertyResult(property, Verdict.Violated)
        {
            Trace = run.Trace,
            Deadline = missed,
            Reason = claim is LastsAtMost
                ? $"the condition holds from {started}, and still does after the limit expires at {expired}"
                : $"the trigger holds at {started}, and the deadline expires at {expired} with no response",
        };
    }

    private static Slack? SlackOf(Net net, LeadsTo claim, Readings readings, Rational tick) => readings.Extreme is { } longest
        ? Slack.Of(tick * Math.Abs(longest.Bound >> 1), Relation.LessOrEqual, claim.Within, net.TimeUnit)
        : null;

    private static PropertyResult Endless(Inquiry inquiry, Property property, Observer observer, Lasso lasso)
    {
        inquiry.RequireExact(Lasso.Unconfirmed);
        _ = Observation.StartOf(inquiry, observer, lasso.Firings, ended: false);
        return new PropertyResult(property, Verdict.Violated)
        {
            Trace = inquiry.Schedule(lasso.Firings).Trace,
            Reason = $"the wait can outlast any limit: {lasso.DescribeDelay()}",
        };
    }

    /// <summary>Every supremum of a waiting time is a whole number of ticks, so the limit may be rounded down to one.</summary>
    private static long Limit(Net net, Rational within) =>
        (within / new TimeScale(net).Tick).Floor().TryGetInteger(out long ticks) && ticks < (TimeScale.Infinity / 2) - 1
            ? TimeScale.Code(ticks, strict: false)
            : TimeScale.Infinity - 1;
}
