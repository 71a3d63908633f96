using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses the text of a property or a measure, up to the first token that is not part of it.</summary>
internal sealed class ClaimParser(TokenCursor tokens)
{
    public const string Forms = "a property is 'never C', 'always C', 'reachable C', 'P leads to Q within T', 'C lasts at most T', "
        + "'no deadlock', 'bounded', 'live', 'reversible', 'ltl FORMULA', or a bound such as 'latest(C) <= T'";

    public const string QueryForms = "a measure is earliest(C), latest(C), longest(P, Q), lowest(E), highest(E), steady(E), frequency(X), "
        + "chance(C), chance(C, T) or meanTime(C)";

    public const string ArithmeticHint = "only steady, frequency, chance and meanTime can be combined, with + - * / and constants";

    private static readonly Dictionary<string, (QueryKind Kind, string[] Parameters)> Queries = new(StringComparer.Ordinal)
    {
        ["earliest"] = (QueryKind.Earliest, ["C"]),
        ["latest"] = (QueryKind.Latest, ["C"]),
        ["longest"] = (QueryKind.Longest, ["P", "Q"]),
        ["lowest"] = (QueryKind.Lowest, ["E"]),
        ["highest"] = (QueryKind.Highest, ["E"]),
    };

    private static readonly string[] StochasticQueries = ["steady", "frequency", "chance", "meanTime"];

    /// <summary>"live" is left out: it is within two letters of too many names, such as "late".</summary>
    private static readonly string[] OftenMistyped = ["never", "always", "reachable", "bounded", "reversible"];

    /// <summary>What can follow a name, but cannot start a condition.</summary>
    private static readonly string[] InfixSymbols = ["=", "!=", "<", "<=", ">", ">=", "+", "*", "/", ".", "["];

    private readonly ExpressionParser _expressions = new(tokens);

    public static bool IsQuery(CallSyntax call) => Queries.ContainsKey(call.Function) || StochasticQueries.Contains(call.Function);

    /// <summary>The operands that arithmetic alone joins into an expression.</summary>
    public static IEnumerable<ExpressionSyntax> TermsOf(ExpressionSyntax syntax) => syntax switch
    {
        SumSyntax sum => sum.Terms.SelectMany(term => TermsOf(term.Operand)),
        ProductSyntax product => product.Terms.SelectMany(term => TermsOf(term.Operand)),
        NegationSyntax negation => TermsOf(negation.Operand),
        _ => [syntax],
    };

    public ClaimSyntax ParseClaim()
    {
        var first = tokens.Current;
        if (first.Is("[]") || first.Is("<>"))
        {
            throw tokens.Error(Problem.Syntax, first.Span, $"expected a property, found '{first.Text}'",
                "write 'ltl' before a temporal formula");
        }

        if (first.Kind is TokenKind.End or TokenKind.String)
        {
            throw tokens.Unexpected("a property", Forms);
        }

        return (first.Kind == TokenKind.Word && !ContinuesName(tokens.Following) ? first.Text : null) switch
        {
            "never" or "always" or "reachable" => ParseStateClaim(),
            "no" => ParseNoDeadlock(),
            "bounded" when !tokens.Following.Is("-") => new BoundedSyntax(tokens.Take().Span),
            "live" when !tokens.Following.Is("-") => new LiveSyntax(tokens.Take().Span),
            "reversible" when !tokens.Following.Is("-") => new ReversibleSyntax(tokens.Take().Span),
            "ltl" => ParseLtl(),
            _ => ParseDeadlineOrBound(),
        };
    }

    public QuerySyntax ParseQuery()
    {
        var first = tokens.Current;
        return WithImportance((first.Kind is TokenKind.End or TokenKind.String ? throw tokens.Unexpected("a measure", QueryForms) : _expressions.ParseExpression()) switch
        {
            CallSyntax call => AsQuery(call),
            ComparisonSyntax or LogicSyntax or NotSyntax =>
                throw tokens.Error(Problem.WrongKind, first.Span, "expected a measure, found a condition",
                    $"{QueryForms}; a bound on one is a property"),
            var formula => AsFormula(formula),
        });
    }

    /// <summary>Whether the word before a token must be a name, as "live" is in "live and late lasts at most 2 s".</summary>
    private bool ContinuesName(Token next)
    {
        var after = tokens.After(next);
        return (next.Is("leads") && after.Is("to")) || (next.Is("lasts") && after.Is("at")) || InfixSymbols.Any(next.Is)
            || (IsConnective(next) && !IsConnective(after) && !after.StartsLine
                && (after.Kind is TokenKind.Word or TokenKind.Number || after.Is("(") || after.Is("{")));

        static bool IsConnective(Token token) => token.Is("and") || token.Is("or") || token.Is("implies");
    }

    private ClaimSyntax ParseStateClaim()
    {
        var keyword = tokens.Take();
        var condition = _expressions.ParseExpression();
        if ((tokens.Current.Is("leads") && tokens.Following.Is("to")) || (tokens.Current.Is("lasts") && tokens.Following.Is("at")))
        {
            throw tokens.Error(Problem.Syntax, keyword.Span,
                $"'{keyword.Text}' does not go with '{tokens.Current.Text}', which is about every run already",
                $"leave it out, or write {{{keyword.Text}}} for the name");
        }

        var span = tokens.SpanFrom(keyword);
        return keyword.Text switch
        {
            "never" => new NeverSyntax(span, condition),
            "always" => new AlwaysSyntax(span, condition),
            _ => new ReachableSyntax(span, condition),
        };
    }

