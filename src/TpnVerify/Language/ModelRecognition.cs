using TpnVerify.Formats;
using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>Tells a model in our own language from another tool's net.</summary>
internal static class ModelRecognition
{
    /// <summary>The first word decides. The extension does only when no format knows that word, or PRISM shares it.</summary>
    public static bool IsHtpn(SourceText source) =>
        HasHtpnExtension(source.Name)
            ? StartsWithStatement(source.Text) || !NetReader.Recognises(source)
            : StartsWithStatement(source.Text) && !UnreadFormats.IsPrism(source.Text);

    public static bool HasHtpnExtension(string path) =>
        Path.GetExtension(path).Equals(".htpn", StringComparison.OrdinalIgnoreCase);

    private static bool StartsWithStatement(ReadOnlySpan<char> text)
    {
        while ((text = text.TrimStart()).StartsWith("//", StringComparison.Ordinal))
        {
            text = text.IndexOf('\n') is >= 0 and var end ? text[end..] : [];
        }

        return text.IndexOfAnyExceptInRange('a', 'z') is > 0 and var length
            && char.IsWhiteSpace(text[length]) && StatementParser.Keywords.Contains(text[..length].ToString());
    }
}
