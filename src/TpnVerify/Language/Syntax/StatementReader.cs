using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>
/// What the parsers of one file's statements share: blocks with recovery from errors, lists, labels and declared names.
/// </summary>
/// <param name="symbols">Null if nobody asked for them.</param>
internal sealed class StatementReader(TokenCursor tokens, List<Diagnostic> diagnostics, SymbolTable? symbols)
{
    private const int MaxErrors = 50, MaxIndices = 16;

    private Symbol? _container;

    public TokenCursor Tokens => tokens;

    public ExpressionParser Expressions { get; } = new(tokens);

    public int ErrorCount { get; private set; }

    /// <summary>Parses statements up to the end of their block. After a syntax error it goes on at the next one.</summary>
    /// <param name="parse">Parses one statement, with what ends it.</param>
    /// <param name="broken">What stands for a statement with an error, given its first token and its words.</param>
    public List<T> ParseSequence<T>(bool isInBraces, Func<List<T>> parse, Func<Token, List<string>, T>? broken = null)
    {
        List<T> items = [];
        while (tokens.BeginStatement() is { Kind: not TokenKind.End } first && !(isInBraces && first.Is("}"))
            && ErrorCount < MaxErrors)
        {
            int margin = tokens.Margin;
            try
            {
                items.AddRange(parse());
            }
            catch (InputException error)
            {
                diagnostics.AddRange(ErrorCount++ < MaxErrors ? error.Diagnostics : []);
                var words = tokens.SkipStatement(first, margin);
                items.AddRange(broken is null ? [] : [broken(first, words)]);
            }
        }

        return items;
    }

    public void ExpectEndOfStatement()
    {
        bool isAtEnd = tokens.TryTake(";") || tokens.Current is { Kind: TokenKind.End } or { StartsLine: true }
            || tokens.Current.Is("}");
        if (!isAtEnd)
        {
            throw tokens.Unexpected("the end of the statement");
        }
    }

    public T InBraces<T>(Func<T> parse)
    {
        tokens.Resume();
        var brace = tokens.Expect("{");
        int margin = tokens.Margin;
        var content = parse();
        tokens.Margin = margin;
        return tokens.TryTake("}")
            ? content
            : throw tokens.Error(Problem.Syntax, brace.Span, "this '{' is never closed", "add '}' after its last statement");
    }

    public Symbol? Declare(Token name, SymbolKind kind) =>
        symbols?.Add(name.Text, kind, tokens.Source.RangeOf(name.Span), _container);

    /// <summary>Parses what a module, machine, region or state holds.</summary>
    public T Inside<T>(Symbol? container, Func<T> parse)
    {
        var outer = _container;
        _container = container;
        try
        {
            return parse();
        }
        finally
        {
            _container = outer;
        }
    }

    public List<T> Separated<T>(Func<T> parse)
    {
        List<T> items = [parse()];
        while (tokens.TryTake(","))
        {
            items.Add(parse());
        }

        return items;
    }

    public List<T> Parenthesised<T>(Func<T> parse)
    {
        if (!tokens.TryTake("(") || tokens.TryTake(")"))
        {
            return [];
        }

        var items = Separated(parse);
        tokens.Expect(")");
        return items;
    }

    public Token ExpectString(string what) => tokens.Current.Kind == TokenKind.String
        ? tokens.Take()
        : throw tokens.Unexpected($"{what} in double quotes", "write it as \"…\"");

    public string? ParseLabel() => tokens.Current.Kind == TokenKind.String ? tokens.Take().Text : null;

    public string? ParseLabelAndColon()
    {
        string? label = ParseLabel();
        return tokens.TryTake(":") ? label : throw tokens.Unexpected("':'", "write a name, then a colon");
    }

    /// <summary>The expression after a word; null if the word is not there.</summary>
    public ExpressionSyntax? ParseAfter(string word) => tokens.TryTake(word) ? Expressions.ParseExpression() : null;

    public DeclaredName ParseDeclaredName(SymbolKind kind, bool allowRanges = false)
    {
        var word = tokens.ExpectName();
        Declare(word, kind);
        return ParseIndices(word, allowRanges);
    }

    public DeclaredName ParseIndices(Token word, bool allowRanges = false)
    {
        var indices = new List<IndexSyntax>();
        while (tokens.TryTake("["))
        {
            if (indices.Count == MaxIndices)
            {
                throw tokens.Error(
                    Problem.Limit, word.Span, $"this name has more than {MaxIndices} indices", "use fewer dimensions");
            }

            indices.Add(new IndexSyntax(Expressions.ParseExpression(), allowRanges ? ParseAfter("..") : null));
            if (!tokens.TryTake("]"))
            {
                throw tokens.Current.Is(",")
                    ? tokens.Error(
                        Problem.Syntax, tokens.Current.Span, "expected ']', found ','", "write two indices as p[i][j]")
                    : tokens.Unexpected(
                        "']'", tokens.Current.Is("..") ? "declare these one by one, as in 'for i in 1..n { … }'" : null);
            }
        }

        return new DeclaredName(word, indices);
    }
}
