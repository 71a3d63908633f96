using System.Buffers;
using System.Globalization;
using System.Text;

namespace TpnVerify.Text;

/// <summary>The characters that pasted text brings along: those that look like ASCII and are not, and those that cannot be seen.</summary>
internal static class Typography
{
    private const int FirstFullWidth = 0xFF01, LastFullWidth = 0xFF5E;

    private static readonly SearchValues<char> LineSeparators = SearchValues.Create("\v\f\u0085\u2028\u2029");

    private static readonly (string Characters, string Noun, string Plain)[] Lookalikes =
    [
        ("“”„‟", "a smart quote", "\""),
        ("‘’‚‛", "a smart quote", "'"),
        ("«»", "an angle quote", "\""),
        ("″", "a double prime", "\""),
        ("′", "a prime", "'"),
        ("´", "an accent", "'"),
        ("–", "an en dash", "-"),
        ("—", "an em dash", "-"),
        ("‒―﹘", "a dash", "-"),
        ("‐‑﹣", "a typographic hyphen", "-"),
        ("−", "a typographic minus sign", "-"),
        ("→⟶⇒⟹⇨⇾➔➙➜➝➞➡⭢↦", "an arrow", "->"),

        // Word's AutoCorrect puts these characters of the Wingdings font in place of "-->" and "==>".
        ("\uF0E0\uF0E8", "an arrow from a symbol font", "->"),
        ("…‥", "an ellipsis", ".."),
        ("≤⩽≦", "a mathematical sign", "<="),
        ("≥⩾≧", "a mathematical sign", ">="),
        ("≠", "a mathematical sign", "!="),
        ("×·⋅∙∗", "a multiplication sign", "*"),
        ("÷⁄∕", "a division sign", "/"),
        ("½", "a fraction sign", "1/2"),
        ("¼", "a fraction sign", "1/4"),
        ("¾", "a fraction sign", "3/4"),
        ("©", "a copyright sign", "(c)"),
        ("®", "a trademark sign", "(r)"),
        ("\u037E", "a Greek question mark", ";"),
        ("∶", "a ratio sign", ":"),
        ("、،", "a comma of another script", ","),
    ];

    /// <summary>What is wrong with the start of a text, if it is one of these.</summary>
    public static Mistake? Explain(ReadOnlySpan<char> text)
    {
        if (Rune.DecodeFromUtf16(text, out var rune, out int length) != OperationStatus.Done)
        {
            return null;
        }

        if (text.StartsWith("```"))
        {
            return new Mistake("'```' is the fence of a Markdown code block",
                "remove the lines that open and close the block", Problem.PastedCharacter);
        }

        string code = $"U+{rune.Value:X4}";
        if (IsInvisible(rune))
        {
            return new Mistake($"{code} is an invisible character{NameOfInvisible(rune)}",
                "delete it, or type the text again", Problem.PastedCharacter);
        }

        if (IsOddSpace(rune))
        {
            string noun = rune.Value is 0xA0 or 0x202F or 0x2007 ? "a no-break space" : "a typographic space";
            return new Mistake(
                $"{code} is {noun}, not a plain one", "delete it, or type a plain space", Problem.PastedCharacter);
        }

        if (LookalikeOf(rune) is not var (kind, plain))
        {
            return null;
        }

        string meant = plain == "-" && text[length..].StartsWith('>') ? "->" : plain;
        string quoted = meant == "'" ? "\"'\"" : $"'{meant}'";
        return new Mistake(
            $"'{rune}' is {kind} ({code}), not a plain {quoted}",
            $"type {quoted}; text pasted from a word processor often has this", Problem.PastedCharacter);
    }

    /// <summary>What is wrong with the first such character anywhere in a text.</summary>
    public static Mistake? Find(ReadOnlySpan<char> text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (Explain(text[at..]) is { } mistake)
            {
                return mistake;
            }
        }

        return null;
    }

    /// <summary>A text as it looks.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Select(
        rune => IsInvisible(rune) ? "" : IsOddSpace(rune) ? " " : LookalikeOf(rune)?.Plain ?? rune.ToString()));

    /// <summary>The first character with text on both sides that some editors show as a line end, though no format takes it for one.</summary>
    public static (int Offset, Mistake Mistake)? FindLineSeparator(ReadOnlySpan<char> text)
    {
        for (int lineEnd = 0; text[lineEnd..].IndexOfAny(LineSeparators) is >= 0 and var found;)
        {
            int lineStart = text[..(lineEnd + found)].LastIndexOf('\n') + 1;
            int length = text[lineStart..].IndexOf('\n');
            lineEnd = length < 0 ? text.Length : lineStart + length;
            var line = text[lineStart..lineEnd];
            int inner = line.Trim().IndexOfAny(LineSeparators);
            if (inner >= 0)
            {
                int offset = lineEnd - line.TrimStart().Length + inner;
                return (offset, new Mistake(
                    $"U+{(int)text[offset]:X4} is an invisible separator that may look like a line end, but the line goes on",
                    "replace it with a real line end, or with a space", Problem.PastedCharacter));
            }
        }

        return null;
    }

    // Beside the format characters: the grapheme joiner, the Hangul fillers, the blank Braille cell and the variation selectors.
    private static bool IsInvisible(Rune rune) => Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format
        || (Rune.IsControl(rune) && !Rune.IsWhiteSpace(rune))
        || rune.Value is 0x34F or 0x115F or 0x1160 or 0x3164 or 0xFFA0 or 0x2800 or (>= 0xFE00 and <= 0xFE0F) or 0xFFFC;

    private static bool IsOddSpace(Rune rune) => !rune.IsAscii && Rune.IsWhiteSpace(rune);

    private static string NameOfInvisible(Rune rune) => rune.Value switch
    {
        0xAD => ", a soft hyphen",
        0x200B => ", a zero-width space",
        0x200C or 0x200D or 0x2060 => ", a zero-width joiner or non-joiner",
        0xFEFF => ", a byte order mark",
        0x200E or 0x200F or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => ", a mark of writing direction",
        _ => "",
    };

    private static (string Noun, string Plain)? LookalikeOf(Rune rune)
    {
        if (rune.IsAscii || !rune.IsBmp)
        {
            return null;
        }

        if (rune.Value is >= FirstFullWidth and <= LastFullWidth)
        {
            return ("a full-width character", ((char)(rune.Value - FirstFullWidth + '!')).ToString());
        }

        int row = Array.FindIndex(Lookalikes, entry => entry.Characters.Contains((char)rune.Value, StringComparison.Ordinal));
        return row < 0 ? null : (Lookalikes[row].Noun, Lookalikes[row].Plain);
    }
}
