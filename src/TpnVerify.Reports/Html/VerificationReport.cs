using System.Globalization;
using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html.Sections;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html;

/// <summary>Turns findings into a page and the files beside it. A new kind of finding is a new section in the list here.</summary>
internal static class VerificationReport
{
    public static List<ReportFile> Of(Findings findings, Provenance provenance, Attachments files)
    {
        files.Add(ReportFolder.JsonName, findings.Json);
        var runs = new RunList(findings);
        Section?[] sections =
        [
            ProvenanceSection.Of(findings, provenance),
            AssumptionsSection.Of(findings.Model),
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
            string omission = $"This report: some drawings and runs are left out, since {stop.Message}.";
            findings = findings with { Omissions = [.. findings.Omissions, omission] };
        }

        var banner = VerdictBanner.Of(findings);
        var document = About(findings.Model, provenance.Version, banner, SummarySection.Of(findings, runs), sections);
        string page = HtmlRenderer.Render(document with { Times = TimesOf(provenance) });
        return [.. files.All, new ReportFile(ReportFolder.PageName, page)];
    }

    /// <summary>A document under a model's name.</summary>
    /// <param name="sections">Those that are null are left out.</param>
    public static Document About(
        Model model, string version, Banner banner, IReadOnlyList<DocumentBlock> summary, IEnumerable<Section?> sections)
    {
        string name = string.IsNullOrWhiteSpace(model.Net.Name) ? Path.GetFileName(model.Path) : model.Net.Name;
        return new Document(name, $"{model.Path} · TpnVerify {version}", banner, summary, [.. sections.OfType<Section>()]);
    }

    private static Fact[] TimesOf(Provenance provenance)
    {
        string started = provenance.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
        string seconds = provenance.Elapsed.TotalSeconds.ToString("0.00", CultureInfo.InvariantCulture);
        return [new("Started", started), new("Analysis", $"{seconds} s on {Plural.Of(provenance.Threads, "thread")}")];
    }
}
