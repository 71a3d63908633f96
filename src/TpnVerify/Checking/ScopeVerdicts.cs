using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Checking;

/// <summary>What a net's scopes mean for a check. Unless every run is proved to stay in them, only a verdict that one run shows stands.</summary>
internal static class ScopeVerdicts
{
    public static Property[] ClaimsOf(Net net) =>
    [
        .. net.Scopes.Select(scope => new Property(scope.Name, scope.Text, new WithinScope(scope))
        {
            Description = scope.Description,
            Source = scope.Source,
        }),
    ];

    /// <summary>Why nothing can be claimed of all runs; null if every scope holds.</summary>
    public static Stop? Doubt(CheckResult result)
    {
        Scope[] left = [.. result.Scopes.Where(scope => scope.Verdict == Verdict.Violated).Select(ScopeOf)];
        if (left.Length > 0)
        {
            return Stop.OutOfScope(left);
        }

        return result.Scopes.FirstOrDefault(scope => scope.Verdict != Verdict.Holds) is { } open
            ? new Stop(result.Stop?.Reason ?? StopReason.OutOfScope, $"a run may leave {ScopeOf(open).Describe()}: {open.Reason}")
            : null;
    }

    /// <summary>An analysis that stopped short of the way out of a scope has answered only for the model, so its answer is withdrawn.</summary>
    public static CheckResult Apply(CheckResult result)
    {
        if (Doubt(result) is not { } doubt)
        {
            return result;
        }

        // An undecided scope is no better a reason than the one that a result already has.
        bool isLeft = result.Scopes.Any(scope => scope.Verdict == Verdict.Violated);
        return result with
        {
            Properties = [.. result.Properties.Select(Confined)],
            Measures = [.. result.Measures.Select(ConfinedMeasure)],
            Stop = result.Stop is null or { Reason: StopReason.OutOfScope } ? doubt : result.Stop,
        };

        PropertyResult Confined(PropertyResult own) => IsShownByOneRun(own) || (own.Verdict == Verdict.Unknown && !isLeft)
            ? own
            : new PropertyResult(own.Property, Verdict.Unknown) { Reason = doubt.Message };

        MeasureResult ConfinedMeasure(MeasureResult own) =>
            !own.IsKnown && !isLeft ? own : new MeasureResult(own.Measure) { Reason = doubt.Message };
    }

    private static Scope ScopeOf(PropertyResult result) => ((WithinScope)result.Property.Claim).Scope;

    private static bool IsShownByOneRun(PropertyResult result) => FaultClaims.NeedsARun(result.Property.Claim)
        ? result is { Verdict: Verdict.Holds, Trace: not null }
        : result is { Verdict: Verdict.Violated, Trace: not null };
}
