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
            AssumptionsSection.Of(model),
            new("files", "Files", [FilesSection.Links(files)]),
        ];
        string[] warnings = [.. model.Warnings.Select(warning => warning.ToString()).Concat(result.Warnings)];
        DocumentBlock[] summary =
        [
            new TableBlock(["Parameter", "Values"], [.. result.Study.Axes.Select(axis => new[] { Cell.Code(axis.Name), ValuesOf(axis) })]),
            .. warnings.Length > 0 ? [new Subheading("Warnings"), new Bullets(Few(warnings))] : Array.Empty<DocumentBlock>(),
        ];
        var document = VerificationReport.About(model, version, BannerOf(result), summary, sections);
        return [.. files.All, new ReportFile(ReportFolder.PageName, HtmlRenderer.Render(document))];
    }

    private static Banner BannerOf(SweepResult result)
    {
        var tone = result.Count(SweepOutcome.Violated) > 0 ? Tone.Violated
            : !result.IsComplete ? Tone.Unknown
            : result.Count(SweepOutcome.Holds) == result.Rows.Count ? Tone.Holds
            : Tone.Plain;
        string[] lines = [$"{SweepWords.Method(result.Study)}.", "Nothing is claimed about values between the points."];
        var gaps = result.Rows.Where(row => !row.IsComplete).Select(row => $"At {row.Point.Label}: {row.Gap}");
        return new Banner(tone, SweepWords.Tally(result), lines, Few([.. gaps]));
    }

    private static string[] Few(string[] remarks)
    {
        int hidden = remarks.Length - MostRemarks;
        return hidden <= 0 ? remarks : [.. remarks[..MostRemarks], $"{Words.Number(hidden)} more are in {ReportFolder.JsonName}."];
    }

    private static string ValuesOf(GridAxis axis) => axis.Step is { } step
        ? $"{axis.Format(axis.Start)} to {axis.Format(axis.Points[^1].Value)}, in steps of {axis.Format(step)}"
        : string.Join(", ", axis.Points.Select(point => axis.Format(point.Value)));

    private static Section? Maps(SweepResult result, Attachments files)
    {
        const string Legend = "Each cell is one point. It is safe when every property holds there.";
        return result.Properties.Count == 0 ? null : Gallery("map", "Safe and unsafe points", Legend, [.. MapsOf(result)], files);
    }

    private static IEnumerable<(string Caption, Func<string> Draw)> MapsOf(SweepResult result)
    {
        var panels = SweepPanel.Of(result).ToList();
        var first = panels[0];
        string method = result.Study.Run == SweepRun.Check
            ? SweepWords.Method(result.Study)
            : "A bound is decided where its whole interval is on one side";
        if (first.Second is not { } up)
        {
            return result.Properties.Chunk(MostProperties).Select(names => Picture(
                $"Verdicts against {first.Across.Name}",
                first,
                title => SafetyMap.OfProperties(title, first.Subtitle(method), first, names)));
        }

        // Null stands for all properties together, whose map says enough when only one is in doubt.
        string[] inDoubt = [.. result.Properties.Where(IsInDoubt)];
        string?[] subjects = inDoubt.Length > 1 ? [null, .. inDoubt] : [null];
        return subjects.SelectMany(_ => panels, (name, panel) => Picture(
            $"Safe and unsafe points: {name ?? "all properties"}",
            panel,
            title => SafetyMap.OfPlane(title, panel.Subtitle(method), panel, up, name)));

        bool IsInDoubt(string name) => result.Rows.Any(row => row.Property(name) is { Verdict: not Verdict.Holds });
    }

    private static Section? Curves(SweepResult result, Attachments files)
    {
        var charts = result.Measures.Select(measure => new CurveChart(result, measure)).ToList();
        string note = "Lines only join the points, and break where there is no value to draw. "
            + "A hollow symbol is short of its precision or in doubt. On a logarithmic axis, a value of 0 has only its bar.";
        if (charts.Exists(chart => chart.Time is not null))
        {
            note += " A chance against its own time is a distribution function, provided that the parameter changes nothing else.";
        }

        var pictures =
            from chart in charts
            from panel in chart.Panels
            select Picture(chart.TitleOf(panel), panel, _ => chart.Draw(panel));
        return Gallery("curve", "Curves", note, [.. pictures], files);
    }

    private static (string Caption, Func<string> Draw) Picture(string title, SweepPanel panel, Func<string, string> draw) =>
        (panel.Fixed.Length == 0 ? title : $"{title}, at {panel.Fixed}", () => draw(title));

    private static Section? Gallery(
        string stem, string title, string note, (string Caption, Func<string> Draw)[] pictures, Attachments files)
    {
        if (pictures.Length > MostPictures)
        {
            note += $" Only {MostPictures} of {Words.Number(pictures.Length)} pictures are drawn; {CsvName} has all the values.";
        }

        var figures = pictures.Take(MostPictures)
            .Select((picture, index) => files.Picture($"{stem}{index + 1}", picture.Caption, picture.Draw()));
        return pictures.Length == 0 ? null : new Section(stem, title, [new Note(note), .. figures]);
    }

    private static Section Points(SweepResult result)
    {
        string selection = result.Rows.Count > MostRows ? $"These are the first {Words.Number(MostRows)}. " : "";
        var named = result.Measures.Where(measure => measure.Name != measure.Text);
        var rows = result.Rows.Take(MostRows).Select(row => Row(result, row));
        return new Section("points", "Points",
        [
            new Note($"{selection}{CsvName} and {ReportFolder.JsonName} have every point in SI units, "
                + "and the second has the counterexamples."),
            .. named.Select(measure => new Note($"{measure.Name} is {measure.Text}.")),
            new TableBlock([.. SweepTable.Columns(result), "Outcome"], [.. rows]),
        ]);
    }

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
