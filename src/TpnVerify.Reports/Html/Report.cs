using System.Globalization;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html.Sections;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html;

/// <summary>Turns findings into a page and the files beside it. A new kind of finding is a new section in the list here.</summary>
internal static class Report
{
    public static List<ReportFile> Of(Findings findings, Provenance provenance, Attachments files)
    {
        files.Add(ReportFolder.JsonName, findings.Json);
        var runs = new RunList(findings);
        Section?[] sections =
        [
            ProvenanceSection.Of(findings, provenance),
            AssumptionsSection.Of(findings),
            ScopesSection.Of(findings, runs),
            StructureSection.Of(findings.Model.Net, files),
            findings is { Rates: not null, Check.Census: null } ? null : StateSpaceSection.Of(findings, files),
            MarginsSection.Of(findings, runs, files),
            CutSetsSection.Of(findings, runs, files),
            RatesSection.Of(findings, files),
            CounterexamplesSection.Of(runs, files),
            FilesSection.Of(files),
        ];
        if (files.Omission is { } stop)
        {
            findings = findings with { Omissions = [.. findings.Omissions, $"This report: some drawings and runs are left out, since {stop.Message}."] };
        }

        string name = string.IsNullOrWhiteSpace(findings.Model.Net.Name) ? Path.GetFileName(findings.Model.Path) : findings.Model.Net.Name;
        var document = new Document(
            name, $"{findings.Model.Path} · TpnVerify {provenance.Version}", VerdictBanner.Of(findings), SummarySection.Of(findings, runs), [.. sections.OfType<Section>()])
        {
            Times =
            [
                new("Started", provenance.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture)),
                new("Analysis", FormattableString.Invariant($"{provenance.Elapsed.TotalSeconds:0.00} s on {Plural.Of(provenance.Threads, "thread")}")),
            ],
        };
        return [.. files.All, new ReportFile(ReportFolder.PageName, HtmlRenderer.Render(document))];
    }
}
