using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

// Stochastic measures, arithmetic on them, and the names of other measures.
internal sealed partial class Binder
{
    /// <summary>The most queries and constants in one measure, once the measures that it names are written out.</summary>
    private const int MaxMeasureTerms = 200;

    /// <summary>The measures that may be named, by their full names. One that had an error is null.</summary>
    public IReadOnlyDictionary<string, Measure?> Measures { get; init; } = new Dictionary<string, Measure?>();

    /// <summary>What comes before the names of the measures of this module instance.</summary>
    public string MeasurePrefix { get; init; } = "";

    private static int TermsOf(Query query) => query is Combined both ? TermsOf(both.Left) + TermsOf(both.Right) : 1;

    private string? MeasureNamed(NameSyntax syntax) =>
        Measures.Count > 0 && FullName(syntax) is { } name && Measures.ContainsKey(MeasurePrefix + name) ? MeasurePrefix + name : null;

    private bool MentionsMeasure(ExpressionSyntax syntax) => ClaimParser.TermsOf(syntax).Any(term =>
        (term is CallSyntax call && ClaimParser.IsQuery(call)) || (term is NameSyntax name && MeasureNamed(name) is not null));

    private Estimated? BindEstimated(ExpressionSyntax syntax)
    {
        if (!MentionsMeasure(syntax))
        {
            if (syntax is NameSyntax { BareWord: { } word } && !IsName(word) && Measures.Count > 0)
            {
                return NoMeasure(syntax.Span, $"unknown name '{word}'", NearestName.Hint(word, Measures.Keys, diagnostics) ?? "a measure can name only those before it");
            }

            return BindValue(syntax) switch
            {
                null => null,
                { Constant: { } value } constant => new Estimated(new Known(value), constant.Unit),
                _ => NoMeasure(syntax.Span, "this depends on the marking, so it cannot stand beside a measure", "write steady(…) for its long-run mean"),
            };
        }

        return syntax switch
        {
            CallSyntax call => BindStochasticQuery(call),
            NameSyntax name => BindMeasureName(name),
            SumSyntax sum => Combine(sum.Terms, ArithmeticOperator.Add, ArithmeticOperator.Subtract),
            ProductSyntax product => Combine(product.Terms, ArithmeticOperator.Multiply, ArithmeticOperator.Divide),
            _ => Combine(syntax.Span, new Estimated(new Known(0), Unit.None), ArithmeticOperator.Subtract, BindEstimated(((NegationSyntax)syntax).Operand)),
        };
    }

    private Estimated? BindMeasureName(NameSyntax syntax)
    {
        string name = MeasureNamed(syntax)!;
        if (syntax.BareWord is { } word && _model?.Find(word)?.Force() is Quantity { Constant: not null })
        {
            return NoMeasure(syntax.Span, $"this can be read in two ways, because '{word}' is both a measure and a constant", "rename one of them");
        }

        return Measures[name] is { } measure ? new Estimated(measure.Query, measure.Unit, measure.Importance) : null;
    }

    private Estimated? Combine(IReadOnlyList<Term> terms, ArithmeticOperator direct, ArithmeticOperator inverse) => terms.Skip(1).Aggregate(
        BindEstimated(terms[0].Operand), (left, term) => Combine(term.Operand.Span, left, term.Inverted ? inverse : direct, BindEstimated(term.Operand)));

    private Estimated? Combine(TextSpan span, Estimated? left, ArithmeticOperator @operator, Estimated? right)
    {
        if (left is null || right is null)
        {
            return null;
        }

        if (left.Query is not StochasticQuery first || right.Query is not StochasticQuery second)
        {
            return NoMeasure(span, "an exact measure takes part in no arithmetic", ClaimParser.ArithmeticHint);
        }

        if (@operator == ArithmeticOperator.Divide && second is Known { Value.Sign: 0 })
        {
            return NoMeasure(span, "this divides by zero", "change the divisor");
        }

        if (TermsOf(first) + TermsOf(second) > MaxMeasureTerms)
        {
            return NoMeasure(span, $"this measure has more than {MaxMeasureTerms} terms", "add up within the query, as in steady(a + b)");
        }

        var unit = @operator switch
        {
            ArithmeticOperator.Multiply => Units.OfProduct([left.Unit, right.Unit], []),
            ArithmeticOperator.Divide => Units.OfProduct([left.Unit], [right.Unit]),
            _ => CommonUnit("add or subtract", [Standing(left), Standing(right)]),
        };
        return unit is null ? null : new Estimated(new Combined(first, @operator, second), unit, left.Importance ?? right.Importance);

        Operand Standing(Estimated part) => new(span, new Quantity(part.Query is Known { Value.Sign: 0 } ? Constant.False : Constant.True, part.Unit));
    }

