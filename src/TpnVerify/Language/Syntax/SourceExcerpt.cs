using System.Text;
using TpnVerify.Nets;

namespace TpnVerify.Language.Syntax;

/// <summary>Restates a piece of source for a label or a message.</summary>
internal static class SourceExcerpt
{
    /// <summary>On one line, without its comments.</summary>
    public static string OnOneLine(string written)
    {
        if (!written.Contains('\n', StringComparison.Ordinal))
        {
            return written;
        }

        var text = new StringBuilder();
        foreach (var (previous, token) in TokensOf(written))
        {
            text.Append(previous.Touches(token) ? "" : " ").Append(token.Span.In(written));
        }

        return text.ToString();
    }

    /// <summary>Turns "segment[k].applied" into "segment[3].applied".</summary>
    public static string WithIndex(string written, string variable, long index)
    {
        var text = new StringBuilder();
        foreach (var (previous, token) in TokensOf(written))
        {
            text.Append(written, previous.Span.End, token.Span.Start - previous.Span.End);
            text.Append(token.Is(variable) && !previous.Is(".") ? ((Rational)index).ToString() : token.Span.In(written));
        }

        return text.ToString();
    }

    private static IEnumerable<(Token Previous, Token Token)> TokensOf(string written)
    {
        var lexer = new Lexer(written);
        for (Token previous = default; lexer.Next(previous.Span.End) is { Kind: not TokenKind.End } token; previous = token)
        {
            token = token.Is("{") ? lexer.QuotedNameAt(token.Span.Start) : token;
            yield return (previous, token);
        }
    }
}
