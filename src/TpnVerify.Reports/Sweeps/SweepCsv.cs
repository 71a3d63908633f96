using System.Globalization;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Sweeps;

namespace TpnVerify.Reports.Sweeps;

/// <summary>A row for each point, with numbers in SI units.</summary>
internal static class SweepCsv
{
    public static string Of(SweepResult result)
    {
        bool hasIntervals = result.Study.Run != SweepRun.Check;
        string[] suffixes = hasIntervals ? ["", " low", " high"] : [""];
        string[] headings =
        [
            .. result.Study.Axes.Select(axis => axis.Name),
            .. result.Measures.SelectMany(measure => suffixes.Select(suffix => measure.Name + suffix)),
            .. result.Properties, "outcome", "note",
        ];
        var lines = result.Rows.Select(IEnumerable<string> (row) =>
        [
            .. row.Point.Coordinates.Select(entry => Value(entry.Axis, entry.At)),
            .. result.Measures.SelectMany(measure => Values(row.Measure(measure.Name)).Take(suffixes.Length)),
            .. result.Properties.Select(name => row.Property(name)?.Verdict.Word() ?? ""),
            row.Outcome.Word(), Text(row.Gap ?? row.Result?.Measures.Select(measure => measure.Reason).FirstOrDefault(reason => reason is not null) ?? ""),
        ]);
        return string.Concat(lines.Prepend(Distinct(headings).Select(Text)).Select(cells => string.Join(',', cells) + "\n"));
    }

    /// <summary>A spreadsheet runs a cell that begins like a formula, even in quotes, unless an apostrophe comes first.</summary>
    public static string Text(string text)
    {
        text = Visible(text);
        string inert = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        return inert.Any(",;\"\t\r\n".Contains) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    /// <summary>Spells out what could make a name read as another, as in \u202E. A quoted cell can hold tabs and line ends.</summary>
    private static string Visible(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        rune.Value is '\t' or '\r' or '\n' ? rune.ToString() : TextLine.Visible(rune.ToString())));

    private static IEnumerable<string> Distinct(string[] headings)
    {
        HashSet<string> taken = [];
        foreach (string heading in headings)
        {
            string name = heading;
            for (int copy = 2; !taken.Add(name); copy++)
            {
                name = $"{heading} ({copy})";
            }

            yield return name;
        }
    }

    private static string Value(GridAxis axis, GridPoint at) =>
        axis.Parameter.IsSwitch ? axis.Format(at.Value) : at.Value.IsDecimal ? at.Value.ToString() : Number(at.Value.ToDouble());

    private static string[] Values(PointMeasure? measure) =>
        [measure is { Unbounded: true } ? "inf" : Number(measure?.Value), Number(measure?.Low), Number(measure?.High)];

    private static string Number(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";
}
