using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>The offsets of a piece of source text; <paramref name="End"/> is just past it.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public TextSpan To(TextSpan last) => new(Start, last.End);

    public string In(string text) => text[Start..End];
}

internal enum TokenKind
{
    End,

    /// <summary>A bare name. No word is reserved: the parser decides by position whether it is a keyword.</summary>
    Word,
    QuotedName,
    Number,
    String,
    Symbol,

    /// <summary>Text that is no token. <see cref="Token.Text"/> says why.</summary>
    Invalid,
}

/// <param name="Text">As written; for a string or a quoted name, what it stands for.</param>
internal readonly record struct Token(TokenKind Kind, TextSpan Span, string Text)
{
    public Rational Value { get; init; }

    /// <summary>For the first token of a line, the number of blanks before it. A statement continues on deeper lines.</summary>
    public int? Indent { get; init; }

    /// <summary>The suggested fix for an invalid token.</summary>
    public string? Hint { get; init; }

    /// <summary>For an invalid token, that it is a character which only pasted text has.</summary>
    public bool IsPasted { get; init; }

    /// <summary>For an invalid token, the kind of fault.</summary>
    public Problem Problem { get; init; }

    public bool StartsLine => Indent is not null;

    /// <summary>Whether it is this symbol or this bare word.</summary>
    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Symbol && Text == text;

    public bool Touches(Token next) => Span.End == next.Span.Start;
}
