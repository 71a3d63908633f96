using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Checking;

/// <summary>Proves or refutes the properties of a model.</summary>
public static class Checker
{
    /// <summary>
    /// Decides every property and measure of a model over all its timings, with up to <paramref name="faults"/> distinct faults in a run.
    /// What cannot be decided is unknown, with the reason. Stochastic measures and the bounds on them are left out, with a warning.
    /// </summary>
    /// <exception cref="InputException">A time constant is too large.</exception>
    public static CheckResult Check(Model model, AnalysisOptions? options = null, int faults = 0)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfNegative(faults);
        using var culture = new InvariantScope();
        if (StochasticClaims.WhyLeftOut(model) is { } warning)
        {
            var own = StochasticClaims.Without(model);
            var decided = own is { Properties: [], Measures: [], Net.Scopes: [] } ? new CheckResult() : Check(own, options, faults);
            return decided with { Warnings = [.. decided.Warnings, warning] };
        }

        var budget = new Budget(options ?? new AnalysisOptions());
        var healthy = model.Net.WithoutFaults();
        var needsARun = model.Properties.ToLookup(property => FaultClaims.NeedsARun(property.Claim));
        bool concernsAllRuns = needsARun[false].Any() || model.Measures.Count > 0 || model.Net.Scopes.Count > 0;
        if (faults == 0 || model.Net.Faults().Length == 0 || !concernsAllRuns)
        {
            return new NetCheck(healthy, budget).Decide(model.Properties, model.Measures) with { FaultsAllowed = faults };
        }

        var possible = needsARun[true].Any() ? new NetCheck(healthy, budget) { WarnsOfDisuse = false }.Decide([.. needsARun[true]], []) : new();
        var faulty = new NetCheck(model.Net.WithUpToFaults(faults), budget) { OwnPlaces = model.Net.Places.Count };
        var result = faulty.Decide([.. needsARun[false]], model.Measures);
        Queue<PropertyResult> ofSomeRun = new(possible.Properties), ofAllRuns = new(result.Properties);
        return result with
        {
            Properties = [.. model.Properties.Select(property => (FaultClaims.NeedsARun(property.Claim) ? ofSomeRun : ofAllRuns).Dequeue())],
            Classes = result.Classes + possible.Classes,
            Reductions = result.Reductions | possible.Reductions,
            Stop = result.Stop ?? possible.Stop,
            FaultsAllowed = faults,
        };
    }
}
