using TpnVerify.Checking.Reduced;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Checking;

/// <summary>The one pass over the reachable markings that settles every question about single states.</summary>
internal sealed class Survey : IDisposable
{
    /// <summary>A census goes on this far after the answers are in, so that a small net is always seen whole.</summary>
    private const int LeastCensus = 50_000;

    private readonly Inquiry _inquiry;
    private readonly Dictionary<Claim, FirstMatch> _matches = [];
    private readonly Dictionary<Extreme, ExtremeValue> _extremes = [];
    private readonly Dictionary<Claim, (ExtremeValue Least, Unit Unit)> _distances = [];
    private readonly CensusWatch? _census;
    private Shortcuts? _shortcuts;

    public Survey(Inquiry inquiry, IReadOnlyList<Property> properties, IReadOnlyList<Measure> measures)
    {
        (_inquiry, Properties) = (inquiry, properties);
        foreach (var property in properties)
        {
            if (((property.Claim as StateClaim)?.Target ?? TriggerOf(property.Claim)) is { } target)
            {
                _matches[property.Claim] = new FirstMatch(Net.Rule.Quicken(target));
            }
        }

        var bounded = properties.Select(property => property.Claim).OfType<MeasureBound>().Select(bound => bound.Measure);
        foreach (var extreme in measures.Concat(bounded).Select(measure => measure.Query).OfType<Extreme>())
        {
            _extremes[extreme] = new ExtremeValue(Net.Rule.Quicken(extreme.Value), extreme.Highest);
        }

        List<MarkingWatch> watches = [.. _matches.Values, .. _extremes.Values];
        if (inquiry.Budget.Options.TakesCensus)
        {
            foreach (var claim in properties.Select(property => property.Claim).OfType<StateClaim>().Where(claim => claim is not Reachable))
            {
                if (Slack.DistanceTo(claim.Target) is var (distance, unit))
                {
                    _distances[claim] = (new ExtremeValue(Net.Rule.Quicken(distance), highest: false), unit);
                }
            }

            _census = new CensusWatch(Net);
            watches.AddRange([_census, .. _distances.Values.Select(distance => distance.Least)]);
        }

        Search = inquiry.Search(new SearchGoal
        {
            Watches = watches,
            IsMet = search =>
            {
                TakeShortcuts(search, measures.Concat(bounded));
                return properties.Count + measures.Count > 0 && measures.All(measure => ShortcutTo(measure) is not null)
                    && properties.All(property => IsSettled(property.Claim, search) || HasShortcut(property.Claim))
                    && (_census is null || search.Classes >= LeastCensus);
            },
        });
    }

    public IReadOnlyList<Property> Properties { get; }

    public ClassSearch Search { get; }

    public Census? Census => _census?.Of(Search);

    /// <summary>Whether a state outside one of the net's scopes was reached.</summary>
    public bool LeavesScope => Net.Scopes.Count > 0 && _matches.Any(match => match.Key is WithinScope && match.Value.IsSettled);

    private Net Net => _inquiry.Net;

    /// <summary>Whether a claim has a trigger, and it was false in every marking that was seen.</summary>
    public bool WasNeverTriggered(Claim claim) => TriggerOf(claim) is not null && _matches[claim] is { IsSettled: false, Undefined: null };

    /// <summary>Whether reductions have proved a deadline.</summary>
    public bool IsProved(Claim claim) => _shortcuts?.ProvedDeadlines.Contains(claim) ?? false;

    /// <summary>A measure's result, if reductions have found it.</summary>
    public MeasureResult? ShortcutTo(Measure measure) => _shortcuts?.Measured.GetValueOrDefault(measure);

    public PropertyResult Judge(Property property) => property.Claim switch
    {
        StateClaim claim when _matches[claim].Class is { } found => Found(property, claim, found),
        _ when !Search.IsExhaustive && ShortcutTo(property.Claim) is { } settlement => Reduced(property, settlement),
        StateClaim claim => Absent(property, claim is Reachable ? Verdict.Violated : Verdict.Holds, _matches[claim].Undefined),
        Bounded when Search.Growth is { } growth => new PropertyResult(property, Verdict.Violated)
        {
            Trace = TraceOf(growth),
            Reason = growth.Describe(Net),
        },
        Ranges when Search.Gaps.FirstOutOfRange is { } first => new PropertyResult(property, Verdict.Violated)
        {
            Trace = _inquiry.Schedule([.. Search.FiringsTo(first.Class), first.Transition]).Trace,
            Reason = first.Error.Describe(Net, first.Transition),
        },
        _ => Absent(property, Verdict.Holds, null),
    };

