using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses expressions. From loosest to tightest: implies, or, and, not, comparisons, + and -, * and /, unary minus.</summary>
/// <param name="temporal">Also takes LTL: 'until' between 'and' and 'not', and [], &lt;&gt; and 'next' beside 'not'.</param>
internal sealed class ExpressionParser(TokenCursor tokens, bool temporal = false)
{
    /// <summary>The words that may follow a complete operand.</summary>
    private static readonly string[] InfixWords = ["and", "or", "implies", "then", "else"];

    private static readonly Dictionary<string, Relation> Relations = new(StringComparer.Ordinal)
    {
        ["="] = Relation.Equal,
        ["!="] = Relation.NotEqual,
        ["<"] = Relation.Less,
        ["<="] = Relation.LessOrEqual,
        [">"] = Relation.Greater,
        [">="] = Relation.GreaterOrEqual,
    };

    private Relation? CurrentRelation =>
        tokens.Current.Kind == TokenKind.Symbol && Relations.TryGetValue(tokens.Current.Text, out var relation) ? relation : null;

    public ExpressionSyntax ParseExpression() => tokens.Nested(() => ParseLogic("implies", Connective.Implies, ParseOr));

    public NameSyntax ParseName()
    {
        var first = tokens.Current;
        var parts = new List<NamePart>();
        do
        {
            // Composing TINA nets gives names such as p.1.
            var name = parts.Count > 0 && tokens.Current.Kind == TokenKind.Number ? tokens.Take() : tokens.ExpectName();
            tokens.Usage.Mention(name.Text, afterDot: parts.Count > 0);
            var indices = new List<ExpressionSyntax>();
            while (tokens.TryTake("["))
            {
                indices.Add(ParseExpression());
                if (!tokens.TryTake("]"))
                {
                    const string CommaHint = "write 'in' before an interval, and two indices as p[i][j]";
                    throw tokens.Current.Is(",")
                        ? tokens.Error(Problem.Syntax, tokens.Current.Span, "expected ']', found ','", CommaHint)
                        : tokens.Unexpected("']'");
                }
            }

            parts.Add(new NamePart(name, indices));
        }
        while (tokens.TryTake("."));
        return new NameSyntax(tokens.SpanFrom(first), parts);
    }

    public RangeSyntax ParseRange()
    {
        var variable = tokens.ExpectName();
        tokens.Expect("in");
        var low = ParseSum();
        tokens.Expect("..");
        var high = ParseSum();
        return new RangeSyntax(tokens.SpanFrom(variable), variable.Text, low, high);
    }

    private static string KeywordHint(Token word) => $"write {{{word.Text}}} for the name, or '{word.Text} (…)' for the keyword";

    private bool IsInfixWord(Token token) => token.Kind == TokenKind.Word && (InfixWords.Contains(token.Text) || (temporal && token.Is("until")));

    private bool IsTemporalSymbol(Token token) => temporal && (token.Is("[]") || token.Is("<>"));

    private ExpressionSyntax ParseOr() => ParseLogic("or", Connective.Or, ParseAnd);

    private ExpressionSyntax ParseAnd() => ParseLogic("and", Connective.And, temporal ? ParseUntil : ParseNot);

    private ExpressionSyntax ParseLogic(string word, Connective connective, Func<ExpressionSyntax> parseOperand)
    {
        var first = tokens.Current;
        List<ExpressionSyntax> operands = [parseOperand()];
        while (tokens.TryTake(word))
        {
            operands.Add(parseOperand());
        }

        return operands.Count == 1 ? operands[0] : new LogicSyntax(tokens.SpanFrom(first), connective, operands);
    }

    private ExpressionSyntax ParseNot() => TryParsePrefixed("not", keyword =>
    {
        var operand = tokens.Nested(ParseNot);
        return new NotSyntax(tokens.SpanFrom(keyword), operand);
    }) ?? (temporal ? TryParseTemporal() : null) ?? ParseComparison();

    private ExpressionSyntax ParseUntil()
    {
        var first = tokens.Current;
        var before = ParseNot();
        if (!tokens.TryTake("until"))
        {
            return before;
        }

        var goal = tokens.Nested(ParseUntil);
        return new TemporalSyntax(tokens.SpanFrom(first), "until", [before, goal]);
    }

    private ExpressionSyntax? TryParseTemporal()
    {
        return IsTemporalSymbol(tokens.Current) ? ParseRest(tokens.Take()) : TryParsePrefixed("next", ParseRest);

        ExpressionSyntax ParseRest(Token word)
        {
            var operand = tokens.Nested(ParseNot);
            return new TemporalSyntax(tokens.SpanFrom(word), word.Text, [operand]);
        }
    }

    private ExpressionSyntax ParseComparison()
    {
        var first = tokens.Current;
        var left = ParseSum();
        if (CurrentRelation is not { } relation)
        {
            return left;
        }

        tokens.Take();
        var right = ParseSum();
        return CurrentRelation is null
            ? new ComparisonSyntax(tokens.SpanFrom(first), left, relation, right)
            : throw tokens.Error(Problem.Syntax, tokens.Current.Span, "comparisons cannot be chained",
                "join them with 'and', as in 'a < b and b < c'");
    }

