using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Pages;

/// <summary>A solution or a simulation for people.</summary>
internal static class EstimatesPage
{
    public static IEnumerable<DocumentBlock> Of(EstimateResponse response)
    {
        var (model, result) = (response.Model, response.Result);
        bool hasStarted = result.States + result.Events > 0;
        return
        [
            .. Wording.Opening(result.Warnings, Wording.Heading(model)),
            .. RunBlocks.OfScopes(model.Net, result.Scopes),
            .. result.Properties.Select(bound => ResultLines.OfProperty(bound).WithNotes(result.Stop, bound.Reason)),
            .. ResultLines.OfScopes(result.Scopes, result.Stop),
            .. result.Measures.Select(measure => LineOf(measure, result.Stop)),
            new BlankLine(),
            .. Wording.Paragraphs(hasStarted ? EstimateText.Method(result, response.Simulation) : null),
            .. Wording.Closing(result.Stop),
        ];
    }

    private static ResultLine LineOf(MeasureEstimate estimate, Stop? stop)
    {
        string value = $"{estimate.Name} = {EstimateText.Value(estimate)}";
        string meaning = estimate.Measure.Description ?? estimate.Measure.Text;
        string?[] precision = [EstimateText.Interval(estimate), EstimateText.Band(estimate)];
        string note = string.Join("; ", precision.OfType<string>());
        return ResultLines.OfMeasure(estimate.Name, value, meaning).WithNotes(stop, note, estimate.Reason);
    }
}
