using TpnVerify.Audit;
using TpnVerify.Reports.Documents;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Pages;

/// <summary>An audit for people.</summary>
internal static class AuditPage
{
    public static IEnumerable<DocumentBlock> Of(string path, string? modelPath, AuditResult result) =>
        result.Rejection is null ? Accepted(path, modelPath, result) : Rejected(path, result);

    private static IEnumerable<DocumentBlock> Rejected(string path, AuditResult result)
    {
        yield return new Paragraph($"{path}:{result.Line}: the certificate is rejected: {result.Rejection}");
        if (result.IsOfAnotherModel)
        {
            yield return new Note(
                "hint: give 'audit' the same --set as 'check'; if the model has changed since, run 'check --certificate' again");
        }
    }

    private static IEnumerable<DocumentBlock> Accepted(string path, string? modelPath, AuditResult result)
    {
        foreach (var property in result.Properties)
        {
            string subject = property.Name + ResultLines.Meaning(property.Name, property.Text);
            yield return WithBasis(ResultLines.OfVerdict(AuditResponse.VerdictOf(property), subject), property);
        }

        foreach (var scope in result.Scopes)
        {
            yield return WithBasis(ResultLines.OfScope(scope.Name, AuditResponse.VerdictOf(scope), scope.Text), scope);
        }

        int certified = result.Properties.Count(property => property.Finding != Finding.NotCertified);
        string faults = result.Faults == 0 ? "without faults" : $"with up to {Plural.Of(result.Faults, "fault")} in a run";
        yield return new BlankLine();
        yield return new Paragraph($"{path}: {certified} of {Plural.Of(result.Properties.Count, "verdict")} certified, {faults}.");
        yield return new Paragraph(Coverage(modelPath, result));
    }

    private static ResultLine WithBasis(ResultLine line, PropertyFinding found)
    {
        string status = found.Finding == Finding.NotCertified ? "not certified:" : "certified by";
        return line with { Details = [$"{status} {found.Basis}"] };
    }

    private static string Coverage(string? modelPath, AuditResult result)
    {
        if (result.Stop is { } limit)
        {
            return $"Incomplete: {limit}, and the rest of the certificate is unchecked.";
        }

        return modelPath is null
            ? "This concerns the net and properties inside the certificate. --model MODEL checks that they are your model's."
            : $"The net and properties of {modelPath} are those in the certificate.";
    }
}
