using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds sums and products: checks their dimensions, and folds their constants.</summary>
internal sealed class ArithmeticBinder(ExpressionBinder expressions, BindingContext context)
{
    public Quantity? BindNegation(NegationSyntax negation) =>
        expressions.BindPart(negation.Operand) is { } value
            ? value with { Expression = Folding.Negate(value.Expression) }
            : null;

    public Quantity? BindSum(SumSyntax sum)
    {
        Operand[] terms = [.. sum.Terms.Select(term => expressions.OperandOf(term.Operand))];
        return CommonUnit("add or subtract", terms) is { } unit
            ? Chain(sum.Span, sum.Terms, terms, ArithmeticOperator.Add, ArithmeticOperator.Subtract, unit)
            : null;
    }

    public Quantity? BindProduct(ProductSyntax product)
    {
        product = UnitDivisors.Absorb(product, context.IsNameOrRangeVariable);
        if (UnitDivisors.FindMistake(product, context.IsNameOrRangeVariable) is var (span, mistake))
        {
            return context.Report(mistake.Problem, span, mistake.Cause, mistake.Hint);
        }

        Operand[] terms = [.. product.Terms.Select(term => expressions.OperandOf(term.Operand))];
        Operand[] divisors = [.. Side(product.Terms, terms, inverted: true)];
        if (divisors.FirstOrDefault(divisor => divisor.Value?.Constant is { Sign: 0 }) is { } zero)
        {
            return context.Report(Problem.InvalidValue, zero.Span, "this divides by zero",
                "change the divisor, or guard the division with 'if'");
        }

        if (terms.Any(term => term.Value is null))
        {
            return null;
        }

        var factors = Side(product.Terms, terms, inverted: false);
        var unit = Units.OfProduct(factors.Select(factor => factor.Unit), divisors.Select(divisor => divisor.Unit));
        return Chain(product.Span, product.Terms, terms, ArithmeticOperator.Multiply, ArithmeticOperator.Divide, unit);
    }

    public Quantity? Apply(TextSpan span, ArithmeticOperator @operator, IEnumerable<Operand> operands, Unit unit) =>
        Folding.Apply(@operator, [.. operands.Select(operand => operand.Expression)]) is { } result
            ? new Quantity(result, unit)
            : context.Report(Problem.Limit, span, $"this constant needs more than {Folding.MaxDigits} digits",
                "round its parts with floor(x, step) or ceil(x, step)");

    /// <summary>The unit of operands that must have one dimension; null if they do not, or if one of them has an error.</summary>
    public Unit? CommonUnit(string verb, IReadOnlyList<Operand> operands)
    {
        Unit? common = null;
        foreach (var operand in operands.Where(operand => operand.Value is { IsPlainZero: false }))
        {
            common ??= operand.Unit;
            if (operand.Unit.Dimension != common.Dimension)
            {
                string example = (Units.HasDimension(common) ? common : operand.Unit).Symbol;
                return context.Report<Unit>(Problem.Unit, operand.Span,
                    $"cannot {verb} {Units.Describe(common)} and {Units.Describe(operand.Unit)}",
                    $"give both the same kind of unit, such as '{example}'");
            }
        }

        return operands.Any(operand => operand.Value is null) ? null : common ?? Unit.None;
    }

    private static IEnumerable<Operand> Side(IReadOnlyList<Term> syntax, Operand[] terms, bool inverted) =>
        terms.Where((_, position) => syntax[position].Inverted == inverted);

    /// <summary>Arithmetic is exact, so a - b + c - d can be (a + c) - b - d: two nodes, however long the chain.</summary>
    private Quantity? Chain(
        TextSpan span, IReadOnlyList<Term> syntax, Operand[] terms, ArithmeticOperator direct, ArithmeticOperator inverse,
        Unit unit)
    {
        if (Apply(span, direct, Side(syntax, terms, inverted: false), unit) is not { } head)
        {
            return null;
        }

        return Apply(span, inverse, Side(syntax, terms, inverted: true).Prepend(new Operand(span, head)), unit);
    }
}
