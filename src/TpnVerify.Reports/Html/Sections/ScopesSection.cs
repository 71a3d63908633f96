using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>Where the model stands for reality, and whether every run stays there.</summary>
internal static class ScopesSection
{
    public static Section? Of(Findings findings, RunList runs)
    {
        var underFaults = (findings.CutSets?.Scopes ?? []).Where(scope => scope.Faults.Count > 0);
        string ofRates = findings.Check.Scopes.Count > 0 || findings.Rates?.Model != findings.Model ? "for the rates" : "";
        IReadOnlyList<Cell>[] rows =
        [
            .. findings.Check.Scopes.Select(scope => Row(scope, "", runs)),
            .. underFaults.Select(scope => Row(scope.Result, $"with {CutSetText.Set(scope.Faults)}", runs)),
            .. (findings.Rates?.Result.Scopes ?? []).Select(scope => Row(scope, ofRates, runs)),
            .. Unchecked(findings),
        ];
        return rows.Length == 0 ? null : new Section("scopes", "Scopes",
        [
            new Paragraph("The model stands for reality only where these conditions hold, and no run is followed further. "
                + "Unless every run stays inside them, nothing is claimed of all runs and no measure is given."),
            new TableBlock(["Scope", "Condition", "Verdict", "Run that leaves it"], rows),
        ]);
    }

    private static IEnumerable<Cell[]> Unchecked(Findings findings)
    {
        bool isChecked = findings.Check.Scopes.Count > 0 || findings.Rates?.Model == findings.Model;
        return (isChecked ? [] : findings.Model.Net.Scopes)
            .Select(scope => new[] { Cell.Named(scope.Name, scope.Description), Cell.Code(scope.Text), "not checked", Words.Dash });
    }

    private static Cell[] Row(PropertyResult scope, string circumstance, RunList runs)
    {
        var verdict = Cell.Badge(scope.Verdict).WithDetails(circumstance.Length > 0 ? circumstance : null, scope.Reason);
        return [Cell.Named(scope.Name, scope.Property.Description), Cell.Code(scope.Property.Text), verdict, runs.LinkTo(scope)];
    }
}
