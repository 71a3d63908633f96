using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Estimates rates and probabilities from random runs.</summary>
public static class Simulator
{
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
        return ScopeGuard.Run(model, options.Limits, limits => new Campaign(model, options with { Limits = limits }).Run());
    }
}
