using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using TpnVerify.Reports.Drawing;

namespace TpnVerify.Reports.Plots;

/// <summary>The look that all plots share, and their export as SVG.</summary>
internal static class Chart
{
    public const string Format = "TpnVerify plot, format 1";

    private const int Width = 900, TitleColumns = 90;

    /// <summary>A space of no width. Users' own are spelled out, so each one in a drawn text is ours to remove.</summary>
    private const string Break = "\u200B";

    public static OxyColor Rule { get; } = OxyColor.FromRgb(0xe1, 0xe6, 0xec);

    public static OxyColor ColourOf(Colour colour) => OxyColor.FromUInt32(0xff000000 | (uint)colour.Rgb);

    /// <summary>Users' text, cut in the middle to a length, and kept from OxyPlot's markup for subscripts and superscripts.</summary>
    public static string Literal(string text, int columns)
    {
        var visible = new StringInfo(new TextLine(text).Text);
        int length = visible.LengthInTextElements, half = columns / 2;
        string cut = length <= columns ? visible.String : $"{visible.SubstringByTextElements(0, half)}…{visible.SubstringByTextElements(length - half)}";
        return cut.Replace("{", Break + "{", StringComparison.Ordinal);
    }

    public static string Number(double value) => (value + 0.0).ToString("G7", CultureInfo.InvariantCulture);

    public static PlotModel Create(string title, PlottedRun run) => Create(title, run.Caption);

    public static PlotModel Create(string title, string subtitle) => new()
    {
        Title = Literal(title, TitleColumns),
        Subtitle = Literal(subtitle, TitleColumns),
        TitleFontSize = FittingSize(LineOf(Literal(title, TitleColumns), 16, bold: true)),
        SubtitleFontSize = FittingSize(LineOf(Literal(subtitle, TitleColumns), 12)),
        TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
        ClipTitle = false,
        SubtitleColor = ColourOf(Colour.Muted),
        DefaultFont = Metrics.Fonts,
        Culture = CultureInfo.InvariantCulture,
        Background = OxyColors.White,
        TextColor = ColourOf(Colour.Ink),
        PlotAreaBorderColor = ColourOf(Colour.Line),
        Padding = new OxyThickness(12, 10, 20, 10),
    };

    /// <summary>Adds a legend under the chart.</summary>
    /// <returns>The height that its rows after the first take.</returns>
    public static int AddLegend(PlotModel chart, IEnumerable<string> labels)
    {
        const int SymbolLength = 32, RowHeight = 15, LeastWidth = Width - 140;
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = SymbolLength,
        };
        chart.Legends.Add(legend);

        int breaks = 0;
        double used = 0;
        foreach (string label in labels)
        {
            double width = SymbolLength + legend.LegendSymbolMargin + Metrics.WidestWidth(LineOf(label, chart.DefaultFontSize));
            (breaks, used) = used > 0 && used + width > LeastWidth ? (breaks + 1, 0) : (breaks, used);
            used += width + legend.LegendItemSpacing;
        }

