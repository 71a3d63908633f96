using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>
/// Turns syntax into expressions: resolves names, checks dimensions, expands ranges and folds constants. A part with an error
/// binds to null and adds to <paramref name="diagnostics"/>, and its neighbours are still checked.
/// </summary>
internal sealed partial class Binder(SourceText source, IScope scope, List<Diagnostic> diagnostics)
{
    /// <summary>The most parts in one expression, once its ranges are written out.</summary>
    public const int MaxExpansion = 2_000_000;

    /// <summary>The most errors reported for one expression.</summary>
    public const int MaxErrors = 20;

    /// <summary>The variables of the enclosing ranges, innermost last.</summary>
    private readonly List<(string Name, long Value)> _indices = [];

    private long _parts;
    private int _errors;

    /// <summary>Binding an index or the end of a range, where no place can be meant.</summary>
    private bool _inIndex;

    public Expression? BindCondition(ExpressionSyntax syntax) => AsCondition(new Operand(syntax.Span, BindValue(syntax)));

    public Quantity? BindValue(ExpressionSyntax syntax)
    {
        (_parts, _errors, _refusedName) = (0, 0, default);
        return Affordable(Bind(syntax), syntax.Span);
    }

    private Quantity? Bind(ExpressionSyntax syntax) => _errors >= MaxErrors || !Spend(1, syntax.Span) ? null : syntax switch
    {
        NumberSyntax number => BindNumber(number),
        NameSyntax name => FindRoot(name) is { } root ? AsQuantity(BindPath(name, root), name.Span) : BindName(name),
        ListSyntax list => AsQuantity(BindItem(list), list.Span),
        ContestedSyntax contested => BindContested(contested),
        NotSyntax not => Plain(Negated(AsCondition(OperandOf(not.Operand)))),
        NegationSyntax negation => Bind(negation.Operand) is { } value ? value with { Expression = Folding.Negate(value.Expression) } : null,
        LogicSyntax logic => BindLogic(logic),
        TemporalSyntax temporal => Report(temporal.Span, $"'{temporal.Operator}' is about a run, so it has no value in one marking",
            "combine temporal formulas only with not, and, or, implies, all and any"),
        ComparisonSyntax comparison => BindComparison(comparison),
        SumSyntax sum => BindSum(sum),
        ProductSyntax product => BindProduct(product),
        IfSyntax choice => (Quantity?)BindIf(choice, Bind),
        CallSyntax call => FindFunction(call) is { } function ? AsQuantity(BindUserCall(call, function), call.Span) : BindCall(call),
        _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
    };

    private static Quantity? Plain(Expression? expression) => expression is null ? null : Quantity.Plain(expression);

    private static Expression? Negated(Expression? condition) => condition is null ? null : Folding.Fold(new Not(condition));

    private Operand OperandOf(ExpressionSyntax syntax) => new(syntax.Span, Bind(syntax));

    private Expression? AsCondition(Operand operand)
    {
        if (operand.Value is { Unit: var unit } && Units.HasDimension(unit))
        {
            Report(operand.Span, $"expected a condition, found {Units.Describe(unit)}", $"compare it with something, as in '… > 0 {unit.Symbol}'");
            return null;
        }

        return operand.Value?.Expression;
    }

    private Quantity? BindLogic(LogicSyntax logic) => Join(logic.Connective == Connective.And, logic.Operands.Select((operand, position) =>
    {
        var condition = AsCondition(OperandOf(operand));
        return logic.Connective == Connective.Implies && position < logic.Operands.Count - 1 ? Negated(condition) : condition;
    }));

    /// <summary>Operands are bound as they are drawn, so those after a constant that settles the result never are.</summary>
    private static Quantity? Join(bool conjunction, IEnumerable<Expression?> operands)
    {
        var open = new List<Expression>();
        bool failed = false;
        foreach (var operand in operands)
        {
            if (operand is null)
            {
                failed = true;
            }
            else if (operand is not Constant constant)
            {
                open.Add(operand);
            }
            else if ((constant.Value.Sign != 0) != conjunction)
            {
                return failed ? null : Quantity.Plain(conjunction ? Constant.False : Constant.True);
            }
        }

        return failed ? null : Quantity.Plain(Folding.Join(conjunction, open));
    }

    private Quantity? BindComparison(ComparisonSyntax comparison)
    {
        Operand left = OperandOf(comparison.Left), right = OperandOf(comparison.Right);
        return CommonUnit("compare", [left, right]) is null
            ? null
            : Quantity.Plain(Folding.Fold(new Comparison(left.Expression, comparison.Relation, right.Expression)));
    }

    private Value? BindIf(IfSyntax choice, Func<ExpressionSyntax, Value?> bindChosen)
    {
        var condition = AsCondition(OperandOf(choice.Condition));
        if (condition is Constant constant)
        {
            return bindChosen(constant.Value.Sign != 0 ? choice.WhenTrue : choice.WhenFalse);
        }

        // The condition may be what ends a recursion, so after its error the branches could go on for ever.
        if (condition is null && scope is CallScope)
        {
            return null;
        }

        Operand whenTrue = OperandOf(choice.WhenTrue), whenFalse = OperandOf(choice.WhenFalse);
        return CommonUnit("choose between", [whenTrue, whenFalse]) is { } unit && condition is not null
            ? new Quantity(new Choice(condition, whenTrue.Expression, whenFalse.Expression), unit)
            : null;
    }

