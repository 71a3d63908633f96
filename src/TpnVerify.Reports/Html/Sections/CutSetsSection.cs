using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

internal static class CutSetsSection
{
    public static Section? Of(Findings findings, RunList runs, Attachments files)
    {
        if (findings.CutSets is not { } result)
        {
            return null;
        }

        files.Add(ReportFolder.NameOf("faults", "json"), FaultsJson.Of(findings.Model, result, [], null));
        List<DocumentBlock> blocks =
        [
            new Paragraph($"A minimal cut set is a set of faults that lets a property be violated, while no part of it does. Sets of up to {result.Order} "
                + $"of the model's {Plural.Of(result.Faults.Count, "fault")} were sought, in {Plural.Of(result.SetsSearched, "search", "searches")}. "
                + "Nothing is claimed for larger sets."),
            new TableBlock(["Property", "With faults", "Found"],
                [.. result.Properties.Select(found => new[] { found.Property.Name, Cell.Badge(found.Verdict), CutSetText.Outcome(found, result.Order) })]),
        ];
        if (result.Skipped.Count > 0)
        {
            blocks.Add(new Note($"Cut sets do not apply to: {string.Join(", ", result.Skipped.Select(property => property.Name))}."));
        }

        if (CutSetTables.Minimal(result, cut => runs.LinkTo(ViolationOf(cut, findings))) is { } minimal)
        {
            blocks.Add(minimal);
            blocks.AddRange(files.Optional("The fault tree", own =>
                [own.Draw("faults", "The fault tree", FaultTree.Of(findings.Model.Net.Name, result))]));
        }

        if (CutSetTables.Undecided(result) is { } undecided)
        {
            blocks.Add(new Paragraph("These sets are unknown, and may be cut sets.", Tone.Unknown));
            blocks.Add(undecided);
        }

        if (result.Warnings.Except(findings.Check.Warnings).ToList() is { Count: > 0 } warnings)
        {
            blocks.AddRange([new Subheading("Warnings"), new Bullets(warnings)]);
        }

        return new Section("cut-sets", "Cut sets", blocks);
    }

    /// <summary>A set of no faults has the counterexample of the check.</summary>
    private static PropertyResult? ViolationOf(CutSet cut, Findings findings) => cut.Faults.Count > 0
        ? cut.Violation
        : findings.Check.Properties.FirstOrDefault(own => own.Property == cut.Violation.Property);
}
