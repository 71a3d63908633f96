using TpnVerify.Models;
using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>What it takes to repeat the run.</summary>
internal static class ProvenanceSection
{
    public static Section Of(Findings findings, Provenance provenance)
    {
        List<DocumentBlock> blocks =
        [
            new Facts([new("Tool", $"TpnVerify {provenance.Version}"), new("Command", Cell.Code(provenance.Command))]),
            new Note("DIR stands for this report's folder. The number of threads changes no result, and is given with the times."),
            .. Inputs(findings.Model),
        ];
        if (findings.Certificate is { } certificate)
        {
            blocks.Add(new Subheading("Certificate"));
            blocks.Add(new Facts([new("File", certificate.Path), new("SHA-256", Cell.Code(certificate.Sha256))]));
            blocks.Add(new Paragraph("This run wrote the certificate, and did not audit it. 'tpnverify audit' checks it without the search engine."));
            blocks.AddRange(certificate.Gaps.Select(gap => new Paragraph($"Not certified: {gap}", Tone.Unknown)));
        }

        return new Section("inputs", "Command and inputs", blocks);
    }

    public static DocumentBlock[] Inputs(Model model) =>
    [
        new TableBlock(["Input", "SHA-256"], [.. model.Inputs.Select(input => new[] { input.Path, Cell.Code(input.Sha256) })]),
        new Subheading("Parameters"),
        model.Parameters.Count == 0
            ? new Paragraph("The model has no parameters.")
            : new TableBlock(["Parameter", "Value"], [.. model.Parameters.Select(parameter => new[] { Cell.Code(parameter.Name), parameter.Text })]) { IsCompact = true },
    ];
}
