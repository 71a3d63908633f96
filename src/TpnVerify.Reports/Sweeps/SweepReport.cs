using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Html.Sections;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Sweeps;

namespace TpnVerify.Reports.Sweeps;

/// <summary>A sweep's page and the files beside it. They tell neither when nor where the points were run.</summary>
internal static class SweepReport
{
    public const string CsvName = "report.csv";

    private const int MostPictures = 36, MostRows = 2000, MostRemarks = 10, MostProperties = 25;

    public static List<ReportFile> Of(SweepResult result, string version, string command)
    {
        var (model, files) = (result.Study.Nominal, new Attachments(new DiagramRenderer(null)));
        files.Add(ReportFolder.JsonName, SweepJson.Of(result));
        files.Add(CsvName, SweepCsv.Of(result));
        Section?[] sections =
        [
            Maps(result, files),
            Curves(result, files),
            Points(result),
            new("inputs", "Command and inputs",
            [
                new Facts([new("Tool", $"TpnVerify {version}"), new("Command", Cell.Code(command))]),
                new Note("DIR stands for this report's folder. At each point, its values replace those of the varied parameters below."),
                .. ProvenanceSection.Inputs(model),
            ]),
            AssumptionsSection.Of(new Findings(model, new CheckResult(), "")),
            new("files", "Files", [new TableBlock(["File"], [.. files.All.Select(file => new[] { new Cell(file.Name) { Link = file.Name } })]) { IsCompact = true }]),
        ];
        string[] warnings = [.. model.Warnings.Select(warning => warning.ToString()).Concat(result.Warnings)];
        DocumentBlock[] summary =
        [
            new TableBlock(["Parameter", "Values"], [.. result.Study.Axes.Select(axis => new[] { Cell.Code(axis.Name), ValuesOf(axis) })]),
            .. warnings.Length > 0 ? [new Subheading("Warnings"), new Bullets(Few(warnings))] : Array.Empty<DocumentBlock>(),
        ];
        string name = string.IsNullOrWhiteSpace(model.Net.Name) ? Path.GetFileName(model.Path) : model.Net.Name;
        var document = new Document(name, $"{model.Path} · TpnVerify {version}", BannerOf(result), summary, [.. sections.OfType<Section>()]);
        return [.. files.All, new ReportFile(ReportFolder.PageName, HtmlRenderer.Render(document))];
    }

    private static Banner BannerOf(SweepResult result)
    {
        var tone = result.Count(SweepOutcome.Violated) > 0 ? Tone.Violated
            : !result.IsComplete ? Tone.Unknown
            : result.Count(SweepOutcome.Holds) == result.Rows.Count ? Tone.Holds
            : Tone.Plain;
        return new Banner(
            tone, SweepWords.Tally(result), [$"{SweepWords.Method(result.Study)}.", "Nothing is claimed about values between the points."],
            Few([.. result.Rows.Where(row => !row.IsComplete).Select(row => $"At {row.Point.Label}: {row.Gap}")]));
    }

    private static string[] Few(string[] remarks) =>
        remarks.Length <= MostRemarks ? remarks : [.. remarks[..MostRemarks], $"{Words.Number(remarks.Length - MostRemarks)} more are in {ReportFolder.JsonName}."];

    private static string ValuesOf(GridAxis axis) => axis.Step is { } step
        ? $"{axis.Format(axis.Start)} to {axis.Format(axis.Points[^1].Value)}, in steps of {axis.Format(step)}"
        : string.Join(", ", axis.Points.Select(point => axis.Format(point.Value)));

    private static Section? Maps(SweepResult result, Attachments files)
    {
        var panels = SweepPanel.Of(result).ToList();
        string method = result.Study.Run == SweepRun.Check ? SweepWords.Method(result.Study) : "A bound is decided where its whole interval is on one side";
        string[] inDoubt = [.. result.Properties.Where(name => result.Rows.Any(row => row.Property(name) is { Verdict: not Verdict.Holds }))];
        IEnumerable<(string, Func<string>)> pictures = result.Properties.Count == 0 ? []
            : panels[0].Second is not { } up
                ? result.Properties.Chunk(MostProperties).Select(names =>
                    Picture($"Verdicts against {panels[0].Across.Name}", panels[0], title => SafetyMap.OfProperties(title, panels[0].Subtitle(method), panels[0], names)))
            : inDoubt.Where(_ => inDoubt.Length > 1).Prepend<string?>(null).SelectMany(_ => panels, (name, panel) =>
                Picture($"Safe and unsafe points: {name ?? "all properties"}", panel, title => SafetyMap.OfPlane(title, panel.Subtitle(method), panel, up, name)));
        return Gallery("map", "Safe and unsafe points", "Each cell is one point. It is safe when every property holds there.", [.. pictures], files);
    }

    private static Section? Curves(SweepResult result, Attachments files)
    {
        var charts = result.Measures.Select(measure => new CurveChart(result, measure)).ToList();
        string note = "Lines only join the points, and break where there is no value to draw. A hollow symbol is short of its precision or in doubt. "
            + "On a logarithmic axis, a value of 0 has only its bar."
            + (charts.Exists(chart => chart.Time is not null) ? " A chance against its own time is a distribution function, provided that the parameter changes nothing else." : "");
        var pictures = charts.SelectMany(chart => chart.Panels, (chart, panel) => Picture(chart.TitleOf(panel), panel, _ => chart.Draw(panel)));
        return Gallery("curve", "Curves", note, [.. pictures], files);
    }

    private static (string Caption, Func<string> Draw) Picture(string title, SweepPanel panel, Func<string, string> draw) =>
        (panel.Fixed.Length == 0 ? title : $"{title}, at {panel.Fixed}", () => draw(title));

    private static Section? Gallery(string stem, string title, string note, (string Caption, Func<string> Draw)[] pictures, Attachments files) =>
        pictures.Length == 0 ? null : new Section(stem, title,
        [
            new Note(note + (pictures.Length > MostPictures ? $" Only {MostPictures} of {Words.Number(pictures.Length)} pictures are drawn; {CsvName} has all the values." : "")),
            .. pictures.Take(MostPictures).Select((picture, index) => files.Picture($"{stem}{index + 1}", picture.Caption, picture.Draw())),
        ]);

    private static Section Points(SweepResult result) => new("points", "Points",
    [
        new Note((result.Rows.Count > MostRows ? $"These are the first {Words.Number(MostRows)}. " : "") + $"{CsvName} and {ReportFolder.JsonName} have every point in SI units, and the second has the counterexamples."),
        .. result.Measures.Where(measure => measure.Name != measure.Text).Select(measure => new Note($"{measure.Name} is {measure.Text}.")),
        new TableBlock([.. SweepTable.Columns(result), "Outcome"], [.. result.Rows.Take(MostRows).Select(row => Row(result, row))]),
    ]);

    private static Cell[] Row(SweepResult result, SweepRow row)
    {
        var tone = row.Outcome switch
        {
            SweepOutcome.Holds => Tone.Holds,
            SweepOutcome.Violated => Tone.Violated,
            SweepOutcome.Measured => Tone.Plain,
            _ => Tone.Unknown,
        };
        var outcome = new Cell(row.Outcome.Word()) { Tone = tone };
        return
        [
            .. SweepTable.Values(result, row, withReasons: true),
            outcome.WithDetails([.. SweepTable.Violated(result, row), row.Gap]),
        ];
    }
}
