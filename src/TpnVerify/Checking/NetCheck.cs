using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.Planning;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Checking;

/// <summary>Decides claims and queries on one net as it stands, with its faults as they are.</summary>
internal sealed class NetCheck(Net net, Budget budget)
{
    /// <summary>Whether to warn of transitions that never fire and triggers that never hold.</summary>
    public bool WarnsOfDisuse { get; init; } = true;

    /// <summary>How many of the net's places are the model's. Any after them count faults.</summary>
    public int OwnPlaces { get; init; } = net.Places.Count;

    public CheckResult Decide(IReadOnlyList<Property> properties, IReadOnlyList<Measure> measures)
    {
        var obligations = new Obligations(OwnPlaces);
        var scopes = ScopeVerdicts.ClaimsOf(net);
        Claim[] claims = [.. properties.Concat(scopes).Select(property => property.Claim)];
        Obligation[] required = [.. claims.Select(obligations.Of), .. measures.Select(measure => Obligations.Of(measure.Query))];
        var distances = DistancesToHazards(claims);
        var agenda = Planner.Solve(net, budget,
        [
            .. required,
            .. claims.Select(Obligations.TriggerOf).OfType<Obligation>(),
            .. distances.Values.Select(distance => distance.Least),
            Obligations.Vacuity,
            .. budget.Options.TakesCensus ? [Obligations.Census] : Array.Empty<Obligation>(),
        ]);

        Answer AnswerTo(Property property) => agenda.AnswerTo(obligations.Of(property.Claim))!;
        PropertyResult ResultOf(Property property)
        {
            var outcome = PropertyOutcome.Of(property, AnswerTo(property), net);
            bool isMeasured = distances.TryGetValue(property.Claim, out var distance) && outcome.Verdict == Verdict.Holds;
            return isMeasured && agenda.EvidenceFor(distance.Least) is ExtremeMarking least ? outcome with { Slack = new Slack(least.Value, distance.Unit) } : outcome;
        }

        var result = ScopeVerdicts.Apply(new CheckResult
        {
            Properties = [.. properties.Select(ResultOf)],
            Measures = [.. measures.Select(measure => MeasureOutcome.Of(measure, agenda.AnswerTo(Obligations.Of(measure.Query))!, net))],
            Scopes = [.. scopes.Select(ResultOf)],
            Classes = agenda.Classes,
            Abstraction = Abstractions.For(net),
            Reductions = agenda.Reductions,
            Stop = FirstStop(required.Select(obligation => agenda.AnswerTo(obligation)!.Evidence)),
            Census = (agenda.EvidenceFor(Obligations.Census) as CensusTaken)?.Census,
        });
        return result with { Warnings = [.. new VacuityWarnings(agenda, result).Of(WarnsOfDisuse)] };
    }

    /// <summary>An interruption goes before any other, since the caller must learn of it.</summary>
    private static Stop? FirstStop(IEnumerable<Evidence> evidence) =>
        evidence.OfType<Inconclusive>().Select(open => open.Stop).OrderBy(stop => stop.Reason != StopReason.Interrupted).FirstOrDefault();

    /// <summary>A report shows how near the worst run comes to each hazard that is an inequality.</summary>
    private Dictionary<Claim, (Extremum Least, Unit Unit)> DistancesToHazards(Claim[] claims)
    {
        Dictionary<Claim, (Extremum, Unit)> distances = [];
        foreach (var claim in claims.OfType<StateClaim>().Where(claim => budget.Options.TakesCensus && claim is not Reachable))
        {
            if (Slack.DistanceTo(claim.Target) is var (distance, unit))
            {
                distances[claim] = (new Extremum(distance, Highest: false) { IsOptional = true }, unit);
            }
        }

        return distances;
    }
}
