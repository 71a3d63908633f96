using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds a measure: an exact query, or arithmetic on stochastic queries and on the names of other measures.</summary>
internal sealed class MeasureBinder(ExpressionBinder expressions, MeasureNames names)
{
    /// <summary>The most queries and constants in one measure, once the measures that it names are written out.</summary>
    private const int MaxTerms = 200;

    private static MeasureTerm Zero => new(new Known(0), Unit.None);

    private BindingContext Context => expressions.Context;

    private Dictionary<string, Measure?> Measures => names.ByFullName;

    public Measure? Bind(string name, QuerySyntax syntax)
    {
        var term = BindQuery(syntax);
        var importance = syntax.Importance is null ? null : expressions.BindValue(syntax.Importance);
        if (term is null || (importance is null && syntax.Importance is not null))
        {
            return null;
        }

        if (importance is not null && (term.Query is not StochasticQuery || importance.Constant is not null))
        {
            var (problem, cause) = term.Query is StochasticQuery
                ? (Problem.InvalidValue, "an importance must depend on the marking")
                : (Problem.Misplaced, "an exact measure takes no importance");
            return Context.Report<Measure>(problem, syntax.Importance!.Span, cause,
                "an importance guides 'simulate --rare': give a number that rises as the rare condition comes nearer");
        }

        return new Measure(name, TextOf(syntax), term.Query, term.Unit)
        {
            Importance = importance?.Expression ?? term.Importance,
            Source = Context.Source.LocationOf(syntax.Span.Start),
        };
    }

    public string TextOf(QuerySyntax syntax) =>
        string.Join(' ', syntax.Span.In(Context.Source.Text).Split('\n', StringSplitOptions.TrimEntries));

    public bool MentionsMeasure(ExpressionSyntax syntax) => ClaimParser.TermsOf(syntax).Any(term => term switch
    {
        CallSyntax call => ClaimParser.IsQuery(call),
        NameSyntax name => MeasureNamed(name) is not null,
        _ => false,
    });

    /// <summary>A hint, if the text is an unknown word that resembles the name of a measure.</summary>
    public string? SimilarMeasure(ExpressionSyntax syntax) => syntax is NameSyntax { BareWord: { } word }
        && !Context.IsName(word)
        ? NearestName.Hint(word, Measures.Keys, Context.Diagnostics)
        : null;

    private static int TermsOf(Query query) => query is Combined both ? TermsOf(both.Left) + TermsOf(both.Right) : 1;

    private string? MeasureNamed(NameSyntax syntax)
    {
        if (Measures.Count == 0 || expressions.Names.FullName(syntax) is not { } name)
        {
            return null;
        }

        return Measures.ContainsKey(names.Prefix + name) ? names.Prefix + name : null;
    }

    private MeasureTerm? BindQuery(QuerySyntax syntax)
    {
        var first = syntax.Arguments[0];
        if (syntax.Kind == QueryKind.Formula)
        {
            return MentionsMeasure(first) ? BindTerm(first) : NoMeasure(
                Problem.WrongKind, first.Span, $"expected a measure, found '{TextOf(syntax)}'",
                SimilarMeasure(first) ?? $"{ClaimParser.QueryForms}, or arithmetic on the last four and on earlier measures");
        }

        if (syntax.Kind is QueryKind.Lowest or QueryKind.Highest)
        {
            var value = expressions.BindValue(first);
            return value is null
                ? null
                : new MeasureTerm(new Extreme(value.Expression, syntax.Kind == QueryKind.Highest), value.Unit);
        }

        Expression?[] conditions = [.. syntax.Arguments.Select(expressions.BindCondition)];
        Query? time = (syntax.Kind, conditions) switch
        {
            (QueryKind.Earliest, [{ } condition]) => new Earliest(condition),
            (QueryKind.Latest, [{ } condition]) => new Latest(condition),
            (QueryKind.Longest, [{ } trigger, { } response]) => new Longest(trigger, response),
            _ => null,
        };
        return time is null ? null : new MeasureTerm(time, Context.Environment.TimeUnit);
    }

