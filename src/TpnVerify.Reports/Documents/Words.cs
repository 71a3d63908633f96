namespace TpnVerify.Reports.Documents;

/// <summary>How every document writes a count, and the lack of a value.</summary>
internal static class Words
{
    public const string Dash = "–";

    public static string Number(long count) => FormattableString.Invariant($"{count:N0}");
}
