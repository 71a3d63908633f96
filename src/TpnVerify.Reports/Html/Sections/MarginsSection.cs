using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Html.Sections;

internal static class MarginsSection
{
    public static Section? Of(Findings findings, RunList runs, Attachments files)
    {
        if (findings.Margins is not { } result)
        {
            return null;
        }

        files.Add(ReportFolder.NameOf("margins", "json"), MarginsJson.Of(result));
        string scope = findings.Model.Net.Faults().Length > 0 ? ", without faults" : "";
        return new Section("margins", "Margins",
        [
            new Paragraph($"Each parameter was varied alone{scope}, outwards from its nominal value. {MarginText.Caveat}"),
            .. result.Margins.SelectMany(margin => Blocks(margin, result.Nominal.Result.Warnings, runs)),
        ]);
    }

    public static string Range(Margin margin)
    {
        if (margin is not { Low: { } low, High: { } high })
        {
            return "no margin, since not every property is proved there";
        }

        return low == high
            ? "every property holds at that value only"
            : MarginText.HoldsBetween(End(margin, low, margin.Below), End(margin, high, margin.Above));
    }

    private static string End(Margin margin, Rational value, MarginEnd? beyond) =>
        margin.Axis.Format(value) + (beyond is null ? " (the grid's end)" : "");

    private static IEnumerable<DocumentBlock> Blocks(Margin margin, IReadOnlyList<string> nominalWarnings, RunList runs)
    {
        var axis = margin.Axis;
        string steps = axis.Step is { } step ? $", in steps of {axis.Format(step)}" : "";
        var rows = margin.Points.Select(point => new Cell[]
        {
            axis.Format(point.Value) + (point.Value == margin.Nominal ? " (nominal)" : ""),
            Outcome(point),
            PropertiesAt(point, nominalWarnings),
            Counterexample(margin, point, runs),
        });
        yield return new Subheading(axis.Name);
        yield return new Paragraph($"Nominal {axis.Parameter.Text}{steps}: {Range(margin)}.");
        yield return new TableBlock(["Value", "Outcome", "Properties", "Counterexample"], [.. rows]);
    }

    private static Cell Outcome(MarginPoint point) => point.Outcome switch
    {
        PointOutcome.Holds => Cell.Badge(Verdict.Holds),
        PointOutcome.Violated => Cell.Badge(Verdict.Violated),
        PointOutcome.Refused => "refused by the model",
        _ => Cell.Badge(Verdict.Unknown),
    };

    private static Cell PropertiesAt(MarginPoint point, IReadOnlyList<string> nominalWarnings)
    {
        string text = point.Reason ?? string.Join(", ", MarginText.Violated(point).DefaultIfEmpty("all"));
        var warnings = point.Outcome == PointOutcome.Holds ? point.Warnings.Except(nominalWarnings) : [];
        return new Cell(text) { Details = [.. warnings.Select(warning => $"warning: {warning}")] };
    }

    private static Cell Counterexample(Margin margin, MarginPoint point, RunList runs)
    {
        var check = MarginText.Ends(margin).FirstOrDefault(end => end.Point == point)?.Check;
        return runs.LinkTo(check?.Result.Properties.FirstOrDefault(property => runs.Find(property) is not null));
    }
}
