using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TpnVerify.Text;

/// <summary>Finds a file's encoding and decodes it. No byte is replaced, since that could make two names into one.</summary>
internal static class TextDecoder
{
    private const string SaveAsUtf8 = "save the file as UTF-8 text";
    private const char DosEndOfFile = '\x1A';

    public static string Decode(string path, ReadOnlySpan<byte> bytes)
    {
        var (encoding, markLength) = Detect(path, bytes);
        bytes = bytes[markLength..];
        string text;
        try
        {
            text = (encoding?.GetString(bytes) ?? DecodeWestern(bytes)).TrimEnd(DosEndOfFile);
        }
        catch (DecoderFallbackException invalid) when (encoding is not null)
        {
            var lenient = (Encoding)encoding.Clone();
            lenient.DecoderFallback = DecoderFallback.ReplacementFallback;
            string before = lenient.GetString(bytes[..Math.Clamp(invalid.Index, 0, bytes.Length)]);
            throw new InputException(
                Problem.NotText, EndOf(path, before), $"the file is not valid {encoding.WebName} text", SaveAsUtf8);
        }

        for (int at = 0; at < text.Length; at++)
        {
            if (text.AsSpan(at) is ['\e', '[', >= '0' and <= '9' or 'm', ..] && !text.Contains('\0', StringComparison.Ordinal))
            {
                throw new InputException(
                    Problem.NotText, EndOf(path, text[..at]), "this is a terminal's colour code (U+001B)",
                    "remove the codes, or save the text without colours");
            }

            if (text[at] is < '\t' or (> '\r' and < ' '))
            {
                throw new InputException(
                    Problem.NotText, EndOf(path, text[..at]),
                    $"this is binary data, not text: it has the control character U+{(int)text[at]:X4}",
                    "check that this is the file you meant, and unpack it if it is compressed");
            }
        }

        return text;
    }

    private static (Encoding? Encoding, int MarkLength) Detect(string path, ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (StrictUtf8(), 3),
        [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true), 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true), 4),
        [0xFF, 0xFE, ..] => (StrictUtf16(bigEndian: false), 2),
        [0xFE, 0xFF, ..] => (StrictUtf16(bigEndian: true), 2),
        _ => (UnmarkedUtf16(bytes) ?? Declared(path, bytes) ?? (Utf8.IsValid(bytes) ? StrictUtf8() : null), 0),
    };

    /// <summary>Windows-1252, unless most accents are in UTF-8: then the others were pasted in, and a name is the same in both.</summary>
    private static string DecodeWestern(ReadOnlySpan<byte> bytes)
    {
        string western = CodePage("windows-1252")!.GetString(bytes);
        var mixed = new StringBuilder();
        Span<char> characters = stackalloc char[2];
        int utf8Lead = 0;
        for (int at = 0; at < bytes.Length;)
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out var rune, out int length) == OperationStatus.Done)
            {
                mixed.Append(characters[..rune.EncodeToUtf16(characters)]);
                utf8Lead += rune.IsAscii ? 0 : 1;
                at += length;
            }
            else
            {
                mixed.Append(western[at++]);
                utf8Lead--;
            }
        }

        return utf8Lead >= 0 ? mixed.ToString() : western;
    }

    // Every format here has ASCII keywords and punctuation, whose high bytes in UTF-16 are zeros on one side only.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length % 2 != 0 || !bytes.Contains((byte)0))
        {
            return null;
        }

        int evenZeros = 0, oddZeros = 0;
        for (int at = 0; at < bytes.Length; at += 2)
        {
            evenZeros += bytes[at] == 0 ? 1 : 0;
            oddZeros += bytes[at + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(evenZeros - oddZeros) > bytes.Length / 16 ? StrictUtf16(bigEndian: evenZeros > oddZeros) : null;
    }

    /// <summary>
    /// The encoding in an XML declaration. Editors leave a declaration as it was when they save in another encoding, so
    /// for Unicode and the Western code pages, which the bytes tell apart, the bytes decide.
    /// </summary>
    private static Encoding? Declared(string path, ReadOnlySpan<byte> bytes)
    {
        var head = bytes.TrimStart(" \t\r\n"u8);
        if (!head.StartsWith("<?xml"u8) || head.IndexOf("?>"u8) is not (> 0 and var end) || Ascii.IsValid(bytes))
        {
            return null;
        }

        string[] parts = Encoding.Latin1.GetString(head[..end]).Split('"', '\'');
        int key = Array.FindIndex(parts, part => part.Contains("encoding", StringComparison.Ordinal));
        if (key < 0 || key + 1 == parts.Length)
        {
            return null;
        }

        string name = parts[key + 1];
        string plain = name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
        return plain.StartsWith("UTF", StringComparison.Ordinal)
            || plain is "ASCII" or "USASCII" or "ISO88591" or "LATIN1" or "WINDOWS1252" or "CP1252"
            ? null
            : CodePage(name) ?? throw new InputException(
                Problem.NotText, SourceLocation.StartOf(path), $"unknown encoding '{name}'", SaveAsUtf8);
    }

    private static Encoding? CodePage(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) is { } known
            ? CodePagesEncodingProvider.Instance.GetEncoding(
                known.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
            : null;

    private static Encoding StrictUtf8() => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static Encoding StrictUtf16(bool bigEndian) => new UnicodeEncoding(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static SourceLocation EndOf(string path, string text)
    {
        var source = new SourceText(path, text);
        return source.LocationOf(source.Text.Length);
    }
}
