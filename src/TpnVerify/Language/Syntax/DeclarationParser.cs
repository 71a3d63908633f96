using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses definitions, places, events, instances and the parameters of modules, each after its keyword.</summary>
internal sealed class DeclarationParser(StatementReader reader)
{
    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    public Statement ParseDefinition(NameKind kind)
    {
        var word = Tokens.ExpectName();
        bool isFunction = kind != NameKind.Param && Tokens.Current.Is("(");
        reader.Declare(word, kind switch
        {
            _ when isFunction => SymbolKind.Function,
            NameKind.Param => SymbolKind.Parameter,
            NameKind.Const => SymbolKind.Constant,
            _ => SymbolKind.Definition,
        });
        var name = kind == NameKind.Param ? new DeclaredName(word, []) : reader.ParseIndices(word);
        var parameters = isFunction ? reader.Parenthesised(Tokens.ExpectName) : null;
        RefuseRepeats(parameters ?? []);
        if (kind == NameKind.Param)
        {
            Tokens.Usage.Declare(name.Word, "parameter");
        }

        Tokens.Expect("=");
        return new Definition(kind, name, parameters?.ConvertAll(parameter => parameter.Text), Expressions.ParseExpression());
    }

    public Statement ParsePlace(bool variable)
    {
        var name = reader.ParseDeclaredName(variable ? SymbolKind.Variable : SymbolKind.Place, allowRanges: true);
        Tokens.Usage.Declare(name.Word, variable ? "variable" : "place");
        if (!variable)
        {
            return new PlaceStatement(name, reader.ParseLabel(), null, reader.ParseAfter("="));
        }

        string? label = reader.ParseLabelAndColon();
        var low = Expressions.ParseSum();
        Tokens.Expect("..");
        var range = new VariableSyntax(low, Expressions.ParseSum(), Tokens.TryTake("step") ? Expressions.ParseSum() : null);
        return new PlaceStatement(name, label, range, reader.ParseAfter("="));
    }

    public Statement ParseEvent()
    {
        var name = reader.ParseDeclaredName(SymbolKind.Event, allowRanges: true);
        Tokens.Usage.Declare(name.Word, "event");
        return new PlaceStatement(name, reader.ParseLabel(), null, null) { IsEvent = true };
    }

    public Statement ParseInstance()
    {
        var name = reader.ParseDeclaredName(SymbolKind.Instance);
        Tokens.Expect("=");
        if (!Tokens.TryTake("import"))
        {
            return new InstanceStatement(name, Tokens.ExpectName(), reader.Parenthesised(ParseArgument));
        }

        var path = reader.ExpectString("a file name");
        return new NetImport(
            name, path, reader.ParseAfter("unit"), Tokens.TryTake("with") ? reader.Separated(ParseFusion) : []);
    }

    public List<ModuleParameter> ParseModuleParameters()
    {
        var parameters = reader.Parenthesised(ParseParameter);
        RefuseRepeats(parameters.Select(parameter => parameter.Name));
        return parameters;
    }

    private void RefuseRepeats(IEnumerable<Token> parameters)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var repeated in parameters.Where(parameter => !seen.Add(parameter.Text)))
        {
            throw Tokens.Error(Problem.Duplicate, repeated.Span, $"there are two parameters called '{repeated.Text}'",
                "rename one of them");
        }
    }

    private ModuleParameter ParseParameter()
    {
        var kind = Tokens.Following.Kind != TokenKind.Word && !Tokens.Following.Is("{") ? NameKind.Const
            : Tokens.TryTake("place") ? NameKind.Place
            : Tokens.TryTake("var") ? NameKind.Var
            : Tokens.TryTake("let") ? NameKind.Let
            : NameKind.Const;
        var name = Tokens.ExpectName();
        Tokens.Usage.Declare(name, "parameter");
        reader.Declare(name, SymbolKind.Parameter);
        bool isArray = false;
        while (Tokens.TryTake("[]"))
        {
            isArray = true;
        }

        return new ModuleParameter(kind, name, isArray, kind is NameKind.Place or NameKind.Var ? null : reader.ParseAfter("="));
    }

    private Argument ParseArgument()
    {
        if (Tokens.Current.Kind != TokenKind.Word || !Tokens.Following.Is("="))
        {
            return new Argument(null, Expressions.ParseExpression());
        }

        return new Argument(Tokens.Take(), reader.ParseAfter("=")!);
    }

    private Fusion ParseFusion()
    {
        var inner = Expressions.ParseName();
        Tokens.Expect("=");
        return new Fusion(inner, Expressions.ParseName());
    }
}
