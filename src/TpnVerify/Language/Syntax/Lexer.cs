using System.Globalization;
using System.Text;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>
/// Reads tokens on demand. "{" opens either a block or a quoted name, and only the parser knows which, so it comes as a
/// symbol and the parser asks for <see cref="QuotedNameAt"/> where it expects a name.
/// </summary>
internal sealed class Lexer(string text)
{
    public const string CommentHint = "a comment starts with '//'";

    private static readonly string[] Symbols =
    [
        "..", "->", "[]", "<>", "<=", ">=", "!=", "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "+", "-", "*", "/",
        "^", "²", "%", "‰", "=", "<", ">",
    ];

    /// <summary>Operators of other notations, with ours.</summary>
    private static readonly (string Foreign, string Ours)[] ForeignOperators =
    [
        ("==", "="), ("=>", "implies"), ("=<", "<="), ("&&", "and"), ("||", "or"), ("/\\", "and"), ("\\/", "or"), ("&", "and"), ("|", "or"),
        ("!", "not"), ("~", "not"), ("¬", "not"), ("∧", "and"), ("∨", "or"),
        ("-->", "->"), ("□", "[]"), ("◇", "<>"), ("◊", "<>"), ("∞", "inf"),
    ];

    /// <summary>A name as it must be written: bare if it is a word or a path of words and indices, else in braces.</summary>
    public static string Spell(string name) => name.Split('.').All(IsPathPart) ? name : Quote(name);

    public static string Quote(string name) => "{" + name
        .Replace("\\", "\\\\", StringComparison.Ordinal)
        .Replace("{", "\\{", StringComparison.Ordinal)
        .Replace("}", "\\}", StringComparison.Ordinal) + "}";

    /// <summary>The first token at or after an offset, which is 0 or the end of a token.</summary>
    public Token Next(int offset)
    {
        int? lineStart = offset == 0 ? 0 : null;
        while (offset < text.Length)
        {
            if (char.IsWhiteSpace(text[offset]))
            {
                lineStart = text[offset++] == '\n' ? offset : lineStart;
            }
            else if (IsAt(offset, "//"))
            {
                offset = text.IndexOf('\n', offset) is >= 0 and var end ? end : text.Length;
            }
            else
            {
                break;
            }
        }

        return TokenAt(offset) with { Indent = offset - lineStart };
    }

    /// <summary>The name that the "{" at an offset opens, with TINA's escapes.</summary>
    public Token QuotedNameAt(int start) => Delimited(start, TokenKind.QuotedName, '}', "{}\\");

    /// <summary>The end of the run of letters, digits, underscores and primes at an offset.</summary>
    public int EndOfWord(int offset)
    {
        while (offset < text.Length && Rune.TryGetRuneAt(text, offset, out var rune) && ContinuesWord(rune))
        {
            offset += rune.Utf16SequenceLength;
        }

        return offset;
    }

    private static bool IsPathPart(string part)
    {
        string[] pieces = part.Split('[');
        return new Lexer(part).Next(0) is { Kind: TokenKind.Word } word && word.Text == pieces[0] && pieces.Skip(1).All(IsIndex);

        static bool IsIndex(string piece) =>
            long.TryParse(piece.TrimEnd(']'), CultureInfo.InvariantCulture, out long index) && piece == (Rational)index + "]";
    }