    public ExpressionSyntax ParseSum() => ParseTerms("+", "-", ParseProduct, (span, terms) => new SumSyntax(span, terms));

    private ExpressionSyntax ParseProduct() => ParseTerms("*", "/", ParseNegation, (span, terms) => new ProductSyntax(span, terms));

    private ExpressionSyntax ParseTerms(
        string direct, string inverse, Func<ExpressionSyntax> parseOperand, Func<TextSpan, List<Term>, ExpressionSyntax> chain)
    {
        var first = tokens.Current;
        List<Term> terms = [new(parseOperand(), Inverted: false)];
        while (tokens.Current.Is(direct) || tokens.Current.Is(inverse))
        {
            bool inverted = tokens.Take().Is(inverse);
            terms.Add(new Term(parseOperand(), inverted));
        }

        return terms.Count == 1 ? terms[0].Operand : chain(tokens.SpanFrom(first), terms);
    }

    private ExpressionSyntax ParseNegation()
    {
        var first = tokens.Current;
        if (!tokens.TryTake("-"))
        {
            return TryParsePrefixed("if", ParseIf) ?? ParsePrimary();
        }

        var operand = tokens.Nested(ParseNegation);
        return new NegationSyntax(tokens.SpanFrom(first), operand);
    }

    private ExpressionSyntax ParsePrimary()
    {
        var first = tokens.Current;
        if (first.Kind == TokenKind.Number)
        {
            return new UnitParser(tokens).ParseNumber();
        }

        if (tokens.TryTake("("))
        {
            var inner = ParseExpression();
            tokens.Expect(")");
            return inner;
        }

        if (tokens.TryTake("["))
        {
            var items = ParseExpressions();
            tokens.Expect("]");
            return new ListSyntax(tokens.SpanFrom(first), items);
        }

        if (first.Kind != TokenKind.Word)
        {
            return first.Is("{") ? ParseName() : throw tokens.Unexpected("a name, a number or '('");
        }

        var next = tokens.Following;
        if (first.Is("not") && StartsOperand(next) && !next.Is("-"))
        {
            throw tokens.Error(Problem.Syntax, first.Span, "'not' cannot follow an arithmetic operator or a comparison",
                "put it in parentheses: (not …)");
        }

        if (next.Is("("))
        {
            return ParseCall();
        }

        // In "not or -1", 'or' could be the operand of 'not'.
        return (first.Is("not") || first.Is("if") || (temporal && first.Is("next"))) && IsInfixWord(next)
            ? new ContestedSyntax(ParseName(), next, KeywordHint(first))
            : ParseName();
    }

    /// <summary>'not' and 'if' are keywords only before an operand.</summary>
    private ExpressionSyntax? TryParsePrefixed(string word, Func<Token, ExpressionSyntax> parseRest)
    {
        if (!tokens.Current.Is(word) || !StartsOperand(tokens.Following))
        {
            return null;
        }

        var keyword = tokens.Take();
        bool couldBeName = tokens.Current.Is("-") || IsInfixWord(tokens.Current);
        var reading = parseRest(keyword);
        return couldBeName ? new ContestedSyntax(reading, keyword, KeywordHint(keyword)) : reading;
    }

    /// <summary>A word such as 'and' is an operator before an operand and a name otherwise, so a run of them alternates.</summary>
    private bool StartsOperand(Token token)
    {
        bool flipped = false;
        for (; IsInfixWord(token); token = tokens.After(token))
        {
            flipped = !flipped;
        }

        return flipped != (token.Kind is TokenKind.Word or TokenKind.Number || token.Is("(") || token.Is("{") || token.Is("-")
            || IsTemporalSymbol(token));
    }

    private IfSyntax ParseIf(Token keyword)
    {
        var condition = ParseExpression();
        tokens.Expect("then");
        var whenTrue = ParseExpression();
        tokens.Expect("else");
        var whenFalse = ParseExpression();
        return new IfSyntax(tokens.SpanFrom(keyword), condition, whenTrue, whenFalse);
    }

    private CallSyntax ParseCall()
    {
        var function = tokens.Take();
        tokens.Usage.Mention(function.Text, afterDot: false);
        tokens.Expect("(");
        RangeSyntax? range = null;
        var arguments = new List<ExpressionSyntax>();
        if (StartsRange())
        {
            range = tokens.Nested(ParseRange);
            tokens.Expect(":");
            arguments.Add(ParseExpression());
        }
        else if (!tokens.Current.Is(")"))
        {
            arguments = ParseExpressions();
        }

        tokens.Expect(")");
        if (!DoubtfulNumbers.IsVariadic(function.Text))
        {
            tokens.Numbers.NoteFixedCount(arguments.Select(argument => argument.Span));
        }

        return new CallSyntax(tokens.SpanFrom(function), function.Text, range, arguments);
    }

    private List<ExpressionSyntax> ParseExpressions()
    {
        List<ExpressionSyntax> expressions = [ParseExpression()];
        while (tokens.TryTake(","))
        {
            expressions.Add(ParseExpression());
        }

        return expressions;
    }

    /// <summary>"not in" and "if in" test a place called 'in'.</summary>
    private bool StartsRange() =>
        tokens.Current is { Kind: TokenKind.Word, Text: not ("not" or "if") } && tokens.Following.Is("in");
}
