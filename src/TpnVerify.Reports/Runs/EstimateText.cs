using System.Globalization;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Simulation;

namespace TpnVerify.Reports.Runs;

/// <summary>Estimates as people read them, in the model's units.</summary>
internal static class EstimateText
{
    /// <summary>As in "4.981e-06 per h". It has the digits that the interval justifies, and one more.</summary>
    public static string Value(MeasureEstimate measure) => Value(measure.Estimate, measure.Measure.Unit);

    public static string Value(Estimate estimate, Unit unit)
    {
        if (double.IsPositiveInfinity(estimate.Value))
        {
            return "unbounded";
        }

        return Number(estimate.Value, estimate, unit) is { } value ? WithUnit(value, unit) : "unknown";
    }

    /// <summary>Null when there is no interval to tell from the value.</summary>
    public static string? Interval(MeasureEstimate measure) => Interval(measure.Estimate, measure.Measure.Unit);

    public static string? Interval(Estimate estimate, Unit unit)
    {
        double factor = unit.Factor.ToDouble();
        var ends = DirectedRounding.Format(estimate.Low / factor, estimate.High / factor, DigitsOf(estimate));
        string? low = double.IsFinite(estimate.Low) ? ends.Low : null;
        string? high = double.IsFinite(estimate.High) ? ends.High : null;
        return (low, high) switch
        {
            _ when low == high => null,
            (null, _) => WithUnit($"at most {high}", unit),
            (_, null) => WithUnit($"at least {low}", unit),
            _ => WithUnit($"{low} to {high}", unit),
        };
    }

    public static string? Band(MeasureEstimate measure) => measure.SafetyIntegrityLevel switch
    {
        null => null,
        0 => "not shown to meet SIL 1",
        var level => $"meets SIL {level}",
    };

    /// <param name="simulation">Null for a numerical solution.</param>
    public static string Method(StochasticResult result, SimulationOptions? simulation)
    {
        if (simulation is null)
        {
            string states = $"{Words.Number(result.States)} tangible {(result.States == 1 ? "state" : "states")}";
            return $"Solved numerically over {states}, with {Words.Number(result.VanishingStates)} vanishing. "
                + "An interval bounds the numerical error.";
        }

        string events = $"{Words.Number(result.Events)} events{(simulation.Rare ? " with splitting" : "")}";
        return FormattableString.Invariant($"Simulated {events}, from seed {simulation.Seed}. Intervals have {Confidence(simulation)}.");
    }

    /// <summary>As in "95 % confidence".</summary>
    public static string Confidence(SimulationOptions simulation) =>
        FormattableString.Invariant($"{100 * simulation.Confidence:0.#####} % confidence");

    private static string WithUnit(string number, Unit unit) => $"{number} {unit.Symbol}".TrimEnd();

    private static int DigitsOf(Estimate estimate) =>
        double.IsFinite(estimate.Precision) ? (int)Math.Clamp(Math.Ceiling(-Math.Log10(estimate.Precision)) + 2, 3, 10) : 3;

    private static string? Number(double value, Estimate estimate, Unit unit) =>
        double.IsFinite(value) ? ((value / unit.Factor.ToDouble()) + 0.0).ToString($"g{DigitsOf(estimate)}", CultureInfo.InvariantCulture) : null;
}
