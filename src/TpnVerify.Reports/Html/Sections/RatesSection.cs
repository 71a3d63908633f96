using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Plots;
using TpnVerify.Reports.Runs;
using TpnVerify.Stochastic;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>Rates and probabilities with their error intervals, and the model that they come from if it is another one.</summary>
internal static class RatesSection
{
    private const int MostPlotted = 30;

    public static Section? Of(Findings findings, Attachments files)
    {
        if (findings.Rates is not { } rates)
        {
            return null;
        }

        var (model, result, simulation) = rates;
        files.Add(ReportFolder.NameOf("rates", "json"), EstimatesJson.Of(model, result, simulation));
        string method = EstimateText.Method(result, simulation);
        List<DocumentBlock> blocks = [new Paragraph($"{method} It does not allow for errors in the model or in its rates.")];
        if (result.Measures.Count > 0)
        {
            blocks.Add(new TableBlock(["Measure", "Query", "Value", "Interval"], [.. result.Measures.Select(Row)]));
        }

        var plotted = result.Measures.Where(EstimateChart.CanShow).Take(MostPlotted);
        foreach (var (index, alike) in plotted.GroupBy(measure => measure.Measure.Unit).Index())
        {
            bool hasBands = alike.Any(measure => measure.SafetyIntegrityLevel is not null);
            string title = hasBands ? "Rates against the SIL bands" : "Estimates";
            string bars = simulation is null ? "Bars bound the numerical error" : "Bars are confidence intervals";
            blocks.Add(files.Picture($"rates{index + 1}", title, EstimateChart.Draw(title, bars, [.. alike])));
        }

        if (result.Measures.Count(EstimateChart.CanShow) > MostPlotted)
        {
            blocks.Add(new Note($"Only the first {MostPlotted} estimates are plotted. The table has them all."));
        }

        if (result.Measures.Any(measure => measure.SafetyIntegrityLevel is not null))
        {
            blocks.Add(new Note("A band is that of the interval's upper end, per hour of service. "
                + "It concerns the rate alone, which is one of the demands of a SIL."));
        }

        blocks.AddRange(result.Warnings.Count > 0 ? [new Subheading("Warnings"), new Bullets(result.Warnings)] : []);
        if (model != findings.Model)
        {
            blocks.AddRange([new Subheading("The model of the rates"), .. ProvenanceSection.Inputs(model)]);
            blocks.AddRange(model.Assumptions.Count > 0 ? [new Subheading("Its assumptions"), new Bullets(model.Assumptions)] : []);
        }

        return new Section("rates", "Rates and probabilities", blocks);
    }

    public static Cell Value(MeasureEstimate measure) =>
        new Cell(EstimateText.Value(measure)).WithDetails(EstimateText.Band(measure), measure.Reason);

    private static Cell[] Row(MeasureEstimate estimate)
    {
        var measure = estimate.Measure;
        string noInterval = estimate.Value is null ? Words.Dash : "within the digits shown";
        return
        [
            Cell.Named(measure.Name, measure.Description),
            Cell.Code(measure.Text),
            Value(estimate),
            EstimateText.Interval(estimate) ?? noInterval,
        ];
    }
}
