using TpnVerify.Checking.Traces;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Checking;

/// <summary>Computes exact bounds on times and values, each with a witness, and judges the properties that bound them.</summary>
internal sealed class Measuring(Inquiry inquiry, Survey survey)
{
    private readonly Dictionary<Measure, MeasureResult> _results = [];

    private Net Net => inquiry.Net;

    public MeasureResult Measure(Measure measure)
    {
        if (!_results.TryGetValue(measure, out var result))
        {
            _results[measure] = result = survey.ShortcutTo(measure) ?? inquiry.Decide(measure, () => measure.Query switch
            {
                Extreme extreme => survey.Measure(measure, extreme),
                Earliest earliest => Time(measure, new Observer(null, earliest.Condition, Shortest: true)),
                Latest latest => Time(measure, new Observer(null, latest.Condition)),
                Longest longest => Time(measure, new Observer(longest.Trigger, longest.Response)),
                _ => throw new InvalidOperationException($"No analysis takes {measure.Query.GetType().Name}."),
            });
        }

        return result;
    }

    /// <summary>Settles the measures that need the survey's classes, while it still has them.</summary>
    public void MeasureExtremes(IEnumerable<Measure> measures)
    {
        foreach (var measure in measures.Where(measure => measure.Query is Extreme))
        {
            _ = Measure(measure);
        }
    }

    public PropertyResult Judge(Property property, MeasureBound bound)
    {
        var result = Measure(bound.Measure);
        if (!result.IsKnown)
        {
            return RefutedWithinScopes(property, bound, result) ?? new PropertyResult(property, Verdict.Unknown) { Reason = result.Reason };
        }

        string value = result.Value is { } finite ? bound.Measure.Unit.Format(finite) + (result.Attained ? "" : ", approached but never attained") : "unbounded";
        bool holds = bound.Relation.Admits(result.Value?.CompareTo(bound.Limit) ?? 1);
        return new PropertyResult(property, holds ? Verdict.Holds : Verdict.Violated)
        {
            Trace = holds ? null : result.Trace,
            Slack = holds && result.Value is { } worst ? Slack.Of(worst, bound.Relation, bound.Limit, bound.Measure.Unit) : null,
            Reason = $"{bound.Measure.Text} is {value}" + (holds || result.Reason is null ? "" : $": {result.Reason}"),
        };
    }

    /// <summary>A run that passes a bound before it leaves the scopes violates that bound, whatever follows.</summary>
    private static PropertyResult? RefutedWithinScopes(Property property, MeasureBound bound, MeasureResult result)
    {
        if (result.WithinScopes is not { Value: { } value } partial)
        {
            return null;
        }

        int furtherOut = bound.Measure.Query is Earliest or Extreme { Highest: false } ? -1 : 1;
        int order = value.CompareTo(bound.Limit);
        bool isAtOrPastLimit = order * furtherOut >= 0;
        if (!isAtOrPastLimit || bound.Relation.Admits(order) || bound.Relation.Admits(furtherOut))
        {
            return null;
        }

        return new PropertyResult(property, Verdict.Violated)
        {
            Trace = partial.Trace,
            Reason = $"{bound.Measure.Text} is {bound.Measure.Unit.Format(value)} or {(furtherOut > 0 ? "more" : "less")}",
        };
    }

    private MeasureResult Time(Measure measure, Observer observer)
    {
        inquiry.Budget.ThrowIfExpired();
        var readings = new Readings(observer);
        var divergence = new Divergence(inquiry, readings);
        using var search = inquiry.Search(new SearchGoal
        {
            Readings = readings,
            IsMet = running => readings.Extreme is { Bound: TimeScale.Infinity } || divergence.IsShown(running),
        });
        if (readings.Extreme is { Bound: TimeScale.Infinity, Ended: false } idle)
        {
            return Endless(measure, observer, search.FiringsTo(idle.Class), "after the trace, time can pass for ever");
        }

        if (divergence.Found is { } lasso)
        {
            inquiry.RequireExact(Lasso.Unconfirmed);
            return Endless(measure, observer, lasso.Firings, lasso.DescribeDelay());
        }

        if (search.Stop is { } stop)
        {
            var unknown = inquiry.Unknown(measure, stop);
            return survey.LeavesScope && readings.Extreme is { } sofar
                ? unknown with { WithinScopes = Witnessed(measure, observer, search, sofar) }
                : unknown;
        }

        if (observer.Start is null && !readings.HasEnded)
        {
            return observer.End.Holds(Net.InitialMarking(), Net.Rule)
                ? new MeasureResult(measure) { Value = Rational.Zero, Attained = true, Trace = new Trace([]) }
                : new MeasureResult(measure) { Unbounded = true, Reason = "no run reaches the condition" };
        }

        return readings.Extreme is { } extreme
            ? Witnessed(measure, observer, search, extreme)
            : new MeasureResult(measure) { Value = Rational.Zero, Attained = true, Trace = new Trace([]), Reason = "the trigger never holds without the response" };
    }

    private MeasureResult Endless(Measure measure, Observer observer, IReadOnlyList<int> firings, string reason)
    {
        _ = Observation.StartOf(inquiry, observer, firings, ended: false);
        return new MeasureResult(measure) { Unbounded = true, Trace = inquiry.Schedule(firings).Trace, Reason = reason };
    }

    private MeasureResult Witnessed(Measure measure, Observer observer, ClassSearch search, Reading extreme)
    {
        var firings = search.FiringsTo(extreme.Class);
        int start = Observation.StartOf(inquiry, observer, firings, extreme.Ended);
        bool attained = !TimeScale.IsStrict(extreme.Bound);
        var value = search.Tick * Math.Abs(extreme.Bound >> 1);
        if (!attained)
        {
            inquiry.RequireExact($"no single run can confirm the bound of {inquiry.Show(value)} that it found");
        }

        if (observer.Start is null && !extreme.Ended)
        {
            inquiry.RequireExact("the longest run that it found stops time, so it does not confirm that the condition can be reached");
        }

        var near = attained ? value : value + (search.Tick / (observer.Shortest ? 10 : -10));
        var run = inquiry.Schedule(firings, new Stretch(start, near, Strict: false, Waiting: !extreme.Ended) { AtMost = observer.Shortest });
        var shown = run.End - run.TimeAfter(start);
        if (attained ? shown != value : shown == value || (shown > value) != observer.Shortest)
        {
            throw new InvalidOperationException($"The trace for '{measure.Name}' takes {shown}, against a bound of {value}.");
        }

        return new MeasureResult(measure)
        {
            Value = value,
            Attained = attained,
            Trace = run.Trace,
            Reason = extreme.Ended ? null : $"the trace waits until {inquiry.Show(run.End)}, where time stops",
        };
    }
}
