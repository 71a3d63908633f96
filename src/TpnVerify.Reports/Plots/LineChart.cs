using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using TpnVerify.Models;
using Colour = TpnVerify.Reports.Drawing.Colour;

namespace TpnVerify.Reports.Plots;

/// <summary>Series on shared axes, against time or against another quantity.</summary>
internal static class LineChart
{
    private const int Height = 430, LabelColumns = 60;

    // Red and green are kept for the end of the run. Each line also has its own dashes, for print in grey.
    private static readonly Colour[] Colours = [Colour.Blue, Colour.Amber, Colour.Purple, Colour.Teal, Colour.Ink];

    private static readonly LineStyle[] Dashes =
        [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot, LineStyle.Dot, LineStyle.LongDash, LineStyle.DashDotDot];

    public static string Draw(Plot plot, PlottedRun run)
    {
        double[] across = plot.Against is null ? run.Moments : run.ValuesOf(plot.Against);
        double[][] values = [.. plot.Series.Select(run.ValuesOf)];
        var chart = Chart.Create(plot.Title, run);
        var unit = plot.Series[0].Unit;
        chart.Axes.Add(Chart.Axis(
            AxisPosition.Bottom, plot.Against is { } other ? PlottedRun.WithUnit(other.Label, other.Unit) : run.MomentLabel, across, room: 0.02));
        chart.Axes.Add(Chart.Axis(AxisPosition.Left, unit.Symbol, values.SelectMany(series => series), room: 0.1));
        string[] labels = [.. plot.Series.Select((series, index) => Label(series, values[index][^1]))];
        int legendHeight = Chart.AddLegend(chart, labels);
        foreach (var (index, series) in values.Index())
        {
            var line = new LineSeries
            {
                Title = labels[index],
                Color = Chart.ColourOf(Colours[index % Colours.Length]),
                LineStyle = Dashes[index % Dashes.Length],
                StrokeThickness = index == 0 ? 2.2 : 1.6,
                MinimumSegmentLength = 0.5,
            };
            line.Points.AddRange(plot.Against is null ? Chart.Stairs(across, series) : across.Zip(series, (x, y) => new DataPoint(x, y)));
            chart.Series.Add(line);
        }

        MarkEnd(chart, run, across[^1], values);
        if (plot.Against is null)
        {
            Chart.AddMarks(chart, run);
        }
        else if (double.IsFinite(across[^1]))
        {
            Chart.AddUpright(chart, across[^1], run.Ending, run.EndColour);
        }

        return Chart.Export(chart, Height + legendHeight);
    }

    private static string Label(PlotSeries series, double last) =>
        $"{Chart.Literal(series.Label, LabelColumns)} ({(double.IsNaN(last) ? "ends with no value" : "ends at " + Chart.Number(Round(last)))})";

    private static double Round(double value) => Math.Abs(value) < 1 ? value : Math.Round(value, 2);

    private static void MarkEnd(PlotModel chart, PlottedRun run, double x, double[][] values)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 4, MarkerFill = run.EndColour };
        dots.Points.AddRange(values.Where(series => double.IsFinite(x + series[^1])).Select(series => new ScatterPoint(x, series[^1])));
        chart.Series.Add(dots);
    }
}