    private Estimated? BindStochasticQuery(CallSyntax call) => (call.Function, call.Range, call.Arguments) switch
    {
        ("steady", null, [var only]) => BindValue(only) is { } value ? new Estimated(new Steady(value.Expression), value.Unit) : null,
        ("frequency", _, [_, ..]) => BindFrequency(call) is { } query ? new Estimated(query, Units.HasDimension(scope.TimeUnit) ? Units.PerHour : Unit.None) : null,
        ("chance", null, [var goal, var time]) =>
            (BindCondition(goal), BindTime(time)) is ({ } condition, { } by) ? new Estimated(new Chance(condition, by), Unit.None) : null,
        ("chance", null, [var goal]) => BindCondition(goal) is { } condition ? new Estimated(new Chance(condition, null), Unit.None) : null,
        ("meanTime", null, [var goal]) => BindCondition(goal) is { } condition ? new Estimated(new MeanTime(condition), scope.TimeUnit) : null,
        ("steady" or "frequency" or "meanTime", _, _) => NoMeasure(call.Span, $"'{call.Function}' takes one argument", $"write {call.Function}(C)"),
        ("chance", _, _) => NoMeasure(call.Span, "'chance' takes one or two arguments",
            "write chance(C, T) for the probability that C is reached by the time T, or chance(C) for ever"),
        _ => NoMeasure(call.Span, $"'{call.Function}' is an exact measure, which takes part in no arithmetic", ClaimParser.ArithmeticHint),
    };

    private Frequency? BindFrequency(CallSyntax call)
    {
        if (call is { Range: null, Arguments: [var only] })
        {
            if (only is not NameSyntax syntax)
            {
                return Entries(only);
            }

            if (FullName(syntax) is not { } name)
            {
                return null;
            }

            bool isValue = IsName(name) || FindRoot(syntax) is not null || BuiltIns.ContainsKey(name);
            if (scope.FindTransition(name) is null && (isValue || NearestName.Hint(name, scope.ValueNames, diagnostics) is not null))
            {
                return Entries(only);
            }

            if (IsName(name))
            {
                diagnostics.Add(source.Diagnose(Severity.Warning, source.LocationOf(only.Span.Start),
                    $"this counts the firings of the transition '{name}', not the entries into the condition of that name",
                    $"write frequency({Lexer.Spell(name)} > 0) for the condition"));
            }
        }

        FiringFrequency?[] each = [.. call.Range is { } range ? Expand(range, () => Firings(call.Arguments[0])) : call.Arguments.Select(Firings)];
        if (each.Length == 0)
        {
            Report(call.Span, "this range is empty, so there is no transition to count", "a range runs upwards, as in 1..3");
        }

        return each.Length == 0 || each.Contains(null) ? null : new FiringFrequency([.. each.SelectMany(one => one!.Transitions).Distinct()]);

        EntryFrequency? Entries(ExpressionSyntax syntax) => BindCondition(syntax) is { } condition ? new EntryFrequency(condition) : null;
    }

    private FiringFrequency? Firings(ExpressionSyntax syntax)
    {
        if (syntax is not NameSyntax path)
        {
            Report(syntax.Span, "expected the name of a transition", "'frequency' takes one condition, or any number of transitions");
        }
        else if (FullName(path) is { } name)
        {
            if (scope.FindTransition(name) is { } transition)
            {
                return new FiringFrequency([transition]);
            }

            Report(syntax.Span, $"unknown transition '{name}'", Suggest(name, scope.TransitionNames, "transitions"));
        }

        return null;
    }

    private Estimated? NoMeasure(TextSpan span, string message, string hint)
    {
        Report(span, message, hint);
        return null;
    }

    /// <summary>A measure, or a part of one, before it has a name.</summary>
    private sealed record Estimated(Query Query, Unit Unit, Expression? Importance = null);
}
