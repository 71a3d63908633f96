using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Estimates rates and probabilities from random runs.</summary>
public static class Simulator
{
    private const double DowntimePrecision = 0.02;
    private const long LeastEventsForDowntime = 1 << 22;

    /// <summary>Estimates a model's stochastic measures, and tests the bounds on them, by simulation.</summary>
    /// <exception cref="InputException">The net has no stochastic reading, such as a delay with no distribution.</exception>
    public static StochasticResult Simulate(Model model, SimulationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var culture = new InvariantScope();
        options ??= new SimulationOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Precision);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxEvents);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Confidence);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(options.Confidence, 1);
        return ScopeGuard.Run(model, options.Limits, limits => Run(model, options with { Limits = limits }));
    }

    private static StochasticResult Run(Model model, SimulationOptions options)
    {
        var budget = new Budget(options.Limits);
        long reserved = HazardRates.AreRequiredBy(model) ? options.MaxEvents / 3 : 0;
        var (result, bounded) = new Campaign(model, options with { MaxEvents = options.MaxEvents - reserved }, budget).Run();
        long events = result.Events;
        result = HazardRates.Review(result, bounded, model.Net, withMeanTimes: !options.Rare, EstimateDowntime);
        var undecided = Bounds.StopFor(result.Properties);
        return result with { Events = events, Stop = result.Stop ?? (undecided is null ? null : budget.Expired() ?? undecided) };

        Estimate[] EstimateDowntime(StochasticQuery[] queries)
        {
            var further = model with { Properties = [], Measures = [.. queries.Select(query => new Measure("downtime", "downtime", query, Unit.None))] };
            var modest = options with
            {
                Precision = Math.Max(options.Precision, DowntimePrecision),
                MaxEvents = Math.Max(1, Math.Min(options.MaxEvents - events, Math.Max(LeastEventsForDowntime, 4 * events))),
            };
            var found = new Campaign(further, modest, budget).Run().Result;
            events += found.Events;
            return [.. found.Measures.Select(measure => measure.Estimate)];
        }
    }
}
