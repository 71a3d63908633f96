using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.Checking.Certificates;

/// <summary>A claim in the few kinds that the auditor knows.</summary>
internal sealed record AuditedClaim(string Kind, Expression? Condition = null, Expression? Trigger = null, Rational? Limit = null, bool Strict = false)
{
    public bool IsOther => Kind == "other";

    /// <summary>The clock that its classes must carry, if any.</summary>
    public Observer? Observer => Limit is null ? null : new Observer(Trigger, Condition!, Shortest: Kind == "earliest");

    public static AuditedClaim Of(Claim claim) => claim switch
    {
        Always always => new("always", always.Condition),
        Reachable reachable => new("reachable", reachable.Condition),
        StateClaim never => new("never", never.Target),
        Bounded => new("bounded"),
        Ranges => new("ranges"),
        LeadsTo deadline => new("leads", deadline.Response, deadline.Trigger, deadline.Within),
        MeasureBound { Measure.Query: Latest latest, Relation: Relation.LessOrEqual } bound => new("latest", latest.Condition, Limit: bound.Limit),
        MeasureBound { Measure.Query: Earliest earliest, Relation: Relation.Greater or Relation.GreaterOrEqual } bound =>
            new("earliest", earliest.Condition, Limit: bound.Limit, Strict: bound.Relation == Relation.Greater),
        _ => new("other"),
    };

    /// <summary>Whether a result's trace alone decides it. One that only approaches a bound, or begins a loop, does not.</summary>
    public bool IsShownBy(PropertyResult result) => result.Trace is { } trace && (trace.Steps is [.., var last] ? last.Time : Rational.Zero) is var end && Kind switch
    {
        "bounded" or "other" => false,
        "leads" => result.Deadline is not null,
        "latest" => end > Limit,
        "earliest" => end < Limit || (Strict && end == Limit),
        _ => true,
    };
}
