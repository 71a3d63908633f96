using TpnVerify.Engines;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.Checking;

/// <summary>The questions that claims and queries put to the engines. Equal claims give equal obligations.</summary>
/// <param name="ownPlaces">How many of the net's places are the model's. Any after them count faults.</param>
internal sealed class Obligations(int ownPlaces)
{
    public static VacuityCheck Vacuity { get; } = new() { IsOptional = true };

    public static CensusRequest Census { get; } = new() { IsOptional = true };

    public static Obligation Of(Query query) => query switch
    {
        Extreme extreme => new Extremum(extreme.Value, extreme.Highest),
        Earliest earliest => new Duration(new Observer(null, earliest.Condition, Shortest: true)),
        Latest latest => new Duration(new Observer(null, latest.Condition)),
        Longest longest => new Duration(new Observer(longest.Trigger, longest.Response)),
        _ => throw new InvalidOperationException($"No obligation is known for {query.GetType().Name}."),
    };

    /// <summary>Whether the trigger of a claim ever holds; null if it has none.</summary>
    public static Reachability? TriggerOf(Claim claim)
    {
        var trigger = claim switch
        {
            LeadsTo deadline => deadline.Trigger,
            MeasureBound { Measure.Query: Longest longest } => longest.Trigger,
            _ => null,
        };
        return trigger is null ? null : new Reachability(trigger) { IsOptional = true };
    }

    public Obligation Of(Claim claim) => claim switch
    {
        WithinScope within => new ScopeSafety(within.Scope),
        StateClaim state => new Reachability(state.Target),
        Ranges => new RangeSafety(),
        Bounded => new Boundedness(),
        LeadsTo deadline => new Deadline(new Observer(deadline.Trigger, deadline.Response), deadline.Within),
        Live => new Liveness(),
        Reversible => new Reversibility(ownPlaces),
        EveryRun run => new Temporal(run.Formula, run.MayWait),
        MeasureBound bound => Of(bound.Measure.Query),
        _ => throw new InvalidOperationException($"No obligation is known for {claim.GetType().Name}."),
    };
}