        return breaks * RowHeight;
    }

    /// <summary>An axis with room around the values, so that no line hides in the frame.</summary>
    public static Axis Axis(AxisPosition position, string title, IEnumerable<double> values, double room)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double low = known.Min(), high = known.Max();
        double margin = Math.Max(high > low ? (high - low) * room : 1, Math.Abs(high) * 1e-6);
        return new LinearAxis
        {
            Position = position,
            Title = Literal(title, 60),
            Minimum = low - margin,
            Maximum = high + margin,
            MinimumMajorStep = known.All(double.IsInteger) ? 1 : 0,
            MinorTickSize = 0,
            MajorGridlineStyle = OxyPlot.LineStyle.Solid,
            MajorGridlineColor = Rule,
            AxisTitleDistance = 8,
            LabelFormatter = Number,
        };
    }

    /// <summary>An axis of whole decades around positive values.</summary>
    public static Axis LogarithmicAxis(AxisPosition position, string title, IReadOnlyCollection<double> values) => new LogarithmicAxis
    {
        Position = position,
        Title = Literal(title, 60),
        Minimum = Math.Pow(10, Math.Floor(Math.Log10(values.Min()) - 0.1)),
        Maximum = Math.Pow(10, Math.Ceiling(Math.Log10(values.Max()) + 0.1)),
        MajorStep = 1 + Math.Floor(Math.Log10(values.Max() / values.Min()) / 16),
        MinorTickSize = 0,
        MajorGridlineStyle = OxyPlot.LineStyle.Solid,
        MajorGridlineColor = Rule,
        AxisTitleDistance = 8,
        LabelFormatter = value => value.ToString("0e0", CultureInfo.InvariantCulture),
    };

    /// <summary>A line between the ends of an interval, with a cap on each.</summary>
    public static void AddErrorBar(PlotModel chart, DataPoint low, DataPoint high, OxyColor colour)
    {
        const double Cap = 7;
        bool isLevel = low.Y.Equals(high.Y);
        var bar = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.4,
            MarkerType = MarkerType.Custom,
            MarkerSize = 1,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerOutline = isLevel ? [new(0, -Cap), new(0, Cap), new(0.1, Cap)] : [new(-Cap, 0), new(Cap, 0), new(Cap, 0.1)],
        };
        bar.Points.AddRange([low, high]);
        chart.Series.Add(bar);
    }

    /// <summary>A value stays as it is until the next moment.</summary>
    public static IEnumerable<DataPoint> Stairs(double[] moments, double[] values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            bool changes = index > 0 && !values[index].Equals(values[index - 1]);
            if (changes)
            {
                yield return new DataPoint(moments[index], values[index - 1]);
            }

            if (changes || index == 0 || index == values.Length - 1)
            {
                yield return new DataPoint(moments[index], values[index]);
            }
        }
    }

    public static void AddUpright(PlotModel chart, double x, string? text, OxyColor colour) => chart.Annotations.Add(new LineAnnotation
    {
        Type = LineAnnotationType.Vertical,
        X = x,
        Color = colour,
        LineStyle = OxyPlot.LineStyle.Dash,
        Layer = AnnotationLayer.BelowSeries,
        Text = text,
        TextColor = colour,
        FontSize = 11,
        TextOrientation = AnnotationTextOrientation.Horizontal,
        TextHorizontalAlignment = x > (chart.Axes[0].Minimum + chart.Axes[0].Maximum) / 2 ? HorizontalAlignment.Right : HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Top,
        TextPadding = 4,
        TextMargin = 2,
    });

    /// <summary>Marks the end of the run, and any deadline or loop, on a chart whose first axis is time.</summary>
    public static void AddMarks(PlotModel chart, PlottedRun run)
    {
        foreach (var marks in run.Marks.Append((Moment: run.Moments[^1], Text: run.Ending)).GroupBy(mark => mark.Moment, mark => mark.Text))
        {
            AddUpright(chart, marks.Key, string.Join(", ", marks), marks.Key.Equals(run.Moments[^1]) ? run.EndColour : ColourOf(Colour.Muted));
        }
    }

    public static string Export(PlotModel chart, int height)
    {
        string drawn = SvgExporter.ExportToString(
            chart, Width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true);
        if (chart.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A plot could not be drawn.", failure);
        }

        var root = XElement.Parse(drawn.TrimStart('\uFEFF'));
        root.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Width} {height}"));
        root.SetAttributeValue("role", "img");
        root.AddFirst(new XComment($" {Format} "), new XElement(root.Name.Namespace + "title", $"{chart.Title}. {chart.Subtitle}"));
        MakeIdsUnique(root);
        return TextOf(root).Replace(Break, "", StringComparison.Ordinal) + "\n";
    }

    private static TextLine LineOf(string? text, double size, bool bold = false) =>
        new(text?.Replace(Break, "", StringComparison.Ordinal) ?? "") { Size = (int)Math.Ceiling(size), Bold = bold };

    /// <summary>The line's size, or a smaller one at which it fits across the picture.</summary>
    private static double FittingSize(TextLine line) => Math.Min(line.Size, Math.Floor(line.Size * (Width - 20) / Metrics.WidestWidth(line)));

    private static string TextOf(XElement root) => root.ToString().ReplaceLineEndings("\n");

    /// <summary>OxyPlot numbers its clip paths from 1 in every picture, and the pictures of one page share their ids.</summary>
    private static void MakeIdsUnique(XElement root)
    {
        string prefix = $"plot{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(TextOf(root))), 0, 6)}-";
        foreach (var attribute in root.Descendants().Attributes())
        {
            if (attribute.Name == "id")
            {
                attribute.Value = prefix + attribute.Value;
            }
            else if (attribute.Value.Contains("url(#", StringComparison.Ordinal))
            {
                attribute.Value = attribute.Value.Replace("url(#", "url(#" + prefix, StringComparison.Ordinal);
            }
        }
    }

    /// <summary>OxyPlot's own measurer takes a list of fonts for Times, which is narrower, so labels would be cut off.</summary>
    private sealed class TextMeasurer() : PdfRenderContext(Width, Width, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var line = LineOf(text, fontSize, bold: fontWeight > FontWeights.Normal);
            return new OxySize(Metrics.WidestWidth(line), Metrics.Height(line));
        }
    }
}
