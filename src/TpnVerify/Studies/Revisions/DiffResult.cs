using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Studies.Revisions;

/// <summary>A property in two revisions. A side that lacks it is null.</summary>
internal sealed record PropertyRevision(string Name, PropertyResult? Before, PropertyResult? After)
{
    /// <summary>If it held and its claim has changed: the old claim's verdict on the new net.</summary>
    public PropertyResult? OldClaim { get; init; }

    /// <summary>What was proved of the old revision is not proved of the new one. "ranges" goes with the last variable, and is no loss.</summary>
    public bool Regressed => Before is { Verdict: Verdict.Holds }
        && (After is null ? Before.Property.Claim is not Ranges : After.Verdict != Verdict.Holds || OldClaim is { Verdict: not Verdict.Holds });

    public bool IsUndecided => Before is { Verdict: Verdict.Unknown } || After is { Verdict: Verdict.Unknown };
}

internal sealed record MeasureRevision(string Name, MeasureResult? Before, MeasureResult? After)
{
    public bool Moved => (Before?.Value, Before?.Unbounded, Before?.Attained) != (After?.Value, After?.Unbounded, After?.Attained);

    public bool IsUndecided => Before is { IsKnown: false } || After is { IsKnown: false };
}

internal sealed record DiffResult(
    Model Old, Model New, IReadOnlyList<Change> Changes, IReadOnlyList<PropertyRevision> Properties, IReadOnlyList<MeasureRevision> Measures)
{
    /// <summary>What first left a result undecided.</summary>
    public Stop? Stop { get; init; }

    /// <summary>Those of the new revision.</summary>
    public IReadOnlyList<PropertyResult> Scopes { get; init; } = [];

    /// <summary>Those of the new revision's check.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Regressed => Properties.Any(property => property.Regressed);

    public bool IsUndecided => Properties.Any(property => property.IsUndecided) || Measures.Any(measure => measure.IsUndecided)
        || Scopes.Any(scope => scope.Verdict != Verdict.Holds);
}
