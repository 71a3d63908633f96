using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses a .htpn file. After a syntax error it goes on at the next statement.</summary>
internal sealed partial class StatementParser(TokenCursor tokens, List<Diagnostic> diagnostics)
{
    private const int MaxErrors = 50, MaxIndices = 16;

    public static readonly string[] Keywords =
    [
        "param", "const", "let", "place", "var", "transition", "fault", "module", "instance", "import", "for", "if", "property", "measure",
        "scope", "assume", "require", "plot", "timeline", "machine", "event",
    ];

    private readonly ExpressionParser _expressions = new(tokens);
    private int _errors;

    public Block ParseFile() => ParseStatements(topLevel: true);

    private Block ParseStatements(bool topLevel)
    {
        var statements = new List<Statement>();
        while (tokens.BeginStatement() is { Kind: not TokenKind.End } first && (topLevel || !first.Is("}")) && _errors < MaxErrors)
        {
            int margin = tokens.Margin;
            try
            {
                var parsed = ParseStatement(topLevel);
                if (!(tokens.TryTake(";") || tokens.Current is { Kind: TokenKind.End } or { StartsLine: true } || tokens.Current.Is("}")))
                {
                    throw tokens.Unexpected("the end of the statement");
                }

                // Only now: the 15 of "15 sec" would be blamed wherever a time is needed.
                statements.AddRange(parsed);
            }
            catch (InputException error)
            {
                diagnostics.AddRange(_errors++ < MaxErrors ? error.Diagnostics : []);
                statements.Add(new BrokenStatement(first.Span, tokens.SkipStatement(first, margin)));
            }
        }

        return new Block(statements);
    }

    private Block ParseBlock()
    {
        tokens.Resume();
        var brace = tokens.Expect("{");
        int margin = tokens.Margin;
        var block = tokens.Nested(() => ParseStatements(topLevel: false));
        tokens.Margin = margin;
        return tokens.TryTake("}") ? block : throw tokens.Error(brace.Span, "this '{' is never closed", "add '}' after its last statement");
    }

    private List<Statement> ParseStatement(bool topLevel)
    {
        var keyword = tokens.Current;
        if (keyword.Kind != TokenKind.Word || !Keywords.Contains(keyword.Text))
        {
            throw tokens.Unexpected("a statement", Clauses.Contains(keyword.Text)
                ? "indent this line to continue the transition above"
                : StartsForeignComment() ? Lexer.CommentHint
                : (keyword.Kind == TokenKind.Word ? NearestName.Hint(keyword.Text, Keywords) : null)
                    ?? $"a statement starts with one of: {string.Join(", ", Keywords)}");
        }

        if (!topLevel && keyword.Text is "param" or "import")
        {
            throw tokens.Error(keyword.Span, $"'{keyword.Text}' belongs at the top level of a file", "move it out of the braces");
        }

        tokens.Take();
        return keyword.Text switch
        {
            "param" => Separated(() => ParseDefinition(NameKind.Param)),
            "const" => Separated(() => ParseDefinition(NameKind.Const)),
            "let" => Separated(() => ParseDefinition(NameKind.Let)),
            "place" or "var" => Separated(() => ParsePlace(keyword.Is("var"))),
            "transition" or "fault" => [ParseTransition(keyword.Is("fault"))],
            "machine" => [ParseMachine()],
            "event" => Separated(ParseEvent),
            "module" => [ParseModule()],
            "instance" => [ParseInstance()],
            "import" => [new ImportStatement(ExpectString("a file name"))],
            "for" => [new ForStatement(_expressions.ParseRange(), ParseBlock())],
            "if" => [ParseIf()],
            "property" => [new PropertyStatement(ParseDeclaredName(), ParseLabelAndColon(), new ClaimParser(tokens).ParseClaim())],
            "measure" => [new MeasureStatement(ParseDeclaredName(), ParseLabelAndColon(), new ClaimParser(tokens).ParseQuery())],
            "scope" => [new ScopeStatement(ParseDeclaredName(), ParseLabelAndColon(), _expressions.ParseExpression())],
            "plot" or "timeline" => [ParsePlot(keyword.Is("timeline"))],
            "assume" => [new AssumeStatement(ExpectString("the assumption"))],
            _ => [new RequireStatement(_expressions.ParseExpression(), ExpectString("a message").Text)],
        };
    }

    private bool StartsForeignComment() => tokens.Current.Is("%")
        || (tokens.Current.Is("-") && tokens.Following.Is("-")) || (tokens.Current.Is("/") && tokens.Following.Is("*"));

    private List<T> Separated<T>(Func<T> parse)
    {
        List<T> items = [parse()];
        while (tokens.TryTake(","))
        {
            items.Add(parse());
        }

        return items;
    }

    private List<T> Parenthesised<T>(Func<T> parse)
    {
        if (!tokens.TryTake("(") || tokens.TryTake(")"))
        {
            return [];
        }

        var items = Separated(parse);
        tokens.Expect(")");
        return items;
    }

    private Token ExpectString(string what) => tokens.Current.Kind == TokenKind.String
        ? tokens.Take()
        : throw tokens.Unexpected($"{what} in double quotes", "write it as \"…\"");

    private string? ParseLabel() => tokens.Current.Kind == TokenKind.String ? tokens.Take().Text : null;

