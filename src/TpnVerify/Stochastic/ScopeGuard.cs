using System.Diagnostics;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Stochastic;

/// <summary>
/// Lets a stochastic analysis run only on a model that is proved to stay in its scopes. Sampling cannot show that: a way out that is too
/// rare to be drawn may still be far more likely than the hazard.
/// </summary>
internal static class ScopeGuard
{
    /// <param name="analysis">Is given what is left of the limits.</param>
    public static StochasticResult Run(Model model, AnalysisOptions limits, Func<AnalysisOptions, StochasticResult> analysis)
    {
        if (model.Net.Scopes.Count == 0)
        {
            return analysis(limits);
        }

        long started = Stopwatch.GetTimestamp();
        var check = new NetCheck(TimedReading(model), new Budget(limits with { TakesCensus = false })).Decide([], []);
        if (ScopeVerdicts.Doubt(check) is not { } doubt)
        {
            return analysis(limits with { TimeSpent = limits.TimeSpent + Stopwatch.GetElapsedTime(started) }) with { Scopes = check.Scopes };
        }

        var unknown = Estimate.None with { Doubt = doubt.Message };
        return new StochasticResult
        {
            Measures = [.. model.Measures.Where(measure => measure.IsStochastic).Select(measure => new MeasureEstimate(measure, unknown))],
            Properties = [.. Bounds.Of(model).Select(bound => new PropertyResult(bound.Property, Verdict.Unknown) { Reason = doubt.Message })],
            Scopes = check.Scopes,
            Stop = doubt,
        };
    }

    /// <summary>Every delay lies in its transition's interval, so this net has all the stochastic runs. Only faults with no delay are left out.</summary>
    private static Net TimedReading(Model model)
    {
        var kinds = new StochasticNet(model.Net, model.Path).Kinds;
        var transitions = model.Net.Transitions.Select((transition, index) =>
            kinds[index] == DelayKind.Absent ? transition with { Guard = Constant.False } : transition);
        return model.Net.WithNodes(model.Net.Places, [.. transitions]);
    }
}
