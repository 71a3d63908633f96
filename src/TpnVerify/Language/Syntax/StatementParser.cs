using TpnVerify.Machines;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses a .htpn file: its blocks, and which statement each keyword starts.</summary>
internal sealed class StatementParser(StatementReader reader)
{
    public static readonly string[] Keywords =
    [
        "param", "const", "let", "place", "var", "transition", "fault", "module", "instance", "import", "for", "if", "property", "measure",
        "scope", "assume", "require", "plot", "timeline", "machine", "event",
    ];

    private readonly DeclarationParser _declarations = new(reader);

    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    public Block ParseFile() => ParseStatements(topLevel: true);

    private Block ParseStatements(bool topLevel) => new(reader.ParseSequence<Statement>(
        isInBraces: !topLevel, () => ParseWholeStatement(topLevel), (first, words) => new BrokenStatement(first.Span, words)));

    private Block ParseBlock() => reader.InBraces(() => Tokens.Nested(() => ParseStatements(topLevel: false)));

    /// <summary>A statement counts only with its end: the 15 of "15 sec" would be blamed wherever a time is needed.</summary>
    private List<Statement> ParseWholeStatement(bool topLevel)
    {
        var parsed = ParseStatement(topLevel);
        reader.ExpectEndOfStatement();
        return parsed;
    }

    private List<Statement> ParseStatement(bool topLevel)
    {
        var keyword = Tokens.Current;
        if (keyword.Kind != TokenKind.Word || !Keywords.Contains(keyword.Text))
        {
            throw Tokens.Unexpected("a statement", StatementHint(keyword));
        }

        if (!topLevel && keyword.Text is "param" or "import")
        {
            throw Tokens.Error(Problem.Misplaced, keyword.Span, $"'{keyword.Text}' belongs at the top level of a file",
                "move it out of the braces");
        }

        Tokens.Take();
        return keyword.Text switch
        {
            "param" => reader.Separated(() => _declarations.ParseDefinition(NameKind.Param)),
            "const" => reader.Separated(() => _declarations.ParseDefinition(NameKind.Const)),
            "let" => reader.Separated(() => _declarations.ParseDefinition(NameKind.Let)),
            "place" or "var" => reader.Separated(() => _declarations.ParsePlace(keyword.Is("var"))),
            "transition" or "fault" => [new TransitionParser(reader).Parse(keyword.Is("fault"))],
            "machine" => [new MachineParser(reader).Parse()],
            "event" => reader.Separated(_declarations.ParseEvent),
            "module" => [ParseModule()],
            "instance" => [_declarations.ParseInstance()],
            "import" => [new ImportStatement(reader.ExpectString("a file name"))],
            "for" => [new ForStatement(Expressions.ParseRange(), ParseBlock())],
            "if" => [ParseIf()],
            "property" =>
                [new PropertyStatement(NameOf(SymbolKind.Property), Description(), new ClaimParser(Tokens).ParseClaim())],
            "measure" =>
                [new MeasureStatement(NameOf(SymbolKind.Measure), Description(), new ClaimParser(Tokens).ParseQuery())],
            "scope" => [new ScopeStatement(NameOf(SymbolKind.Scope), Description(), Expressions.ParseExpression())],
            "plot" or "timeline" => [new PlotParser(reader).Parse(keyword.Is("timeline"))],
            "assume" => [new AssumeStatement(reader.ExpectString("the assumption"))],
            _ => [new RequireStatement(Expressions.ParseExpression(), reader.ExpectString("a message").Text)],
        };

        DeclaredName NameOf(SymbolKind kind) => reader.ParseDeclaredName(kind);

        string? Description() => reader.ParseLabelAndColon();
    }

    private string StatementHint(Token first)
    {
        if (TransitionParser.Clauses.Contains(first.Text))
        {
            return "indent this line to continue the transition above";
        }

        if (StartsForeignComment())
        {
            return Lexer.CommentHint;
        }

        string? nearest = first.Kind == TokenKind.Word ? NearestName.Hint(first.Text, Keywords) : null;
        return nearest ?? $"a statement starts with one of: {string.Join(", ", Keywords)}";
    }

    private bool StartsForeignComment() => Tokens.Current.Is("%")
        || (Tokens.Current.Is("-") && Tokens.Following.Is("-")) || (Tokens.Current.Is("/") && Tokens.Following.Is("*"));

    private ModuleStatement ParseModule()
    {
        var start = Tokens.Usage.Mark;
        var name = new DeclaredName(Tokens.ExpectName(), []);
        var symbol = reader.Declare(name.Word, SymbolKind.Module);
        var parameters = reader.Inside(symbol, _declarations.ParseModuleParameters);
        var body = reader.Inside(symbol, ParseBlock);
        Tokens.Usage.CloseModule(start);
        return new ModuleStatement(name, parameters, body);
    }

    private IfStatement ParseIf()
    {
        var condition = Expressions.ParseExpression();
        var then = ParseBlock();
        Tokens.Resume();
        if (!Tokens.TryTake("else"))
        {
            return new IfStatement(condition, then, Block.Empty);
        }

        var otherwise = Tokens.TryTake("if") ? new Block([Tokens.Nested(ParseIf)]) : ParseBlock();
        return new IfStatement(condition, then, otherwise);
    }
}
