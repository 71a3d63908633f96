using TpnVerify.Checking.Ltl;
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
        var healthy = new Inquiry(model.Net.WithoutFaults(), budget);
        var needsARun = model.Properties.ToLookup(property => FaultClaims.NeedsARun(property.Claim));
        if (faults == 0 || model.Net.Faults().Length == 0 || (!needsARun[false].Any() && model.Measures.Count == 0))
        {
            return Check(healthy, model.Properties, model.Measures) with { FaultsAllowed = faults };
        }

        var possible = needsARun[true].Any() ? Check(new Inquiry(healthy.Net, budget) { WarnsOfDisuse = false }, [.. needsARun[true]], []) : new();
        var faulty = new Inquiry(model.Net.WithUpToFaults(faults), budget) { OwnPlaces = model.Net.Places.Count };
        var result = Check(faulty, [.. needsARun[false]], model.Measures);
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

    /// <summary>Decides claims and queries on the inquiry's net as it stands.</summary>
    internal static CheckResult Check(Inquiry inquiry, IReadOnlyList<Property> claims, IReadOnlyList<Measure> queries)
    {
        var scopes = ScopeVerdicts.ClaimsOf(inquiry.Net);
        using var survey = new Survey(inquiry, [.. claims, .. scopes], queries);
        var warnings = VacuityWarnings.Of(inquiry, survey);
        var measures = new Measuring(inquiry, survey);

        // What the survey has found is secured first, since later searches may use up the time. They also need its memory.
        PropertyResult Surveyed(Property property) => inquiry.Decide(property, () => survey.Judge(property));
        PropertyResult?[] surveyed = [.. claims.Select(property => property.Claim is StateClaim or Bounded or Ranges ? Surveyed(property) : null)];
        PropertyResult[] confinements = [.. scopes.Select(Surveyed)];
        measures.MeasureExtremes(claims.Select(property => property.Claim).OfType<MeasureBound>().Select(bound => bound.Measure).Concat(queries));
        survey.Dispose();

        var recurrence = new Recurrence(inquiry, survey, claims);
        var formulas = new Lazy<Dictionary<Property, PropertyResult>>(() => LtlChecker.Judge(inquiry, claims, warnings));
        PropertyResult[] properties = [.. claims.Select((property, index) => surveyed[index] ?? inquiry.Decide(property, () => property.Claim switch
        {
            LeadsTo deadline when survey.IsProved(deadline) => new PropertyResult(property, Verdict.Holds),
            LeadsTo deadline => Deadlines.Judge(inquiry, property, deadline),
            Live or Reversible => recurrence.Judge(property),
            EveryRun => formulas.Value[property],
            MeasureBound bound => measures.Judge(property, bound),
            _ => throw new InvalidOperationException($"No analysis takes {property.Claim.GetType().Name}."),
        }))];
        MeasureResult[] values = [.. queries.Select(measures.Measure)];
        var result = ScopeVerdicts.Apply(new CheckResult
        {
            Properties = properties,
            Measures = values,
            Scopes = confinements,
            Classes = inquiry.Classes,
            Abstraction = inquiry.Abstraction,
            Reductions = inquiry.Reductions,
            Stop = inquiry.Stop,
            Census = survey.Census,
        });
        return result with { Warnings = [.. warnings, .. VacuityWarnings.Unsought(survey, result.Properties, result.Measures)] };
    }
}
