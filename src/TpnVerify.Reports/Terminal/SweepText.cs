using TpnVerify.Checking;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Sweeps;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>A sweep for people.</summary>
internal static class SweepText
{
    private const int MostRows = 200, MostRemarks = 10;

    public static void Write(Channel output, SweepResult result)
    {
        output.Line(Wording.Heading(result.Study.Nominal));
        output.Line();
        string[] headings = [.. result.Study.Axes.Select(axis => axis.Name), .. result.Measures.Select(measure => measure.Name), "outcome"];
        RichText.Table(output, headings, result.Study.Axes.Count, result.Rows.Take(MostRows).Select(string[] (row) =>
        [
            .. row.Point.Coordinates.Select(entry => entry.Axis.Format(entry.At.Value)),
            .. result.Measures.Select(measure => row.Measure(measure.Name)).Select(found => SweepWords.Value(found) + (SweepWords.Interval(found) is { } interval ? $" ({interval})" : "")),
            row.Outcome == SweepOutcome.Violated
                ? $"violated: {string.Join(", ", result.Properties.Where(name => row.Property(name)?.Verdict == Verdict.Violated))}"
                : row.Outcome.Word(),
        ]));
        output.Line(result.Rows.Count > MostRows ? $"  and {result.Rows.Count - MostRows:N0} more" : "");
        output.Line(SweepWords.Tally(result) + ".");
    }

    /// <summary>Names the points that failed, fell short or have a value in doubt.</summary>
    public static void WriteRemarks(OutputContext context, SweepResult result)
    {
        var named = result.Rows.Where(row => !row.IsComplete && (row.Result is not null || context.Limits.Stop is null));
        Few(result.Warnings.Select(warning => $"{Usage.ToolName}: warning: {warning}"));
        Few(result.Rows.SelectMany(row => (row.Result?.Measures ?? [])
            .Where(measure => measure is { Value: not null, Exact: null, Reason: not null } && measure.Reason != row.Gap)
            .Select(measure => $"{Usage.ToolName}: warning: '{measure.Name}' at {row.Point.Label}: {measure.Reason}")));
        Few(named.Where(row => row.Outcome != SweepOutcome.Failed).Select(row => $"{Usage.ToolName}: incomplete at {row.Point.Label}: {row.Gap}"));
        Few(named.Where(row => row.Outcome == SweepOutcome.Failed).Select(row => $"{row.Gap} (at the point {row.Point.Label})"));
        if (context.Limits.Stop is { Reason: StopReason.Timeout } stop && result.Rows.Any(row => row.Result is null))
        {
            context.Error.Line($"{Usage.ToolName}: {stop.Message} before every point had run; the same command resumes, and --timeout-each limits each point");
        }

        void Few(IEnumerable<string> remarks)
        {
            string[] all = [.. remarks];
            foreach (string line in all.Length <= MostRemarks ? all : [.. all[..MostRemarks], $"  and {all.Length - MostRemarks:N0} more, which the JSON lists"])
            {
                context.Error.Line(line);
            }
        }
    }
}
