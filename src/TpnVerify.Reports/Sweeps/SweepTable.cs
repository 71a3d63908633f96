using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Studies.Sweeps;

namespace TpnVerify.Reports.Sweeps;

/// <summary>The table of a sweep's points, for the terminal and the report alike: parameters, then measures.</summary>
internal static class SweepTable
{
    public static IEnumerable<string> Columns(SweepResult result) =>
        result.Study.Axes.Select(axis => axis.Name).Concat(result.Measures.Select(measure => measure.Name));

    /// <param name="withReasons">Adds to a value why it is in doubt, unless that is said of the whole point.</param>
    public static IEnumerable<Cell> Values(SweepResult result, SweepRow row, bool withReasons)
    {
        foreach (var entry in row.Point.Coordinates)
        {
            yield return entry.Axis.Format(entry.At.Value);
        }

        foreach (var found in result.Measures.Select(measure => row.Measure(measure.Name)))
        {
            string? reason = withReasons && found?.Reason != row.Gap ? found?.Reason : null;
            yield return new Cell(SweepWords.Value(found)).WithDetails(SweepWords.Interval(found), reason);
        }
    }

    public static IEnumerable<string> Violated(SweepResult result, SweepRow row) =>
        result.Properties.Where(name => row.Property(name)?.Verdict == Verdict.Violated);
}
