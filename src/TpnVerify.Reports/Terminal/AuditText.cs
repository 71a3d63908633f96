using TpnVerify.Audit;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Terminal;

/// <summary>An audit for people.</summary>
internal static class AuditText
{
    public static void Write(Channel output, string path, string? modelPath, AuditResult result)
    {
        if (result.Rejection is { } reason)
        {
            output.Line($"{path}:{result.Line}: the certificate is rejected: {reason}");
            if (result.IsOfAnotherModel)
            {
                output.Line("  hint: give 'audit' the same --set as 'check'; if the model has changed since, run 'check --certificate' again");
            }

            return;
        }

        foreach (var property in result.Properties)
        {
            RichText.VerdictLine(output, AuditResponse.VerdictOf(property), property.Name + (property.Text == property.Name ? "" : $": {property.Text}"));
            WriteBasis(output, property);
        }

        foreach (var scope in result.Scopes)
        {
            ScopeText.WriteVerdict(output, scope.Name, AuditResponse.VerdictOf(scope), scope.Text);
            WriteBasis(output, scope);
        }

        int certified = result.Properties.Count(property => property.Finding != Finding.NotCertified);
        output.Line();
        output.Line($"{path}: {certified} of {Plural.Of(result.Properties.Count, "verdict")} certified"
            + (result.Faults == 0 ? ", without faults." : $", with up to {Plural.Of(result.Faults, "fault")} in a run."));
        output.Line(result.Stop is { } limit ? $"Incomplete: {limit}, and the rest of the certificate is unchecked."
            : modelPath is null ? "This concerns the net and properties inside the certificate. --model MODEL checks that they are your model's."
            : $"The net and properties of {modelPath} are those in the certificate.");
    }

    private static void WriteBasis(Channel output, PropertyFinding found) =>
        output.Line($"          {(found.Finding == Finding.NotCertified ? "not certified:" : "certified by")} {found.Basis}");
}
