using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>Computes rates and probabilities numerically.</summary>
public static class Solver
{
    /// <summary>Computes a model's stochastic measures with proven error bounds, and judges the bounds on them.</summary>
    /// <exception cref="InputException">The net has no stochastic reading, such as a delay with no distribution.</exception>
    public static StochasticResult Solve(Model model, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var culture = new InvariantScope();
        return ScopeGuard.Run(model, options ?? new AnalysisOptions(), limits => new Solution(model, new Budget(limits)).Run());
    }
}
