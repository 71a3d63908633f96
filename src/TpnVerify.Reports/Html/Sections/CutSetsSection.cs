using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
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
        List<Block> blocks =
        [
            new Paragraph($"A minimal cut set is a set of faults that lets a property be violated, while no part of it does. Sets of up to {result.Order} "
                + $"of the model's {Plural.Of(result.Faults.Count, "fault")} were sought, in {Plural.Of(result.SetsSearched, "search", "searches")}. "
                + "Nothing is claimed for larger sets."),
            new Table(["Property", "With faults", "Found"],
                [.. result.Properties.Select(found => new[] { found.Property.Name, Words.Badge(found.Verdict), CutSetReport.Outcome(found, result.Order) })]),
        ];
        if (result.Skipped.Count > 0)
        {
            blocks.Add(new Note($"Cut sets do not apply to: {string.Join(", ", result.Skipped.Select(property => property.Name))}."));
        }

        if (result.CutSets.Any())
        {
            blocks.Add(new Table(["Set", "Order", "Property", "Faults", "Counterexample"], [.. result.CutSets.Select((cut, index) => new Cell[]
            {
                $"{index + 1}",
                $"{cut.Faults.Count}",
                cut.Violation.Name,
                Cell.Code(CutSetReport.Set(cut.Faults)) with { Details = cut.IsMinimal ? [] : ["may not be minimal: a subset is unknown"] },
                runs.LinkTo(cut.Faults.Count > 0 ? cut.Violation : findings.Check.Properties.FirstOrDefault(own => own.Property == cut.Violation.Property)),
            })]));
            blocks.AddRange(files.Optional("The fault tree", own => [own.Draw("faults", "The fault tree", FaultTree.Of(findings.Model.Net.Name, result))]));
        }

        Cell[][] undecided =
            [.. result.Properties.SelectMany(found => found.Undecided, (found, open) => new[] { found.Property.Name, Cell.Code(CutSetReport.Set(open.Faults)), open.Reason })];
        if (undecided.Length > 0)
        {
            blocks.AddRange([new Paragraph("These sets are unknown, and may be cut sets.", Tone.Unknown), new Table(["Property", "Faults", "Why"], undecided)]);
        }

        if (result.Warnings.Except(findings.Check.Warnings).ToList() is { Count: > 0 } warnings)
        {
            blocks.AddRange([new Subheading("Warnings"), new Bullets(warnings)]);
        }

        return new Section("cut-sets", "Cut sets", blocks);
    }
}
