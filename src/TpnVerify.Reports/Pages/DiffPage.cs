using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Revisions;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>A diff for people: the changes, a counterexample for each regression, then the verdicts and bounds.</summary>
internal static class DiffPage
{
    private const int MostChanges = 200;

    public static IEnumerable<DocumentBlock> Of(DiffResult diff)
    {
        var regressions = diff.Properties.Where(property => property.Regressed);
        var measures = diff.Measures.Select(measure =>
            new ResultLine(measure.Moved ? "moved" : "measure", $"{measure.Name}: {DiffWords.Values(measure)}"));
        DocumentBlock[] spacing = diff is { Properties: [], Measures: [] } ? [] : [new BlankLine()];
        return
        [
            .. Wording.Opening(diff.Warnings, $"Old {Wording.Heading(diff.Old)}", $"New {Wording.Heading(diff.New)}"),
            .. Changes(diff),
            .. regressions.Select(property => Counterexample(diff.New.Net, property)).OfType<RunBlock>(),
            .. RunBlocks.OfScopes(diff.New.Net, diff.Scopes, " in the new model"),
            .. diff.Properties.Select(property => LineOf(property, diff.Stop)),
            .. ResultLines.OfScopes(diff.Scopes, diff.Stop),
            .. measures,
            .. spacing,
            new Paragraph(Regressions(diff) + OtherViolations(diff)),
            .. Wording.Closing(diff.Stop),
        ];
    }

    private static IEnumerable<DocumentBlock> Changes(DiffResult diff)
    {
        foreach (var change in diff.Changes.Take(MostChanges))
        {
            yield return new ResultLine(DiffWords.Word(change.Kind), DiffWords.Describe(diff, change));
        }

        if (diff.Changes.Count == 0)
        {
            yield return new Paragraph("No changes.");
        }
        else if (diff.Changes.Count > MostChanges)
        {
            yield return new Paragraph($"and {diff.Changes.Count - MostChanges:N0} more; --json lists them all");
        }

        yield return new BlankLine();
    }

    private static RunBlock? Counterexample(Net revised, PropertyRevision property)
    {
        if (DiffWords.Telling(property) is not { Verdict: Verdict.Violated, Trace: { } trace } result)
        {
            return null;
        }

        string whose = result == property.After ? "" : "the old claim of ";
        string title = $"Counterexample to {whose}\"{property.Name}\" in the new model:";
        return RunBlocks.Titled(title, revised.WithFaultsOf(trace), trace, result, full: false);
    }

    private static ResultLine LineOf(PropertyRevision property, Stop? stop)
    {
        string label = property.Regressed ? "REGRESSED" : "property";
        string? reason = DiffWords.Telling(property) is { Verdict: not Verdict.Holds } result ? result.Reason : null;
        return new ResultLine(label, $"{property.Name}: {DiffWords.Verdicts(property)}").WithNotes(stop, reason);
    }

    private static string Regressions(DiffResult diff)
    {
        if (diff.Properties.Count == 0)
        {
            return "Neither model has a property, so no verdict was compared. Add one with --property.";
        }

        int regressed = diff.Properties.Count(property => property.Regressed);
        if (regressed > 0)
        {
            return $"{Plural.Of(regressed, "property", "properties")} regressed.";
        }

        return diff.IsUndecided ? "No regression was found, but some results are unknown." : "No property regressed.";
    }

    private static string OtherViolations(DiffResult diff)
    {
        int violated = diff.Properties.Count(property => property is { Regressed: false, After.Verdict: Verdict.Violated });
        string properties = Plural.Of(violated, "property", "properties");
        return violated == 0 ? "" : $" The new model violates {properties} that the old one did not prove.";
    }
}
