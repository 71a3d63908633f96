using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.Engines;

/// <summary>One question about a net. Each kind names the <see cref="Evidence"/> that answers it, beside a <see cref="Proof"/>.</summary>
internal abstract record Obligation
{
    /// <summary>Worth answering on the way, but no reason to search. Its evidence is not replayed, and gives no verdict.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>A question that one reachable marking, or one firing from it, can answer.</summary>
/// <param name="Target">The markings that answer it, where a condition can tell.</param>
internal abstract record MarkingObligation(Expression Target) : Obligation;

/// <summary>Does some run reach the target? A <see cref="Witness"/> or a <see cref="Candidate"/> says so.</summary>
internal sealed record Reachability(Expression Target) : MarkingObligation(Target);

/// <summary>
/// Does some run leave a scope? A <see cref="Witness"/> says so. It has no target, since a search that covers any part of the net has
/// stayed in every scope.
/// </summary>
internal sealed record ScopeSafety(Scope Scope) : MarkingObligation(Constant.False);

/// <summary>Does some update fail? A <see cref="FailedUpdate"/> says so.</summary>
internal sealed record RangeSafety() : MarkingObligation(Constant.False);

/// <summary>Does some place grow without limit? <see cref="Pumping"/> says so.</summary>
internal sealed record Boundedness() : MarkingObligation(Constant.False);

/// <summary>What is the highest or the lowest value of an expression? An <see cref="ExtremeMarking"/> has it, or there is <see cref="Pumping"/>.</summary>
internal sealed record Extremum(Expression Value, bool Highest) : Obligation;

/// <summary>
/// How long, or how short, can an observation be? An <see cref="ExtremeWait"/> has the time, or there is an <see cref="EndlessWait"/> or an
/// <see cref="IdleWait"/>. A proof says that none ends, if it starts at time zero, and else that none starts.
/// </summary>
internal sealed record Duration(Observer Observer) : Obligation;

/// <summary>Can an observation outlast a limit? A <see cref="LateWait"/> or an <see cref="EndlessWait"/> says so.</summary>
internal sealed record Deadline(Observer Observer, Rational Within) : Obligation
{
    /// <summary>If no run reaches the trigger, a proof is empty.</summary>
    public Reachability Trigger => new(Observer.Start!) { IsOptional = true };
}

/// <summary>Can a run come to where some transition can never fire? A <see cref="CutOff"/> says so.</summary>
internal sealed record Liveness : Obligation;

/// <summary>Can a run come to where the initial marking can never return? A <see cref="CutOff"/> says so.</summary>
/// <param name="Places">How many of the net's places count, from the first.</param>
internal sealed record Reversibility(int Places) : Obligation;

/// <summary>Does some run violate a formula? A <see cref="ViolatingRun"/> says so.</summary>
/// <param name="MayWait">As in <see cref="EveryRun.MayWait"/>.</param>
internal sealed record Temporal(Formula Formula, bool MayWait = false) : Obligation;

/// <summary>Is there a sign that proofs are empty? <see cref="Coverage"/> has them.</summary>
internal sealed record VacuityCheck : Obligation;

/// <summary>What does the state space look like? <see cref="CensusTaken"/> says, for a report.</summary>
internal sealed record CensusRequest : Obligation;
