using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Pages;

/// <summary>A check for people: the traces, then the verdicts and measures, which so stay in view after a long trace.</summary>
internal static class CheckPage
{
    /// <summary>More witnesses than this, or longer ones, would bury the counterexamples.</summary>
    private const int FewWitnesses = 3, FewSteps = 10;

    public static IEnumerable<DocumentBlock> Verdicts(Model model, CheckResult result, OutputOptions options)
    {
        var runs = FoundRun.Of(model, result);
        var shown = options.AllWitnesses ? runs : WorthShowing(runs);
        return
        [
            .. Wording.Opening(result.Warnings, Wording.Heading(model)),
            .. shown.OrderBy(run => run.IsCounterexample).Select(run => RunBlocks.Of(run, full: options.FullTraces)),
            .. result.Properties.Select(property => LineOf(property, result)),
            .. ResultLines.OfScopes(result.Scopes, result.Stop),
            .. result.Measures.Select(measure => LineOf(measure, result)),
            new BlankLine(),
            .. Wording.Paragraphs(FaultText.Allowance(model, result)),
            .. Wording.Paragraphs(Search(result, hidden: runs.Count - shown.Count)),
            .. Wording.Closing(result.Stop),
        ];
    }

    public static IEnumerable<DocumentBlock> Certificate(Certification? certificate)
    {
        if (certificate is null)
        {
            return [];
        }

        if (certificate.Written is not { } written)
        {
            return [new Paragraph($"No certificate, since {certificate.Stop?.Message}.")];
        }

        return
        [
            new Paragraph($"Wrote {certificate.Path}. '{Usage.ToolName} audit' checks it."),
            .. written.Gaps.Select(gap => new Note($"not certified: {gap.Name}: {gap.Reason}")),
        ];
    }

    /// <summary>The margins, cut sets and rates that were asked for with the check.</summary>
    public static IEnumerable<DocumentBlock> Studies(CheckResponse response)
    {
        List<DocumentBlock> blocks = [];
        if (response.Margins is { } margins)
        {
            blocks.Add(new BlankLine());
            blocks.AddRange(MarginsPage.Margins(margins.Result, listPoints: false));
        }

        if (response.CutSets is { } cutSets)
        {
            blocks.Add(new BlankLine());
            blocks.AddRange(FaultsPage.Of(response.Model, cutSets.Result, allTraces: false));
        }

        if (response.Rates is { } rates)
        {
            blocks.Add(new BlankLine());
            blocks.AddRange(EstimatesPage.Of(rates));
        }

        return blocks;
    }

    private static List<FoundRun> WorthShowing(List<FoundRun> runs)
    {
        bool hasFewWitnesses = runs.Count(run => !run.IsCounterexample) <= FewWitnesses;
        return runs.FindAll(run => run.IsCounterexample || (hasFewWitnesses && run.Trace.Steps.Count <= FewSteps));
    }

    private static ResultLine LineOf(PropertyResult result, CheckResult check)
    {
        var property = result.Property;
        bool hidesClaim = property.Description is not null && property.Text != property.Name;
        string? claim = hidesClaim && result.Verdict != Verdict.Holds ? property.Text : null;
        return ResultLines.OfProperty(result).WithNotes(check.Stop, claim, RunText.Reason(result));
    }

    private static ResultLine LineOf(MeasureResult result, CheckResult check)
    {
        string meaning = result.Measure.Description ?? result.Measure.Text;
        return ResultLines.OfMeasure(result.Name, RunText.Value(result), meaning).WithNotes(check.Stop, result.Reason);
    }

    private static IEnumerable<string> Search(CheckResult result, int hidden)
    {
        string hint = hidden == 0 ? "" : $" --witnesses prints the {Plural.Of(hidden, "witness")} left out here.";
        yield return $"Searched {Plural.Of(result.Classes, "state class")}.{hint}";
        foreach (string line in AbstractionText.Lines(result.Abstraction))
        {
            yield return line;
        }

        if (result.Reductions != 0)
        {
            yield return $"Reductions: {ReductionText.List(result.Reductions)}. {ReductionText.Caveat}";
        }
    }
}
