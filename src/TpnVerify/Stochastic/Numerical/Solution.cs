using TpnVerify.Models;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>One run of the solver. A quantity that cannot be had gets a reason, and the others are still computed.</summary>
internal sealed class Solution(Model model, Budget budget)
{
    private const string Imprecise = "the error could not be brought below one part in a million, so only bounds are known";

    private readonly Measure[] _measures = [.. model.Measures.Where(measure => measure.Query is StochasticQuery)];
    private readonly Dictionary<StochasticQuery, Estimate> _estimates = [];
    private Stop? _stop;

    public StochasticResult Run()
    {
        var net = new StochasticNet(model.Net, model.Path);
        var bounds = Bounds.Of(model).ToList();
        StochasticQuery[] leaves = [.. _measures.Concat(bounds.Select(entry => entry.Bound.Measure)).SelectMany(LeavesOf).Distinct()];
        using var heap = budget.NewHeap();
        var allowance = new Allowance(budget, heap);
        MarkingGraph? graph = null;
        Attempt(leaves, () =>
        {
            graph = new MarkingGraph(net, EndOf(leaves), allowance);
            graph.Explore();
            return [];
        });
        var quantities = _stop is null ? new QuantitySolver(graph!, allowance) : null;
        if (quantities is not null)
        {
            Compute(leaves, quantities);
        }

        Estimate[] bounded = [.. bounds.Select(entry => EstimateOf(entry.Bound.Measure))];
        var result = new StochasticResult
        {
            Measures = [.. _measures.Select(measure => new MeasureEstimate(measure, Reported(measure)))],
            Properties = [.. bounds.Zip(bounded, (entry, estimate) => Bounds.Judge(entry.Property, entry.Bound, estimate))],
            States = graph?.TangibleCount ?? 0,
            VanishingStates = graph?.VanishingCount ?? 0,
        };
        result = HazardRates.Review(result, bounded, model.Net, withMeanTimes: true, queries =>
        {
            Compute([.. queries.SelectMany(query => query.Leaves())], quantities!);
            return [.. queries.Select(query => Estimate.Of(query, leaf => _estimates[leaf]))];
        });
        return result with { Stop = _stop ?? Bounds.StopFor(result.Properties) };
    }

    private static IEnumerable<StochasticQuery> LeavesOf(Measure measure) => ((StochasticQuery)measure.Query).Leaves();

    /// <summary>When only first passages are asked for, nothing matters once all their conditions hold.</summary>
    private Expression? EndOf(StochasticQuery[] leaves) => leaves.Length > 0 && leaves.All(leaf => leaf is Chance or MeanTime)
        ? model.Net.Rule.Memoize(new AllOf([.. leaves.Select(leaf => leaf is Chance chance ? chance.Condition : ((MeanTime)leaf).Condition)]))
        : null;

    private void Compute(StochasticQuery[] leaves, QuantitySolver quantities)
    {
        if (leaves.Where(leaf => leaf is Steady or Frequency).ToArray() is { Length: > 0 } longRun)
        {
            Attempt(longRun, () => quantities.Of(longRun));
        }

        foreach (var leaf in leaves.Where(leaf => leaf is MeanTime or Chance))
        {
            Attempt([leaf], () => [leaf is Chance chance ? quantities.Of(chance) : quantities.Of((MeanTime)leaf)]);
        }
    }

    private void Attempt(StochasticQuery[] leaves, Func<Estimate[]> compute)
    {
        Estimate[] estimates = [];
        if (budget.Guard(() =>
            {
                budget.ThrowIfExpired();
                estimates = compute();
                return null;
            }) is { } stop)
        {
            _stop = stop.Reason == StopReason.Interrupted ? stop : _stop ?? stop;
            estimates = Array.ConvertAll(leaves, _ => Estimate.None with { Doubt = stop.Message });
        }

        foreach (var (leaf, estimate) in leaves.Zip(estimates))
        {
            _estimates[leaf] = estimate.Low <= estimate.High ? estimate : Estimate.None;
        }
    }

    /// <summary>Its bounds are sound even when it has no value, so they may still decide a property.</summary>
    private Estimate EstimateOf(Measure measure) => Estimate.Of((StochasticQuery)measure.Query, leaf => _estimates[leaf]);

    private Estimate Reported(Measure measure)
    {
        var estimate = EstimateOf(measure);
        if (!double.IsNaN(estimate.Value) || estimate.Doubt is not null)
        {
            return estimate;
        }

        bool isUndefined = LeavesOf(measure).All(leaf => !double.IsNaN(_estimates[leaf].Value));
        string cause = isUndefined ? "it divides by zero, or combines infinite values" : estimate.Low > 1e300 ? "it is finite, but too large to write" : Imprecise;
        _stop ??= new Stop(isUndefined ? StopReason.Undefined : StopReason.Approximate, $"'{measure.Name}' has no value: {cause}");
        return estimate with { Doubt = cause };
    }
}
