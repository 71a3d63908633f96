using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using TpnVerify.Reports.Plots;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Sweeps;
using Colour = TpnVerify.Reports.Drawing.Colour;

namespace TpnVerify.Reports.Sweeps;

/// <summary>One measure against a parameter, with a curve for each value of a second. All its pictures have the same scale.</summary>
internal sealed class CurveChart
{
    private const int Height = 440, MostMarked = 200;

    /// <summary>Positive values that differ by more than this factor get a logarithmic axis.</summary>
    private const double WideSpan = 100;

    private static readonly (Colour Colour, LineStyle Line, MarkerType Marker)[] Looks =
    [
        (Colour.Blue, LineStyle.Solid, MarkerType.Circle), (Colour.Amber, LineStyle.Dash, MarkerType.Square),
        (Colour.Purple, LineStyle.DashDot, MarkerType.Diamond), (Colour.Teal, LineStyle.Dot, MarkerType.Circle),
        (Colour.Ink, LineStyle.LongDash, MarkerType.Square), (Colour.Muted, LineStyle.DashDotDot, MarkerType.Diamond),
    ];

    private readonly SweepResult _result;
    private readonly PointMeasure _measure;
    private readonly double[] _values;
    private readonly bool _isLogarithmic;

    public CurveChart(SweepResult result, PointMeasure measure)
    {
        (_result, _measure) = (result, measure);
        var known = result.Rows.Select(row => (Row: row, Found: row.Measure(measure.Name)!)).Where(entry => entry.Found?.Value is not null).ToList();
        Time = result.Study.Axes.FirstOrDefault(axis => axis.Points.Count > 1 && known.Count > 0 && known.TrueForAll(entry => entry.Found.By == SweepPanel.At(entry.Row, axis).Value));
        _values = [.. known.SelectMany(entry => new[] { entry.Found.Low, entry.Found.Value, entry.Found.High }).OfType<double>().Select(Shown)];
        double[] positive = [.. known.Select(entry => entry.Found.Value!.Value).Where(value => value > 0)];

        // A distribution function is read on a plain scale, unless all of it is rare.
        _isLogarithmic = known.TrueForAll(entry => entry.Found.Value >= 0) && positive.Length > 0 && positive.Max() > WideSpan * positive.Min()
            && (Time is null || positive.Max() < 0.1);
    }

    /// <summary>The parameter that is the time of this chance, which makes its curve a distribution function.</summary>
    public GridAxis? Time { get; }

    /// <summary>None if the measure has no finite value.</summary>
    public IEnumerable<SweepPanel> Panels => _values.Length == 0 ? [] : SweepPanel.Of(_result, Time ?? _result.Study.Axes.Where(Matters).MaxBy(axis => axis.Points.Count)).SelectMany(panel =>
        CurvesOf(panel).Chunk(Looks.Length).Select(curves => panel with { Rows = [.. curves.SelectMany(rows => rows)] }));

    public string TitleOf(SweepPanel panel) => Time is null ? $"{_measure.Name} against {panel.Across.Name}" : $"Distribution function: {_measure.Name} by {Time.Name}";

    public string Draw(SweepPanel panel)
    {
        var chart = Chart.Create(TitleOf(panel), panel.Subtitle(SweepWords.Method(_result.Study)));
        string title = _measure.Unit.Length == 0 ? _measure.Name : $"{_measure.Name} ({_measure.Unit})";
        var upright = _isLogarithmic ? Chart.LogarithmicAxis(AxisPosition.Left, title, [.. _values.Where(value => value > 0)]) : Chart.Axis(AxisPosition.Left, title, _values, room: 0.06);
        upright.IntervalLength = 30;
        chart.Axes.Add(Bottom(panel.Across));
        chart.Axes.Add(upright);
        foreach (var (index, rows) in CurvesOf(panel).Index())
        {
            AddCurve(chart, panel, [.. rows.OrderBy(row => SweepPanel.At(row, panel.Across).Value)], index, _isLogarithmic ? upright.Minimum : double.NegativeInfinity);
        }

        int legendHeight = Chart.AddLegend(chart, chart.Series.Select(series => series.Title).OfType<string>());
        return Chart.Export(chart, Height + legendHeight);
    }

