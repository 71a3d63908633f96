using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Runs;

/// <summary>Wording that tables and drawings share.</summary>
internal static class RunText
{
    private static string Change(Net net, TokenChange change)
    {
        var place = net.Places[change.Place];
        return (place.Role, change.After - change.Before) switch
        {
            (PlaceRole.State, 1) => $"enters {place.Name}",
            (PlaceRole.State, -1) => $"leaves {place.Name}",
            (PlaceRole.Event, 1) => $"sends {place.Name}",
            (PlaceRole.Event, -1) => $"takes {place.Name}",
            _ => $"{place.Name}: {place.Format(change.Before)} → {place.Format(change.After)}",
        };
    }

    /// <summary>What a step changes, without the bookkeeping of state machines.</summary>
    public static IEnumerable<string> Changes(Net net, ReplayedStep step) => step.Changes
        .Where(change => net.Places[change.Place].Role != PlaceRole.Auxiliary)
        .OrderBy(change => net.Places[change.Place].Role == PlaceRole.Ordinary ? 0 : change.After.CompareTo(change.Before))
        .Select(change => Change(net, change));

    public static string Effect(Net net, ReplayedStep step) => string.Join(", ", Changes(net, step).DefaultIfEmpty("nothing"));

    /// <summary>Why a verdict is what it is; null where it needs no reason, or its run is the reason.</summary>
    public static string? Reason(PropertyResult result)
    {
        bool isUnreachable = result is { Verdict: Verdict.Violated, Property.Claim: Reachable };
        return result.Reason ?? (isUnreachable ? "no run reaches this condition" : null);
    }

    public static string Fired(Net net, ReplayedStep step) =>
        (net.Transitions[step.Transition].IsFault ? "FAULT " : "") + net.Transitions[step.Transition].Name;

    /// <summary>What a step's update does wrong; null if nothing.</summary>
    public static string? RangeError(Net net, ReplayedStep step) => step.OutOfRange?.Describe(net, step.Transition);

    /// <summary>A measure with its value in the model's units, as in "last = 31.4 s (attained)".</summary>
    public static string Value(MeasureResult result) => result switch
    {
        { Value: { } value } => $"{result.Name} = {result.Measure.Unit.Format(value)} ({(result.Attained ? "attained" : "only approached")})",
        { Unbounded: true } => $"{result.Name} is unbounded",
        _ => $"{result.Name} is unknown",
    };
}
