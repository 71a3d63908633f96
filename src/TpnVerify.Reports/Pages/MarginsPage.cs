using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Margins;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>Margins for people: the counterexamples, then the margins, which so stay in view.</summary>
internal static class MarginsPage
{
    private const int NameWidth = 8;

    public static IEnumerable<DocumentBlock> Of(MarginsResult result, bool listPoints, bool fullTraces)
    {
        var warnings = result.Nominal.Result.Warnings.Concat(WarningsElsewhere(result));
        var beyondMargins =
            from margin in result.Margins
            from end in MarginText.Ends(margin)
            from run in Counterexample(end.Check, MarginText.At(margin, end.Point.Value), fullTraces)
            select run;
        return
        [
            .. Wording.Opening(warnings, Wording.Heading(result.Nominal.Model)),
            .. Counterexample(result.Nominal, "at the nominal values", fullTraces),
            .. beyondMargins,
            .. Margins(result, listPoints),
        ];
    }

    public static IEnumerable<DocumentBlock> Margins(MarginsResult result, bool listPoints) =>
    [
        .. result.Margins.SelectMany(margin => BlocksOf(margin, listPoints)),
        new Paragraph($"Each parameter was varied alone. {MarginText.Caveat}"),
        .. Wording.Closing(result.Stop),
    ];

    private static RunBlock[] Counterexample(CheckedModel? check, string where, bool fullTraces)
    {
        var first = check is null ? null : FoundRun.Of(check.Model, check.Result).Find(run => run.IsCounterexample);
        return first is null ? [] : [RunBlocks.Of(first, $" {where}", fullTraces)];
    }

    /// <summary>A proof that turns vacuous inside a margin matters as much as one that is vacuous at the nominal values.</summary>
    private static IEnumerable<string> WarningsElsewhere(MarginsResult result)
    {
        foreach (var margin in result.Margins)
        {
            var valuesByWarning =
                from point in margin.Points
                where point.Outcome == PointOutcome.Holds
                from warning in point.Warnings.Except(result.Nominal.Result.Warnings)
                group point.Value by warning;
            foreach (var values in valuesByWarning)
            {
                int others = values.Count() - 1;
                string more = others > 0 ? $" and {Plural.Of(others, "other point")}" : "";
                yield return $"{MarginText.At(margin, values.First())}{more}: {values.Key}";
            }
        }
    }

    private static IEnumerable<DocumentBlock> BlocksOf(Margin margin, bool listPoints)
    {
        var axis = margin.Axis;
        string offGrid = margin.NominalIsOnGrid ? "" : " (off the grid, and checked too)";
        yield return new Subheading($"{axis.Name}: nominal {axis.Parameter.Text}{offGrid}; {GridOf(margin)}");
        yield return Extent(margin);
        if (listPoints)
        {
            var rows = margin.Points.Select(point => new Cell[] { axis.Format(point.Value), Describe(point) });
            yield return new TableBlock(["Value", "Outcome"], rows) { NumberColumns = 1 };
        }

        yield return new BlankLine();
    }

    private static string GridOf(Margin margin)
    {
        var axis = margin.Axis;
        if (axis.Step is { } step)
        {
            return $"{axis.Format(axis.Start)} to {axis.Format(axis.Points[^1].Value)} in steps of {axis.Format(step)}";
        }

        var values = axis.Points.Select(point => point.Value).Order();
        return $"only the values {string.Join(", ", values.Select(axis.Format))}";
    }

    private static DocumentBlock Extent(Margin margin)
    {
        if (margin is not { Low: { } low, High: { } high })
        {
            var nominal = margin.Points.First(point => point.Value == margin.Nominal);
            return new Note($"no margin: at the nominal value, {Describe(nominal)}");
        }

        var axis = margin.Axis;
        string range = low == high
            ? "every property holds at the nominal value only"
            : MarginText.HoldsBetween(axis.Format(low), axis.Format(high));
        Fact[] facts = [new("margin", range), new("below", Beyond(margin.Below)), new("above", Beyond(margin.Above))];
        return new Facts(facts) { NameWidth = NameWidth };

        string Beyond(MarginEnd? end) =>
            end is null ? "not checked: the grid ends here" : $"at {axis.Format(end.Point.Value)}, {Describe(end.Point)}";
    }

    private static string Describe(MarginPoint point) => point.Outcome switch
    {
        PointOutcome.Holds => "every property holds",
        PointOutcome.Violated => $"violated: {string.Join(", ", MarginText.Violated(point))}",
        PointOutcome.Refused => $"the model refuses the value: {point.Reason}",
        _ => $"unknown: {point.Reason}",
    };
}