    private Quantity? BindSum(SumSyntax sum)
    {
        Operand[] terms = [.. sum.Terms.Select(term => OperandOf(term.Operand))];
        return CommonUnit("add or subtract", terms) is { } unit
            ? Chain(sum.Span, sum.Terms, terms, ArithmeticOperator.Add, ArithmeticOperator.Subtract, unit)
            : null;
    }

    private Quantity? BindProduct(ProductSyntax product)
    {
        product = UnitDivisors.Absorb(product, IsNameOrIndex);
        if (UnitDivisors.FindMistake(product, IsNameOrIndex) is var (span, mistake))
        {
            return Report(span, mistake.Cause, mistake.Hint);
        }

        Operand[] terms = [.. product.Terms.Select(term => OperandOf(term.Operand))];
        Operand[] divisors = [.. Side(product.Terms, terms, inverted: true)];
        if (divisors.FirstOrDefault(divisor => divisor.Value?.Constant is { Sign: 0 }) is { } zero)
        {
            return Report(zero.Span, "this divides by zero", "change the divisor, or guard the division with 'if'");
        }

        if (terms.Any(term => term.Value is null))
        {
            return null;
        }

        var unit = Units.OfProduct(Side(product.Terms, terms, inverted: false).Select(term => term.Unit), divisors.Select(term => term.Unit));
        return Chain(product.Span, product.Terms, terms, ArithmeticOperator.Multiply, ArithmeticOperator.Divide, unit);
    }

    private static IEnumerable<Operand> Side(IReadOnlyList<Term> syntax, Operand[] terms, bool inverted) =>
        terms.Where((_, position) => syntax[position].Inverted == inverted);

    /// <summary>Arithmetic is exact, so a - b + c - d can be (a + c) - b - d: two nodes, however long the chain.</summary>
    private Quantity? Chain(
        TextSpan span, IReadOnlyList<Term> syntax, Operand[] terms, ArithmeticOperator direct, ArithmeticOperator inverse, Unit unit) =>
        Apply(span, direct, Side(syntax, terms, inverted: false), unit) is { } head
            ? Apply(span, inverse, Side(syntax, terms, inverted: true).Prepend(new Operand(span, head)), unit)
            : null;

    private Quantity? Apply(TextSpan span, ArithmeticOperator @operator, IEnumerable<Operand> operands, Unit unit) =>
        Folding.Apply(@operator, [.. operands.Select(operand => operand.Expression)]) is { } result
            ? new Quantity(result, unit)
            : Report(span, $"this constant needs more than {Folding.MaxDigits} digits", "round its parts with floor(x, step) or ceil(x, step)");

    /// <summary>The unit of operands that must have one dimension; null if they do not, or if one of them has an error.</summary>
    private Unit? CommonUnit(string verb, IReadOnlyList<Operand> operands)
    {
        Unit? common = null;
        foreach (var operand in operands.Where(operand => operand.Value is { IsPlainZero: false }))
        {
            common ??= operand.Unit;
            if (operand.Unit.Dimension != common.Dimension)
            {
                string example = (Units.HasDimension(common) ? common : operand.Unit).Symbol;
                Report(operand.Span, $"cannot {verb} {Units.Describe(common)} and {Units.Describe(operand.Unit)}",
                    $"give both the same kind of unit, such as '{example}'");
                return null;
            }
        }

        return operands.Any(operand => operand.Value is null) ? null : common ?? Unit.None;
    }

    /// <summary>Counts parts against <see cref="MaxExpansion"/>. Past it, nothing more of this expression is bound.</summary>
    private bool Spend(long parts, TextSpan span)
    {
        _model?.Work.Spend(Math.Min(parts, 1), source, span);
        if ((_parts += parts) <= MaxExpansion)
        {
            return true;
        }

        Report(span, $"this expression has more than {MaxExpansion:N0} parts once it is written out", "use smaller ranges, or split it");
        _errors = MaxErrors;
        return false;
    }

    /// <returns>Null, the value of a part with an error.</returns>
    private Quantity? Report(TextSpan span, string message, string? hint)
    {
        if (_errors++ < MaxErrors)
        {
            diagnostics.Add(source.Diagnose(Severity.Error, source.LocationOf(span.Start), message, hint) with
            {
                Notes = [.. _model?.Notes ?? [], .. _indices.Select(index => $"with {index.Name} = {index.Value}")],
            });
        }

        return null;
    }

    /// <summary>A bound operand and where it was written. Its value is null after an error.</summary>
    private sealed record Operand(TextSpan Span, Quantity? Value)
    {
        public Expression Expression => Value!.Expression;

        public Unit Unit => Value!.Unit;
    }
}
