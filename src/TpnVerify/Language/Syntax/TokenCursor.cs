using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>The parsers' position in a source. A syntax error is thrown as an <see cref="InputException"/>.</summary>
internal sealed class TokenCursor
{
    private readonly SourceText _source;
    private readonly Lexer _lexer;

    /// <summary>By the offset of the opening brace. An error can break every block around it, and each would read the inner ones again.</summary>
    private readonly Dictionary<int, (Token Last, HashSet<string> Words)> _skippedBlocks = [];
    private int _depth, _statementStart;

    public TokenCursor(SourceText source)
    {
        (_source, _lexer, Numbers) = (source, new Lexer(source.Text), new DoubtfulNumbers(source));
        Current = _lexer.Next(0);
    }

    public SourceText Source => _source;

    public Token Current { get; private set; }

    public Token Previous { get; private set; }

    public Token Following => After(Current);

    /// <summary>The indent of the statement being read. A line that is no deeper ends it, unless it closes a bracket.</summary>
    public int Margin { get; set; } = -1;

    public NameUsage Usage { get; } = new();

    public DoubtfulNumbers Numbers { get; }

    public Token After(Token token)
    {
        var next = _lexer.Next(token.Span.End);
        return Margin >= 0 && (next.Kind == TokenKind.End || (next.Indent <= Margin && !next.Is(")") && !next.Is("]")))
            ? new Token(TokenKind.End, new TextSpan(token.Span.End, token.Span.End), "")
            : next;
    }

    /// <summary>Looks past the end of a statement, at the token that is really next.</summary>
    public Token Resume() => Current = _lexer.Next(Previous.Span.End);

    public Token BeginStatement()
    {
        _source.Reader.ThrowIfCancelled();
        Margin = Resume().Indent ?? Margin;
        _statementStart = Current.Span.Start;
        return Current;
    }

    /// <summary>Passes over the statement that starts at a token, with its blocks, and gives its words.</summary>
    public List<string> SkipStatement(Token first, int margin)
    {
        var words = new List<string>();
        (Current, Margin) = (first, margin);
        do
        {
            var token = Take();
            words.AddRange(token.Is("{") ? SkipBlock(token) : token.Kind == TokenKind.Word ? [token.Text] : []);
        }
        while (Current.Kind != TokenKind.End && !Current.Is("}"));
        return words;
    }

    /// <summary>From a token to the last one taken.</summary>
    public TextSpan SpanFrom(Token first) => first.Span.To(Previous.Span);

    public Token Take()
    {
        (Previous, Current) = (Current, Following);
        return Previous;
    }

    public bool TryTake(string text)
    {
        if (!Current.Is(text))
        {
            return false;
        }

        var before = Previous;
        if (Take().Is(","))
        {
            Numbers.NoteComma(before, Current);
        }

        return true;
    }

    public Token Expect(string text) => Current.Is(text) ? Take() : throw Unexpected($"'{text}'");

    /// <summary>Takes a bare or a quoted name.</summary>
    public Token ExpectName()
    {
        if (Current.Is("{"))
        {
            Current = _lexer.QuotedNameAt(Current.Span.Start) with { Indent = Current.Indent };
        }

        return Current.Kind is TokenKind.Word or TokenKind.QuotedName ? Take() : throw Unexpected("a name");
    }

    public void ExpectEnd()
    {
        if (Current.Kind != TokenKind.End)
        {
            throw Unexpected("an operator or the end of the text");
        }
    }

    /// <summary>Parses one level deeper. The limit keeps every later walk of the tree within the stack.</summary>
    public T Nested<T>(Func<T> parse)
    {
        try
        {
            return _depth++ <= NetLimits.MaxNesting
                ? parse()
                : throw Error(Problem.Limit, Current.Span, $"this is nested more than {NetLimits.MaxNesting} levels deep",
                    "write it with fewer levels");
        }
        finally
        {
            _depth--;
        }
    }

    public InputException Error(Problem problem, TextSpan span, string message, string? hint) =>
        new([_source.Diagnose(Severity.Error, problem, span, message, hint)]);

    public InputException Unexpected(string expected, string? hint = null)
    {
        if (TypingMistakes.Find(this, _source.Text, _statementStart) is var (offset, mistake))
        {
            return Error(mistake.Problem, new TextSpan(offset, offset), mistake.Cause, mistake.Hint);
        }

        if (Current.Kind == TokenKind.Invalid)
        {
            return Error(Current.Problem, Current.Span, Current.Text, Current.Hint);
        }

        string found = Current.Kind != TokenKind.End ? $"'{Current.Span.In(_source.Text)}'"
            : Margin < 0 ? "the end of the text"
            : "the end of the statement";
        return Error(Problem.Syntax, Current.Span, $"expected {expected}, found {found}",
            hint ?? LikelyFix() ?? $"write {expected} here");
    }

    private HashSet<string> SkipBlock(Token open)
    {
        var words = new HashSet<string>(StringComparer.Ordinal);
        for (int braces = 1; braces > 0 && Resume().Kind != TokenKind.End;)
        {
            var token = Take();
            if (_skippedBlocks.Remove(token.Span.Start, out var inner))
            {
                inner.Words.UnionWith(words);
                (Previous, words) = inner;
            }
            else if (token.Kind == TokenKind.Word)
            {
                words.Add(token.Text);
            }
            else
            {
                braces += token.Is("{") ? 1 : token.Is("}") ? -1 : 0;
            }
        }

        _skippedBlocks[open.Span.Start] = (Previous, words);
        return words;
    }

    private string? LikelyFix() => Current switch
    {
        { Kind: TokenKind.Word } when Previous.Kind == TokenKind.Number && Previous.Touches(Current) =>
            $"write {{{Previous.Text}{Current.Text}}} for a name that starts with a digit; the units are {Units.Listing}",
        { Kind: TokenKind.Word } when Current.Text.ToUpperInvariant() is "AND" or "OR" or "IMPLIES" && !Current.Text.All(char.IsLower) =>
            "keywords are in lower case",
        { Kind: TokenKind.Word } when Previous.Kind == TokenKind.Number => $"an operator may be missing; the units are {Units.Listing}",
        { Kind: TokenKind.Word } when Previous.Is("not") || Previous.Is("NOT") =>
            "write 'not' in lower case, and '(not …)' after an operator such as '='",
        { Kind: TokenKind.Word } => "join conditions with 'and' or 'or'; a name with blanks goes in braces: {a name}",
        { Kind: TokenKind.End } when Margin >= 0 => "finish the statement; to continue it on the next line, indent that line",
        { Kind: TokenKind.String } => $"a name goes in braces: {Lexer.Quote(Current.Text)}",
        { Kind: TokenKind.Symbol, Text: "<>" } => "write '!=' for 'is not equal to'",
        { Kind: TokenKind.Symbol, Text: "->" } => "write 'implies'",
        { Kind: TokenKind.Symbol, Text: "^" or "²" } => "write a power as a product, as in 'v * v'",
        { Kind: TokenKind.Symbol, Text: "." } when Following.Kind == TokenKind.Number => "a number starts with a digit, as in 0.5",
        _ => null,
    };
}
