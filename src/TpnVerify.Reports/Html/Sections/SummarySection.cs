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
        var rates = findings.Rates?.Result;
        Cell[][] rows =
        [
            .. findings.Check.Properties.Select(result => Row(
                result.Property,
                VerdictOf(findings, result, cutSets[result.Property].FirstOrDefault(), runs),
                MarginOf(findings, result))),
            .. (rates?.Properties ?? []).Select(bound => Row(bound.Property, VerdictOf(bound), Words.Dash)),
            .. findings.Unchecked.Select(property => Row(property, "not checked", Words.Dash)),
        ];
        if (rows.Length > 0)
        {
            blocks.Add(new TableBlock(["Requirement", "Property", "Verdict", "Margin"], rows));
            blocks.Add(new Note("A margin is how far the worst run stays from the property's limit. "
                + "A dash means that none was measured."));
        }

        if (findings.Margins is { } margins)
        {
            blocks.Add(new Facts([.. margins.Margins.Select(margin =>
                new Fact(margin.Axis.Name, $"nominal {margin.Axis.Parameter.Text}; {MarginsSection.Range(margin)}"))]));
        }

        Cell[][] measures =
        [
            .. findings.Check.Measures.Select(result => Row(result.Measure, ValueOf(findings, result))),
            .. (rates?.Measures ?? []).Select(estimate => Row(estimate.Measure, RatesSection.Value(estimate))),
        ];
        if (measures.Length > 0)
        {
            blocks.Add(new TableBlock(["Measure", "Query", "Value"], measures));
        }

        return blocks;
    }

    private static Cell[] Row(Property property, Cell verdict, Cell margin) =>
        [Cell.Named(property.Name, property.Description), Cell.Code(property.Text), verdict, margin];

    private static Cell[] Row(Measure measure, Cell value) =>
        [Cell.Named(measure.Name, measure.Description), Cell.Code(measure.Text), value];

    private static Cell VerdictOf(PropertyResult bound) =>
        Cell.Badge(bound.Verdict).WithDetails(bound.Reason) with { Link = "#rates" };

    private static Cell VerdictOf(Findings findings, PropertyResult result, PropertyCutSets? underFaults, RunList runs)
    {
        bool holds = result.Verdict == Verdict.Holds;
        string? withFaults = underFaults is null || result.Verdict == Verdict.Violated
            ? null
            : $"with faults: {CutSetText.Outcome(underFaults, findings.CutSets!.Order)}";
        if (holds && underFaults is { Verdict: not Verdict.Holds })
        {
            return Cell.Badge(underFaults.Verdict).WithDetails("holds without faults", withFaults) with { Link = "#cut-sets" };
        }

        if (result.Verdict == Verdict.Unknown && LeavesAScope(findings))
        {
            return OutOfScope(withFaults);
        }

        string? reason = holds ? null : RunText.Reason(result);
        return Cell.Badge(result.Verdict).WithDetails(reason, withFaults) with { Link = runs.Find(result)?.Link };
    }

    private static Cell ValueOf(Findings findings, MeasureResult result) =>
        !result.IsKnown && LeavesAScope(findings) ? OutOfScope(null) : ValueOf(result).WithDetails(result.Reason);

    private static bool LeavesAScope(Findings findings) => findings.Check.Scopes.Any(scope => scope.Verdict == Verdict.Violated);

    /// <summary>The scopes have their own section, and their texts in every row would push the table off the first screen.</summary>
    private static Cell OutOfScope(string? note) => Cell.Badge(Verdict.Unknown).WithDetails("a run leaves a scope", note) with { Link = "#scopes" };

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

    private static Cell ValueOf(MeasureResult result) => result switch
    {
        { Value: { } value, Attained: true } => result.Measure.Unit.Format(value),
        { Value: { } value } => $"{result.Measure.Unit.Format(value)}, approached but never attained",
        { Unbounded: true } => "unbounded",
        _ => Cell.Badge(Verdict.Unknown),
    };
}