    private LtlSyntax ParseLtl()
    {
        var keyword = tokens.Take();
        var formula = new ExpressionParser(tokens, temporal: true).ParseExpression();
        return new LtlSyntax(tokens.SpanFrom(keyword), formula);
    }

    private NoDeadlockSyntax ParseNoDeadlock()
    {
        var first = tokens.Take();
        return tokens.TryTake("deadlock") ? new NoDeadlockSyntax(tokens.SpanFrom(first)) : throw tokens.Unexpected("'deadlock'", Forms);
    }

    /// <summary>Both start with an expression, and only what follows it tells them apart.</summary>
    private ClaimSyntax ParseDeadlineOrBound()
    {
        var (first, second) = (tokens.Current, tokens.Following);
        var head = _expressions.ParseExpression();
        if (tokens.Current.Is("leads") || tokens.Following.Is("to"))
        {
            const string Form = "write 'P leads to Q within T'";
            Expect(Form, "leads", "to");
            var response = _expressions.ParseExpression();
            Expect(Form + "; the measure longest(P, Q) finds the least such T", "within");
            var within = ParseTime();
            return new LeadsToSyntax(tokens.SpanFrom(first), head, response, within);
        }

        if (tokens.Current.Is("lasts") || tokens.Following.Is("at"))
        {
            Expect("write 'C lasts at most T'", "lasts", "at", "most");
            var limit = ParseTime();
            return new LastsAtMostSyntax(tokens.SpanFrom(first), head, limit);
        }

        return head switch
        {
            ComparisonSyntax { Left: CallSyntax call } bound when IsQuery(call) =>
                ParseBound(first, AsQuery(call), bound),
            ComparisonSyntax { Right: CallSyntax call } when IsQuery(call) =>
                throw tokens.Error(Problem.Syntax, call.Span, "a bound starts with its measure",
                    $"write '{call.Function}(…)' on the left"),
            CallSyntax call when IsQuery(call) =>
                throw tokens.Error(Problem.WrongKind, call.Span, $"'{call.Function}' is a measure, not a property",
                    $"give it a bound, as in '{call.Function}(…) <= 40'"),
            _ when tokens.Current.Kind == TokenKind.Invalid => throw tokens.Unexpected("an operator"),
            _ when first.Is("never") || first.Is("always") || first.Is("reachable") =>
                throw tokens.Error(Problem.Syntax, second.Span,
                    $"expected a condition after '{first.Text}', found '{second.Text}'", "write what comes before it"),
            ComparisonSyntax { Left: NameSyntax or SumSyntax or ProductSyntax or NegationSyntax } bound
                when tokens.Current is { Kind: TokenKind.End } or { StartsLine: true } or { Text: "importance" or ";" or "}" } =>
                ParseBound(first, AsFormula(bound.Left), bound),
            _ => throw tokens.Error(Problem.Syntax, first.Span,
                $"expected a property, found '{first.Text}'", MistypedKeyword(first, head) ?? Forms),
        };
    }

    private static string? MistypedKeyword(Token first, ExpressionSyntax head) => head switch
    {
        ComparisonSyntax { Left: CallSyntax call } => NearestName.Hint(call.Function, Queries.Keys.Concat(StochasticQueries)),
        NameSyntax or CallSyntax => NearestName.Hint(first.Text, OftenMistyped),
        _ => null,
    };

    private static QuerySyntax AsFormula(ExpressionSyntax formula) => new(formula.Span, QueryKind.Formula, [formula]);

    private MeasureBoundSyntax ParseBound(Token first, QuerySyntax query, ComparisonSyntax bound) =>
        new(tokens.SpanFrom(first), WithImportance(query), bound.Relation, bound.Right);

    private QuerySyntax WithImportance(QuerySyntax query) => tokens.TryTake("importance") ? query with { Importance = _expressions.ParseExpression() } : query;

    private QuerySyntax AsQuery(CallSyntax call)
    {
        if (!Queries.TryGetValue(call.Function, out var query))
        {
            return IsQuery(call) ? AsFormula(call) : throw tokens.Error(
                Problem.UnknownName, call.Span, $"unknown measure '{call.Function}'",
                NearestName.Hint(call.Function, Queries.Keys.Concat(StochasticQueries)) ?? QueryForms);
        }

        return call.Range is null && call.Arguments.Count == query.Parameters.Length
            ? new QuerySyntax(call.Span, query.Kind, call.Arguments)
            : throw tokens.Error(Problem.Arguments, call.Span,
                $"'{call.Function}' takes {(query.Parameters.Length == 1 ? "one argument" : "two arguments")}",
                $"write {call.Function}({string.Join(", ", query.Parameters)})"
                + (query.Kind == QueryKind.Longest ? " for the longest wait from P until Q; longest(C, not C) is how long C can last" : ""));
    }

    /// <summary>"within 5 or late" would fold to a truth value, and so to a time of 1.</summary>
    private ExpressionSyntax ParseTime()
    {
        var time = _expressions.ParseExpression();
        return time is LogicSyntax or ComparisonSyntax or NotSyntax
            ? throw tokens.Error(Problem.WrongKind, time.Span, "expected a time, found a condition",
                "the time ends the property; put conditions before it")
            : time;
    }

    private void Expect(string hint, params string[] words)
    {
        foreach (string word in words)
        {
            if (!tokens.TryTake(word))
            {
                throw tokens.Unexpected($"'{word}'", hint);
            }
        }
    }
}
