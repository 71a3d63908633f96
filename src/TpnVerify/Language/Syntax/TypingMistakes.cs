using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Looks around an unexpected token for its cause: a pasted character, or a number in another convention.</summary>
internal static class TypingMistakes
{
    /// <summary>A parser decides on a word by this many tokens after it.</summary>
    private const int LookAhead = 2;

    /// <param name="statementStart">The offset of the statement that is being read.</param>
    public static (int Offset, Mistake Mistake)? Find(TokenCursor tokens, string text, int statementStart) =>
        InvalidToken(tokens) ?? LineSeparator(tokens, text) ?? ForeignNumber(tokens, text, statementStart);

    private static (int, Mistake)? InvalidToken(TokenCursor tokens)
    {
        var token = tokens.Current;
        for (int ahead = 0; ahead < LookAhead && token.Kind == TokenKind.Word; ahead++)
        {
            token = tokens.After(token);
        }

        return token is { Kind: TokenKind.Invalid, IsPasted: true, Hint: { } hint }
            ? (token.Span.Start, new Mistake(token.Text, hint, token.Problem))
            : null;
    }

    private static (int, Mistake)? LineSeparator(TokenCursor tokens, string text)
    {
        int start = tokens.Previous.Span.Start;
        var lastTwoTokens = text.AsSpan(start..tokens.Current.Span.End);
        return Typography.FindLineSeparator(lastTwoTokens) is var (offset, mistake) ? (start + offset, mistake) : null;
    }

    private static (int, Mistake)? ForeignNumber(TokenCursor tokens, string text, int statementStart)
    {
        var current = tokens.Current;
        if (Explain(current.Span.Start) is { } here)
        {
            return here;
        }

        // In "[0,5 s, 2 s]" and "0,5..2" the comma passed as a separator, and it is the next one that is too many.
        bool separates = current.Is(",") || current.Is(";") || current.Is("..");
        return separates && tokens.Numbers.LastCommaSince(statementStart) is { } comma ? Explain(comma) : null;

        (int, Mistake)? Explain(int offset)
        {
            if (NumberSpelling.Around(text, offset) is not var (start, number) || NumberSpelling.Explain(number) is not { } mistake)
            {
                return null;
            }

            int comma = number.IndexOf(',', StringComparison.Ordinal);
            return (start + (comma >= 0 ? comma : number.AsSpan().IndexOfAnyExceptInRange('0', '9')), mistake);
        }
    }
}
