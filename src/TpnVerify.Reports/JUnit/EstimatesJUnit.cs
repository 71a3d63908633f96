using TpnVerify.Models;
using TpnVerify.Reports.Runs;
using TpnVerify.Stochastic;

namespace TpnVerify.Reports.JUnit;

/// <summary>A solution or a simulation as one test for each bound, scope and measure.</summary>
internal static class EstimatesJUnit
{
    public static string Of(string verb, Model model, StochasticResult result) => JUnitReport.Of(
        verb, [new(model.Path, [.. result.Properties.Concat(result.Scopes).Select(property => CheckJUnit.Test(model.Net, property)), .. result.Measures.Select(measure => Test(measure, result))])]);

    private static TestResult Test(MeasureEstimate measure, StochasticResult result) => new(
        $"measure {measure.Name}", result.Stop is null && (measure.Value is not null || measure.Unbounded) ? TestOutcome.Passed : TestOutcome.Error, EstimateText.Value(measure))
    {
        Details = [.. new[] { EstimateText.Interval(measure), EstimateText.Band(measure), measure.Reason, result.Stop?.Message }.OfType<string>()],
    };
}