    private static IEnumerable<IEnumerable<SweepRow>> CurvesOf(SweepPanel panel) =>
        panel.Rows.GroupBy(row => panel.Second is null ? 0 : SweepPanel.At(row, panel.Second).Value);

    private static Axis Bottom(GridAxis axis)
    {
        double[] values = [.. axis.Points.Select(point => SweepPanel.Shown(axis, point))];
        string title = PlottedRun.WithUnit(axis.Name, axis.Parameter.Unit);
        if (axis.Step is null && values.Min() > 0 && values.Max() >= WideSpan * values.Min())
        {
            return Chart.LogarithmicAxis(AxisPosition.Bottom, title, values);
        }

        var plain = Chart.Axis(AxisPosition.Bottom, title, values, room: axis.Parameter.IsSwitch ? 0.3 : 0.04);
        plain.LabelFormatter = axis.Parameter.IsSwitch ? value => axis.Format((long)Math.Round(value)) : plain.LabelFormatter;
        return plain;
    }

    /// <summary>Whether the measure changes with this parameter anywhere. If not, its curves along it would be flat.</summary>
    private bool Matters(GridAxis axis) => _result.Rows
        .GroupBy(row => SweepPoint.LabelOf(row.Point.Coordinates.Where(entry => entry.Axis.Name != axis.Name)), row => row.Measure(_measure.Name)?.Value)
        .Any(values => values.OfType<double>().Distinct().Skip(1).Any());

    private double Shown(double value) => value / _measure.Factor.ToDouble();

    /// <param name="floor">Where a bar ends that reaches below a logarithmic axis.</param>
    private void AddCurve(PlotModel chart, SweepPanel panel, SweepRow[] rows, int index, double floor)
    {
        var (colour, marker) = (Chart.ColourOf(Looks[index].Colour), Looks[index].Marker);
        var line = new LineSeries
        {
            Title = panel.Second is { } second ? Chart.Literal(SweepPoint.LabelOf([(second, SweepPanel.At(rows[0], second))]), 40) : null,
            Color = colour,
            LineStyle = Looks[index].Line,
            StrokeThickness = 1.6,
        };
        var sure = new ScatterSeries { MarkerType = marker, MarkerSize = 3, MarkerFill = colour };
        var doubtful = new ScatterSeries { MarkerType = marker, MarkerSize = 4, MarkerFill = OxyColors.White, MarkerStroke = colour, MarkerStrokeThickness = 1.4 };
        chart.Series.Add(line);
        foreach (var (position, row) in rows.Index())
        {
            double x = SweepPanel.Shown(panel.Across, SweepPanel.At(row, panel.Across));
            var found = row.Measure(_measure.Name);
            double y = Shown(found?.Value ?? double.NaN);
            line.Points.Add(y >= floor ? new DataPoint(x, y) : DataPoint.Undefined);
            if (found?.Value is null || position % (((rows.Length - 1) / MostMarked) + 1) != 0)
            {
                continue;
            }

            if (found is { Low: { } low, High: { } high } && Shown(high) > floor && high - low > 1e-6 * Math.Abs(high))
            {
                Chart.AddErrorBar(chart, new DataPoint(x, Math.Max(Shown(low), floor)), new DataPoint(x, Shown(high)), colour);
            }

            bool isSure = found.Exact is not null || (found.Reason is null && row.IsComplete);
            (isSure ? sure : doubtful).Points.AddRange(y >= floor ? [new ScatterPoint(x, y)] : []);
        }

        chart.Series.Add(sure);
        chart.Series.Add(doubtful);
    }
}