    private string? ParseLabelAndColon()
    {
        string? label = ParseLabel();
        return tokens.TryTake(":") ? label : throw tokens.Unexpected("':'", "write a name, then a colon");
    }

    private ExpressionSyntax? ParseAfter(string word) => tokens.TryTake(word) ? _expressions.ParseExpression() : null;

    private DeclaredName ParseDeclaredName(bool allowRanges = false)
    {
        var word = tokens.ExpectName();
        var indices = new List<IndexSyntax>();
        while (tokens.TryTake("["))
        {
            var low = indices.Count < MaxIndices
                ? _expressions.ParseExpression()
                : throw tokens.Error(word.Span, $"this name has more than {MaxIndices} indices", "use fewer dimensions");
            indices.Add(new IndexSyntax(low, allowRanges ? ParseAfter("..") : null));
            if (!tokens.TryTake("]"))
            {
                throw tokens.Current.Is(",")
                    ? tokens.Error(tokens.Current.Span, "expected ']', found ','", "write two indices as p[i][j]")
                    : tokens.Unexpected("']'", tokens.Current.Is("..") ? "declare these one by one, as in 'for i in 1..n { … }'" : null);
            }
        }

        return new DeclaredName(word, indices);
    }

    private Statement ParseDefinition(NameKind kind)
    {
        var name = kind == NameKind.Param ? new DeclaredName(tokens.ExpectName(), []) : ParseDeclaredName();
        var parameters = kind != NameKind.Param && name.Indices.Count == 0 && tokens.Current.Is("(") ? Parenthesised(tokens.ExpectName) : null;
        RefuseRepeats(parameters ?? []);
        if (kind == NameKind.Param)
        {
            tokens.Usage.Declare(name.Word, "parameter");
        }

        tokens.Expect("=");
        return new Definition(kind, name, parameters?.ConvertAll(parameter => parameter.Text), _expressions.ParseExpression());
    }

    private void RefuseRepeats(IEnumerable<Token> parameters)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var repeated in parameters.Where(parameter => !seen.Add(parameter.Text)))
        {
            throw tokens.Error(repeated.Span, $"there are two parameters called '{repeated.Text}'", "rename one of them");
        }
    }

    private Statement ParsePlace(bool variable)
    {
        var name = ParseDeclaredName(allowRanges: true);
        tokens.Usage.Declare(name.Word, variable ? "variable" : "place");
        if (!variable)
        {
            return new PlaceStatement(name, ParseLabel(), null, ParseAfter("="));
        }

        string? label = ParseLabelAndColon();
        var low = _expressions.ParseSum();
        tokens.Expect("..");
        var range = new VariableSyntax(low, _expressions.ParseSum(), tokens.TryTake("step") ? _expressions.ParseSum() : null);
        return new PlaceStatement(name, label, range, ParseAfter("="));
    }

    private ModuleStatement ParseModule()
    {
        var start = tokens.Usage.Mark;
        var name = new DeclaredName(tokens.ExpectName(), []);
        var parameters = Parenthesised(ParseParameter);
        RefuseRepeats(parameters.Select(parameter => parameter.Name));
        var body = ParseBlock();
        tokens.Usage.CloseModule(start);
        return new ModuleStatement(name, parameters, body);
    }

    private ModuleParameter ParseParameter()
    {
        var kind = tokens.Following.Kind != TokenKind.Word && !tokens.Following.Is("{") ? NameKind.Const
            : tokens.TryTake("place") ? NameKind.Place
            : tokens.TryTake("var") ? NameKind.Var
            : tokens.TryTake("let") ? NameKind.Let
            : NameKind.Const;
        var name = tokens.ExpectName();
        tokens.Usage.Declare(name, "parameter");
        bool isArray = false;
        while (tokens.TryTake("[]"))
        {
            isArray = true;
        }

        return new ModuleParameter(kind, name, isArray, kind is NameKind.Place or NameKind.Var ? null : ParseAfter("="));
    }

    private Statement ParseInstance()
    {
        var name = ParseDeclaredName();
        tokens.Expect("=");
        if (!tokens.TryTake("import"))
        {
            return new InstanceStatement(name, tokens.ExpectName(), Parenthesised(ParseArgument));
        }

        var path = ExpectString("a file name");
        return new NetImport(name, path, ParseAfter("unit"), tokens.TryTake("with") ? Separated(ParseFusion) : []);
    }

    private Argument ParseArgument()
    {
        if (tokens.Current.Kind != TokenKind.Word || !tokens.Following.Is("="))
        {
            return new Argument(null, _expressions.ParseExpression());
        }

        return new Argument(tokens.Take(), ParseAfter("=")!);
    }

    private Fusion ParseFusion()
    {
        var inner = _expressions.ParseName();
        tokens.Expect("=");
        return new Fusion(inner, _expressions.ParseName());
    }

    private IfStatement ParseIf()
    {
        var condition = _expressions.ParseExpression();
        var then = ParseBlock();
        tokens.Resume();
        return new IfStatement(condition, then, !tokens.TryTake("else") ? Block.Empty
            : tokens.TryTake("if") ? new Block([tokens.Nested(ParseIf)])
            : ParseBlock());
    }
}