    private MeasureTerm? BindTerm(ExpressionSyntax syntax) => !MentionsMeasure(syntax) ? BindConstant(syntax) : syntax switch
    {
        CallSyntax call => new StochasticQueryBinder(expressions).Bind(call),
        NameSyntax name => BindMeasureName(name),
        SumSyntax sum => Combine(sum.Terms, ArithmeticOperator.Add, ArithmeticOperator.Subtract),
        ProductSyntax product => Combine(product.Terms, ArithmeticOperator.Multiply, ArithmeticOperator.Divide),
        NegationSyntax negation => Combine(syntax.Span, Zero, ArithmeticOperator.Subtract, BindTerm(negation.Operand)),
        _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
    };

    private MeasureTerm? BindConstant(ExpressionSyntax syntax)
    {
        if (syntax is NameSyntax { BareWord: { } word } && !Context.IsName(word) && Measures.Count > 0)
        {
            return NoMeasure(Problem.UnknownName, syntax.Span, $"unknown name '{word}'",
                NearestName.Hint(word, Measures.Keys, Context.Diagnostics) ?? "a measure can name only those before it");
        }

        return expressions.BindValue(syntax) switch
        {
            null => null,
            { Constant: { } value } constant => new MeasureTerm(new Known(value), constant.Unit),
            _ => NoMeasure(Problem.NotConstant, syntax.Span,
                "this depends on the marking, so it cannot stand beside a measure", "write steady(…) for its long-run mean"),
        };
    }

    private MeasureTerm? BindMeasureName(NameSyntax syntax)
    {
        string name = MeasureNamed(syntax)!;
        if (syntax.BareWord is { } word && Context.Model?.Find(word)?.Force() is Quantity { Constant: not null })
        {
            return NoMeasure(Problem.Ambiguous, syntax.Span,
                $"this can be read in two ways, because '{word}' is both a measure and a constant", "rename one of them");
        }

        return Measures[name] is { } measure ? new MeasureTerm(measure.Query, measure.Unit, measure.Importance) : null;
    }

    private MeasureTerm? Combine(IReadOnlyList<Term> terms, ArithmeticOperator direct, ArithmeticOperator inverse)
    {
        var result = BindTerm(terms[0].Operand);
        foreach (var (operand, inverted) in terms.Skip(1))
        {
            result = Combine(operand.Span, result, inverted ? inverse : direct, BindTerm(operand));
        }

        return result;
    }

    private MeasureTerm? Combine(TextSpan span, MeasureTerm? left, ArithmeticOperator @operator, MeasureTerm? right)
    {
        if (left is null || right is null)
        {
            return null;
        }

        if (left.Query is not StochasticQuery first || right.Query is not StochasticQuery second)
        {
            return NoMeasure(
                Problem.WrongKind, span, "an exact measure takes part in no arithmetic", ClaimParser.ArithmeticHint);
        }

        if (@operator == ArithmeticOperator.Divide && second is Known { Value.Sign: 0 })
        {
            return NoMeasure(Problem.InvalidValue, span, "this divides by zero", "change the divisor");
        }

        if (TermsOf(first) + TermsOf(second) > MaxTerms)
        {
            return NoMeasure(Problem.Limit, span, $"this measure has more than {MaxTerms} terms",
                "add up within the query, as in steady(a + b)");
        }

        var unit = @operator switch
        {
            ArithmeticOperator.Multiply => Units.OfProduct([left.Unit, right.Unit], []),
            ArithmeticOperator.Divide => Units.OfProduct([left.Unit], [right.Unit]),
            _ => expressions.Arithmetic.CommonUnit("add or subtract", [StandIn(left), StandIn(right)]),
        };
        return unit is null
            ? null
            : new MeasureTerm(new Combined(first, @operator, second), unit, left.Importance ?? right.Importance);

        // Only the unit matters, and whether the term is a plain zero.
        Operand StandIn(MeasureTerm term) =>
            new(span, new Quantity(term.Query is Known { Value.Sign: 0 } ? Constant.False : Constant.True, term.Unit));
    }

    private MeasureTerm? NoMeasure(Problem problem, TextSpan span, string message, string hint) =>
        Context.Report<MeasureTerm>(problem, span, message, hint);
}