    public MeasureResult Measure(Measure measure, Extreme extreme)
    {
        var watch = _extremes[extreme];
        if (extreme.Highest && Search.Growth is { } growth && GrowsWith(extreme.Value, growth))
        {
            return new MeasureResult(measure) { Unbounded = true, Trace = TraceOf(growth), Reason = growth.Describe(Net) };
        }

        if (WhyIncomplete(watch.Undefined) is not { } stop)
        {
            return Witnessed(measure, extreme, watch.Best!);
        }

        var unknown = _inquiry.Unknown(measure, stop);
        return LeavesScope && watch.Best is { } best ? unknown with { WithinScopes = Witnessed(measure, extreme, best) } : unknown;
    }

    public void Dispose() => Search.Dispose();

    private static Expression? TargetOf(Claim claim) => claim switch
    {
        Ranges or WithinScope => Shortcuts.Nothing,
        Bounded => Shortcuts.NothingAnywhere,
        _ => (claim as StateClaim)?.Target,
    };

    private static Expression? TriggerOf(Claim claim) => (claim as LeadsTo)?.Trigger ?? ((claim as MeasureBound)?.Measure.Query as Longest)?.Trigger;

    /// <summary>Whether an expression is a sum of token counts, one of which grows.</summary>
    private static bool GrowsWith(Expression value, Growth growth) =>
        value.Parts().All(part => part is PlaceValue or Constant or Arithmetic { Operator: ArithmeticOperator.Add })
        && value.PlacesRead().Intersect(growth.Places).Any();

    private MeasureResult Witnessed(Measure measure, Extreme extreme, ExtremeValue.Sighting best)
    {
        var run = _inquiry.Schedule(Search.FiringsTo(best.Class));
        return extreme.Value.Evaluate(run.Marking, Net.Rule) == best.Value
            ? new MeasureResult(measure) { Value = best.Value, Attained = true, Trace = run.Trace }
            : throw new InvalidOperationException($"The trace for '{measure.Name}' does not reach its value.");
    }

    private Trace TraceOf(Growth growth)
    {
        _inquiry.RequireExact(Lasso.Unconfirmed);
        return _inquiry.Schedule(growth.Firings).Trace;
    }

    private bool IsSettled(Claim claim, ClassSearch search) => claim switch
    {
        StateClaim => _matches[claim].IsSettled,
        Bounded => search.Growth is not null,
        Ranges => search.Gaps.FirstOutOfRange is not null,
        EveryRun => true,
        _ => false,
    };

    private void TakeShortcuts(ClassSearch search, IEnumerable<Measure> measures)
    {
        if (_inquiry.Budget.Options.UseReductions && search.Classes >= _inquiry.Budget.Options.Tuning.ClassesBeforeReductions)
        {
            var open = Properties.Select(property => property.Claim).Where(claim => !IsSettled(claim, search)).ToList();
            bool IsTriggered(Claim claim) => claim is LeadsTo && _matches[claim].IsSettled;
            _shortcuts ??= new Shortcuts(
                _inquiry, [.. open.Where(IsTriggered).Cast<LeadsTo>()], [.. measures], open.Exists(claim => TargetOf(claim) is null && claim is not MeasureBound && !IsTriggered(claim)));
            _shortcuts.Consider(search, open.Select(TargetOf).OfType<Expression>().Distinct());
        }
    }

    private bool HasShortcut(Claim claim) => claim is MeasureBound bound ? ShortcutTo(bound.Measure) is not null : IsProved(claim) || ShortcutTo(claim) is not null;

    private Settlement? ShortcutTo(Claim claim) => TargetOf(claim) is { } target ? _shortcuts?.Settled.Of(target) : null;

    private PropertyResult Reduced(Property property, Settlement settlement)
    {
        _inquiry.Reductions |= settlement.By;
        return new PropertyResult(property, (property.Claim is Reachable) == (settlement.Run is not null) ? Verdict.Holds : Verdict.Violated) { Trace = settlement.Run };
    }

    private Stop? WhyIncomplete(string? undefined) =>
        !Search.IsExhaustive ? Search.Stop ?? throw new InvalidOperationException("The search ended before it had an answer.")
        : undefined is null ? null
        : Stop.Undefined(undefined);

    private PropertyResult Absent(Property property, Verdict verdict, string? undefined) =>
        WhyIncomplete(undefined) is { } stop ? _inquiry.Unknown(property, stop) : new PropertyResult(property, verdict) { Slack = SlackOf(property.Claim) };

    private Slack? SlackOf(Claim claim) =>
        _distances.TryGetValue(claim, out var distance) && distance.Least is { Undefined: null, Best: { } least } ? new Slack(least.Value, distance.Unit) : null;

    private PropertyResult Found(Property property, StateClaim claim, int found)
    {
        var run = _inquiry.Schedule(Search.FiringsTo(found));
        return claim.Target.Holds(run.Marking, Net.Rule)
            ? new PropertyResult(property, claim is Reachable ? Verdict.Holds : Verdict.Violated) { Trace = run.Trace }
            : throw new InvalidOperationException($"The trace for '{property.Name}' does not reach its target.");
    }
}
