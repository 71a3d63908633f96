using TpnVerify.Checking;
using TpnVerify.Properties;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Faults;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>The first screen: each requirement with its property, verdict and margin, and the measures.</summary>
internal static class SummarySection
{
    public static List<DocumentBlock> Of(Findings findings, RunList runs)
    {
        List<DocumentBlock> blocks = [];
        var cutSets = (findings.CutSets?.Properties ?? []).ToLookup(found => found.Property);
        IReadOnlyList<Cell>[] rows =
        [
            .. findings.Check.Properties.Select(result => Row(findings, result, cutSets[result.Property].FirstOrDefault(), runs)),
            .. (findings.Rates?.Result.Properties ?? []).Select(result => new[]
            {
                Requirement(result.Property), Cell.Code(result.Property.Text),
                Cell.Badge(result.Verdict) with { Link = "#rates", Details = result.Reason is null ? [] : [result.Reason] }, Words.Dash,
            }),
            .. findings.Unchecked.Select(property => new[] { Requirement(property), Cell.Code(property.Text), "not checked", Words.Dash }),
        ];
        if (rows.Length > 0)
        {
            blocks.Add(new TableBlock(["Requirement", "Property", "Verdict", "Margin"], rows));
            blocks.Add(new Note("A margin is how far the worst run stays from the property's limit. A dash means that none was measured."));
        }

        if (findings.Margins is { } margins)
        {
            blocks.Add(new Facts([.. margins.Margins.Select(margin =>
                new Fact(margin.Axis.Name, $"nominal {margin.Axis.Parameter.Text}; {MarginsSection.Range(margin)}"))]));
        }

        IReadOnlyList<Cell>[] measures =
        [
            .. findings.Check.Measures.Select(Row),
            .. (findings.Rates?.Result.Measures ?? []).Select(measure => new[] { RatesSection.Name(measure), Cell.Code(measure.Measure.Text), RatesSection.Value(measure) }),
        ];
        if (measures.Length > 0)
        {
            blocks.Add(new TableBlock(["Measure", "Query", "Value"], measures));
        }

        return blocks;
    }

    private static Cell Requirement(Property property) => Cell.Named(property.Name, property.Description);

    private static Cell[] Row(Findings findings, PropertyResult result, PropertyCutSets? underFaults, RunList runs)
    {
        string?[] notes =
        [
            result.Verdict == Verdict.Holds ? null : RunText.Reason(result),
            underFaults is null || result.Verdict == Verdict.Violated ? null : $"with faults: {CutSetText.Outcome(underFaults, findings.CutSets!.Order)}",
        ];
        var verdict = result.Verdict == Verdict.Holds && underFaults is { Verdict: not Verdict.Holds }
            ? Cell.Badge(underFaults.Verdict) with { Link = "#cut-sets", Details = [.. notes.Prepend("holds without faults").OfType<string>()] }
            : Cell.Badge(result.Verdict) with { Link = runs.Find(result)?.Link, Details = [.. notes.OfType<string>()] };
        return [Requirement(result.Property), Cell.Code(result.Property.Text), verdict, MarginOf(findings, result)];
    }

    private static Cell MarginOf(Findings findings, PropertyResult result)
    {
        List<string> lines = [];
        if (result.Slack is { } slack)
        {
            string bound = findings.Check.Abstraction == Abstraction.ApproximateZones ? "at least " : "";
            string scope = findings.CutSets is not null && findings.Check.FaultsAllowed == 0 ? " without faults" : "";
            lines.Add($"{bound}{slack.Unit.Format(slack.Amount)}{scope}");
            lines.AddRange(slack.Worst is { } worst && bound.Length == 0 ? [$"worst case {slack.Unit.Format(worst)}"] : []);
        }

        lines.AddRange(
            from margin in findings.Margins?.Margins ?? []
            from end in MarginText.Ends(margin)
            where end.Point.Properties.Contains(new PropertyVerdict(result.Name, Verdict.Violated))
            select $"fails {MarginText.At(margin, end.Point.Value)}");
        return new Cell(lines.FirstOrDefault(Words.Dash)) { Details = [.. lines.Skip(1)] };
    }

    private static Cell[] Row(MeasureResult result)
    {
        var measure = result.Measure;
        var value = result.Value is { } finite ? new Cell(measure.Unit.Format(finite) + (result.Attained ? "" : ", approached but never attained"))
            : result.Unbounded ? "unbounded"
            : Cell.Badge(Verdict.Unknown);
        return
        [
            Cell.Named(measure.Name, measure.Description),
            Cell.Code(measure.Text),
            value.WithDetails(result.Reason),
        ];
    }
}
