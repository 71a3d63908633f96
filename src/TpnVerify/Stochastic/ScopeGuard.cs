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
    private const int MostFaultsTriedFirst = 2;

    /// <param name="analysis">Is given what is left of the limits.</param>
    public static StochasticResult Run(Model model, AnalysisOptions limits, Func<AnalysisOptions, StochasticResult> analysis)
    {
        if (model.Net.Scopes.Count == 0)
        {
            return analysis(limits);
        }

        long started = Stopwatch.GetTimestamp();
        var check = CheckScopes(TimedReading(model), new Budget(limits with { TakesCensus = false }));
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

    /// <summary>Many faults multiply the states, while a way out usually needs few. So runs with few are searched first.</summary>
    private static CheckResult CheckScopes(Net net, Budget budget)
    {
        // A fault that must occur by some time cannot be left out without adding runs.
        int[] faults = net.Faults();
        bool mayStayAway = faults.All(fault => net.Transitions[fault].Interval.Latest is null);
        for (int count = 0; mayStayAway && count <= MostFaultsTriedFirst && count < faults.Length - 1; count++)
        {
            var few = new NetCheck(net.WithUpToFaults(count), budget).Decide([], []);
            if (few.Scopes.Any(scope => scope.Verdict != Verdict.Holds))
            {
                return few;
            }
        }

        return new NetCheck(net, budget).Decide([], []);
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
