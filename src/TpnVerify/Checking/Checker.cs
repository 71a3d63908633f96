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
        bool concernsAllRuns = model.Measures.Count > 0 || model.Net.Scopes.Count > 0
            || !model.Properties.All(property => FaultClaims.NeedsARun(property.Claim));
        var result = faults > 0 && model.Net.Faults().Length > 0 && concernsAllRuns
            ? CheckWithFaults(model, budget, faults)
            : new NetCheck(model.Net.WithoutFaults(), budget).Decide(model.Properties, model.Measures);
        return result with { FaultsAllowed = faults };
    }

    /// <summary>No verdict of "holds" may rest on a fault, so whatever a fault could help is judged without faults too.</summary>
    private static CheckResult CheckWithFaults(Model model, Budget budget, int faults)
    {
        var healthy = new NetCheck(model.Net.WithoutFaults(), budget) { WarnsOfDisuse = false };
        CheckResult WithoutFaults(Property[] properties) => properties.Length == 0 ? new CheckResult() : healthy.Decide(properties, []);

        var needsARun = model.Properties.ToLookup(property => FaultClaims.NeedsARun(property.Claim));
        var ofSomeRun = WithoutFaults([.. needsARun[true]]);
        var faulty = new NetCheck(model.Net.WithUpToFaults(faults), budget) { OwnPlaces = model.Net.Places.Count };
        var ofAllRuns = faulty.Decide([.. needsARun[false]], model.Measures);
        var helped = ofAllRuns.Properties.Where(found => found.Verdict == Verdict.Holds && FaultClaims.MayHoldByAFault(found.Property.Claim));
        var again = WithoutFaults([.. helped.Select(found => found.Property)]);

        Dictionary<Property, PropertyResult> results = new(ReferenceEqualityComparer.Instance);
        foreach (var found in ofSomeRun.Properties.Concat(ofAllRuns.Properties).Concat(again.Properties.Where(found => found.Verdict != Verdict.Holds)))
        {
            results[found.Property] = found;
        }

        return ScopeVerdicts.Apply(ofAllRuns with
        {
            Properties = [.. model.Properties.Select(property => results[property])],
            Classes = ofAllRuns.Classes + ofSomeRun.Classes + again.Classes,
            Reductions = ofAllRuns.Reductions | ofSomeRun.Reductions | again.Reductions,
            Stop = ofAllRuns.Stop ?? ofSomeRun.Stop ?? again.Stop,
        });
    }
}
