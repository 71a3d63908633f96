using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Sweeps;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>A sweep for people.</summary>
internal static class SweepPage
{
    private const int MostRows = 200, MostRemarks = 10;

    public static IEnumerable<DocumentBlock> Of(SweepResult result)
    {
        var rows = result.Rows.Take(MostRows).Select(Cell[] (row) =>
        [
            .. SweepTable.Values(result, row, withReasons: false),
            Outcome(result, row),
        ]);
        int hidden = result.Rows.Count - MostRows;
        return
        [
            .. Wording.Opening([], Wording.Heading(result.Study.Nominal)),
            new TableBlock([.. SweepTable.Columns(result), "outcome"], rows) { NumberColumns = result.Study.Axes.Count },
            hidden > 0 ? new Note($"and {hidden:N0} more") : new BlankLine(),
            new Paragraph(SweepWords.Tally(result) + "."),
        ];
    }

    /// <summary>Names the points that failed, fell short or have a value in doubt.</summary>
    /// <param name="stop">What ended the whole sweep. It accounts for the points that did not run.</param>
    public static IEnumerable<Remark> Remarks(SweepResult result, Stop? stop)
    {
        var named = result.Rows.Where(row => !row.IsComplete && (row.Result is not null || stop is null));
        var byFailure = named.ToLookup(row => row.Outcome == SweepOutcome.Failed);
        List<Remark> remarks =
        [
            .. Few(result.Warnings.Select(Remark.Warning)),
            .. Few(result.Rows.SelectMany(Doubts)),
            .. Few(byFailure[false].Select(row => new Remark($"{Usage.ToolName}: incomplete at {row.Point.Label}: {row.Gap}"))),
            .. Few(byFailure[true].Select(row => new Remark($"{row.Gap} (at the point {row.Point.Label})"))),
        ];
        if (stop is { Reason: StopReason.Timeout } && result.Rows.Any(row => row.Result is null))
        {
            const string Advice = "the same command resumes, and --timeout-each limits each point";
            remarks.Add(new Remark($"{Usage.ToolName}: {stop.Message} before every point had run; {Advice}"));
        }

        return remarks;
    }

    private static string Outcome(SweepResult result, SweepRow row) => row.Outcome == SweepOutcome.Violated
        ? $"violated: {string.Join(", ", SweepTable.Violated(result, row))}"
        : row.Outcome.Word();

    private static IEnumerable<Remark> Doubts(SweepRow row) => (row.Result?.Measures ?? [])
        .Where(measure => measure is { Value: not null, Exact: null, Reason: not null } && measure.Reason != row.Gap)
        .Select(measure => Remark.Warning($"'{measure.Name}' at {row.Point.Label}: {measure.Reason}"));

    private static Remark[] Few(IEnumerable<Remark> remarks)
    {
        Remark[] all = [.. remarks];
        int hidden = all.Length - MostRemarks;
        return hidden <= 0 ? all : [.. all[..MostRemarks], new($"  and {hidden:N0} more, which the JSON lists")];
    }
}
