using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Properties;

/// <summary>A named claim about a net. One given on the command line is named by its text.</summary>
/// <param name="Text">The claim as its author wrote it.</param>
internal sealed record Property(string Name, string Text, Claim Claim)
{
    public string? Description { get; init; }

    public SourceLocation? Source { get; init; }

    /// <summary>Whether it is for solving and simulating, and not for a check.</summary>
    public bool IsStochastic => Claim is MeasureBound { Measure.IsStochastic: true };
}

internal abstract record Claim;

/// <summary>A claim that one reachable marking settles: the first in which <see cref="Target"/> holds.</summary>
internal abstract record StateClaim(Expression Target) : Claim;

internal sealed record Never(Expression Condition) : StateClaim(Condition);

internal sealed record Always(Expression Condition) : StateClaim(new Not(Condition));

/// <summary>No run leaves one of the net's scopes. A check adds it for each of them.</summary>
internal sealed record WithinScope(Scope Scope) : StateClaim(new Not(Scope.Condition));

internal sealed record Reachable(Expression Condition) : StateClaim(Condition);

internal sealed record NoDeadlock() : StateClaim(new IsDeadlock());

/// <summary>Whenever the trigger holds, the response holds then or at most <paramref name="Within"/> later.</summary>
internal record LeadsTo(Expression Trigger, Expression Response, Rational Within) : Claim;

/// <summary>No stay in a condition is longer than a limit: it leads to its own negation.</summary>
internal sealed record LastsAtMost(Expression Condition, Rational Limit) : LeadsTo(Condition, new Not(Condition), Limit);

/// <summary>Every run satisfies a formula of linear temporal logic.</summary>
internal sealed record EveryRun(Formula Formula) : Claim
{
    /// <summary>Whether a run may wait, as in TINA, where no upper bound forces a firing: for one step that fires nothing, or for ever.</summary>
    public bool MayWait { get; init; }
}

internal sealed record Bounded : Claim;

internal sealed record Live : Claim;

internal sealed record Reversible : Claim;

/// <summary>No update leaves its variable's range or falls between steps. Every model with variables has it, last.</summary>
internal sealed record Ranges : Claim;

/// <summary>A bound on a measure, such as latest(C) &lt;= 40 s.</summary>
internal sealed record MeasureBound(Measure Measure, Relation Relation, Rational Limit) : Claim;
