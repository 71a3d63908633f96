using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace TpnVerify.Reports.Qualification;

/// <summary>Plants an error in a model, a trace or a certificate.</summary>
/// <param name="Find">A regular expression, whose first match is replaced.</param>
/// <param name="Reseal">Gives a certificate a checksum that fits again, so that only its argument can betray the edit.</param>
internal sealed record FileEdit(string File, string Purpose, string Find, string Replace, bool Reseal = false)
{
    public string Description => $"{Purpose} in {File}{(Reseal ? ", and recompute the checksum" : "")}";

    /// <returns>Null if the edit would change nothing.</returns>
    public string? Apply(string text)
    {
        text = text.ReplaceLineEndings("\n");
        string edited = new Regex(Find).Replace(text, Replace, count: 1);
        return edited == text ? null : Reseal ? Resealed(edited) : edited;
    }

    private static string Resealed(string certificate)
    {
        string[] lines = certificate.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string body = string.Concat(lines.SkipLast(1).Select(line => line + "\n"));
        return $"{body}end {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)))}\n";
    }
}