    private static bool ContinuesWord(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value is '_' or '\''
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static Token Invalid(int start, int end, string message, string hint) =>
        new(TokenKind.Invalid, new TextSpan(start, end), message) { Hint = hint, Problem = Problem.Syntax };

    private Token TokenAt(int start)
    {
        if (start == text.Length)
        {
            return Take(TokenKind.End, start, start);
        }

        var rune = Rune.TryGetRuneAt(text, start, out var decoded) ? decoded : Rune.ReplacementChar;
        return rune.Value switch
        {
            >= '0' and <= '9' => NumberAt(start),
            '"' => Delimited(start, TokenKind.String, '"', "\"\\"),
            _ when rune.Value == '_' || Rune.IsLetter(rune) => Take(TokenKind.Word, start, EndOfWord(start)),
            _ => SymbolAt(start, rune),
        };
    }

    private Token SymbolAt(int start, Rune rune)
    {
        string? symbol = Array.Find(Symbols, candidate => IsAt(start, candidate));
        foreach (var (foreign, ours) in ForeignOperators)
        {
            if (foreign.Length > (symbol?.Length ?? 0) && IsAt(start, foreign))
            {
                return Invalid(start, start + foreign.Length, $"'{foreign}' is not an operator",
                    foreign == "=>" ? "write '->' in a transition, 'implies' in a condition, or '>=' to compare" : $"write '{ours}'");
            }
        }

        if (symbol is not null)
        {
            return new Token(TokenKind.Symbol, new TextSpan(start, start + symbol.Length), symbol);
        }

        int end = start + rune.Utf16SequenceLength;
        if (Typography.Explain(text.AsSpan(start)) is { } pasted)
        {
            return Invalid(start, end, pasted.Cause, pasted.Hint) with { IsPasted = true, Problem = pasted.Problem };
        }

        const string InBraces = "a name that contains it goes in braces: {a name}";
        string hint = rune.Value switch
        {
            '#' => $"{CommentHint}; {InBraces}",
            '\'' or '`' => "text goes in double quotes, also on a Windows command line",
            '³' or '⁻' or '¹' => "a unit can only be squared or divided by another, as in m/s²",
            _ => InBraces,
        };
        var invalid = Invalid(start, end, $"unexpected character '{rune}'{(rune.IsAscii ? "" : $" (U+{rune.Value:X4})")}", hint);
        return rune.IsAscii ? invalid : invalid with { Problem = Problem.PastedCharacter };
    }

    private Token NumberAt(int start)
    {
        int end = EndOfDigits(start);
        if (IsAt(end, ".") && IsDigitAt(end + 1))
        {
            end = EndOfDigits(end + 1);
        }

        if (IsAt(end, "e") || IsAt(end, "E"))
        {
            int digits = IsAt(end + 1, "-") || IsAt(end + 1, "+") ? end + 2 : end + 1;
            end = IsDigitAt(digits) ? EndOfDigits(digits) : end;
        }

        return Rational.TryParse(text.AsSpan(start..end), out var value)
            ? Take(TokenKind.Number, start, end) with { Value = value }
            : Invalid(start, end, "this number is out of range",
                $"use at most {Rational.MaxDigits} digits, and an exponent within ±{Rational.MaxDigits}");
    }

    private Token Delimited(int start, TokenKind kind, char closer, string escapable)
    {
        var content = new StringBuilder();
        int at = start + 1;
        for (; at < text.Length && text[at] != '\n'; at++)
        {
            if (text[at] == closer)
            {
                return new Token(kind, new TextSpan(start, at + 1), content.ToString());
            }

            bool escapes = text[at] == '\\' && at + 1 < text.Length && escapable.Contains(text[at + 1], StringComparison.Ordinal);
            content.Append(text[escapes ? ++at : at]);
        }

        // A word processor may have curled only the closing quote.
        int curled = text.AsSpan(start..at).LastIndexOfAny('”', '“');
        if (kind == TokenKind.String && curled >= 0 && Typography.Explain(text.AsSpan(start + curled)) is { } pasted)
        {
            return Invalid(start + curled, at, pasted.Cause, pasted.Hint) with { IsPasted = true, Problem = pasted.Problem };
        }

        return Invalid(start, at, $"this '{text[start]}' is never closed", $"add '{closer}' on the same line");
    }

    private Token Take(TokenKind kind, int start, int end) => new(kind, new TextSpan(start, end), text[start..end]);

    private bool IsAt(int offset, string expected) => text.AsSpan(offset).StartsWith(expected, StringComparison.Ordinal);

    private bool IsDigitAt(int offset) => offset < text.Length && char.IsAsciiDigit(text[offset]);

    private int EndOfDigits(int offset)
    {
        while (IsDigitAt(offset))
        {
            offset++;
        }

        return offset;
    }
}
