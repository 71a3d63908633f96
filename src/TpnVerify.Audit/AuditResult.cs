namespace TpnVerify.Audit;

internal enum Finding { NotCertified, Holds, Violated }

/// <param name="Basis">The evidence that was checked, or why there is none.</param>
internal sealed record PropertyFinding(string Name, string Text, Finding Finding, string Basis);

/// <summary>If <paramref name="Rejection"/> is set, it says what is wrong at <paramref name="Line"/>, and nothing is certified.</summary>
/// <param name="Faults">How many distinct faults the embedded net says that it allows in a run.</param>
internal sealed record AuditResult(string? Rejection, int Line, int Faults, IReadOnlyList<PropertyFinding> Properties)
{
    /// <summary>Whether every run stays in each scope.</summary>
    public IReadOnlyList<PropertyFinding> Scopes { get; init; } = [];

    /// <summary>The rejection is that the certificate is about something other than the model given.</summary>
    public bool IsOfAnotherModel { get; init; }

    /// <summary>The limit that ended the audit before the end of the file, if any. The findings until then stand.</summary>
    public string? Stop { get; init; }
}
