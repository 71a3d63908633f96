using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>Cut sets for people: the traces, the table of sets, and a verdict for each property.</summary>
internal static class FaultsPage
{
    private const int FewTraces = 3, FewSteps = 20;

    public static IEnumerable<DocumentBlock> Of(Model model, CutSetResult result, bool allTraces)
    {
        CutSet[] cutSets = [.. result.CutSets];
        var runs = FoundRun.Of(model, result);
        bool isBrief = runs.Count <= FewTraces && runs.TrueForAll(run => run.Trace.Steps.Count <= FewSteps);
        bool showsRuns = allTraces || isBrief;
        string sets = Plural.Of(result.SetsSearched, "set");
        string hint = showsRuns ? "" : $" --witnesses prints the {Plural.Of(runs.Count, "trace")}.";
        return
        [
            .. Wording.Opening(result.Warnings, $"{Wording.Heading(model)}, {Plural.Of(result.Faults.Count, "fault")}"),
            .. showsRuns ? runs.Select(run => RunOf(run, cutSets[run.Index])) : [],
            .. result.Scopes.SelectMany(scope => RunBlocks.OfScopes(model.Net, [scope.Result], CutSetText.With(scope.Faults))),
            .. Titled($"Minimal cut sets up to order {result.Order}:", CutSetTables.Minimal(result)),
            .. Titled("Unknown sets, which may be cut sets:", CutSetTables.Undecided(result)),
            .. result.Properties.Select(found => LineOf(found, result.Order)),
            .. ResultLines.OfScopes(result.Scopes.Select(scope => scope.Result), result.Stop),
            new BlankLine(),
            .. Skipped(result),
            new Paragraph($"Searched {sets} of faults, and {Plural.Of(result.Classes, "state class")}.{hint}"),
            .. Wording.Closing(result.Stop),
        ];
    }

    private static RunBlock RunOf(FoundRun run, CutSet cut) =>
        RunBlocks.Of(run, $" with cut set {run.Index + 1}, {CutSetText.Set(cut.Faults)}");

    private static DocumentBlock[] Titled(string title, TableBlock? table) =>
        table is null ? [] : [new Subheading(title), table, new BlankLine()];

    private static ResultLine LineOf(PropertyCutSets found, int order) =>
        ResultLines.OfVerdict(found.Verdict, $"{found.Property.Name}: {CutSetText.Outcome(found, order)}");

    private static IEnumerable<Paragraph> Skipped(CutSetResult result) => result.Skipped
        .GroupBy(property => property.IsStochastic ? "solve and simulate" : "check", property => property.Name)
        .Select(names => new Paragraph($"Left to {names.Key}, since cut sets do not apply: {string.Join(", ", names)}."));
}
