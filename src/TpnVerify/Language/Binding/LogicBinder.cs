using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds conditions and choices, and folds what constants settle.</summary>
internal sealed class LogicBinder(ExpressionBinder expressions, BindingContext context)
{
    /// <summary>Operands are bound as they are drawn, so those after a constant that settles the result never are.</summary>
    public static Quantity? Join(bool conjunction, IEnumerable<Expression?> operands)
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

    /// <summary>In a chain of 'implies', every operand but the last counts negated.</summary>
    public static bool IsPremise(LogicSyntax logic, int position) =>
        logic.Connective == Connective.Implies && position < logic.Operands.Count - 1;

    public Expression? AsCondition(Operand operand)
    {
        if (operand.Value is { Unit: var unit } && Units.HasDimension(unit))
        {
            return context.Report<Expression>(Problem.Unit, operand.Span, $"expected a condition, found {Units.Describe(unit)}",
                $"compare it with something, as in '… > 0 {unit.Symbol}'");
        }

        return operand.Value?.Expression;
    }

    public Expression? ConditionOf(ExpressionSyntax syntax) => AsCondition(expressions.OperandOf(syntax));

    public Quantity? BindNot(NotSyntax not) => NegationOf(not.Operand) is { } negation ? Quantity.Plain(negation) : null;

    public Quantity? BindConnective(LogicSyntax logic)
    {
        var operands = logic.Operands.Select(
            (operand, position) => IsPremise(logic, position) ? NegationOf(operand) : ConditionOf(operand));
        return Join(logic.Connective == Connective.And, operands);
    }

    public Quantity? BindComparison(ComparisonSyntax comparison)
    {
        var left = expressions.OperandOf(comparison.Left);
        var right = expressions.OperandOf(comparison.Right);
        return expressions.Arithmetic.CommonUnit("compare", [left, right]) is null
            ? null
            : Quantity.Plain(Folding.Fold(new Comparison(left.Expression, comparison.Relation, right.Expression)));
    }

    /// <param name="bindChosen">Binds the one branch that a constant condition leaves.</param>
    public Value? BindIf(IfSyntax choice, Func<ExpressionSyntax, Value?> bindChosen)
    {
        var condition = ConditionOf(choice.Condition);
        if (condition is Constant constant)
        {
            return bindChosen(constant.Value.Sign != 0 ? choice.WhenTrue : choice.WhenFalse);
        }

        // The condition may be what ends a recursion, so after its error the branches could go on for ever.
        if (condition is null && context.Environment is CallEnvironment)
        {
            return null;
        }

        var whenTrue = expressions.OperandOf(choice.WhenTrue);
        var whenFalse = expressions.OperandOf(choice.WhenFalse);
        var unit = expressions.Arithmetic.CommonUnit("choose between", [whenTrue, whenFalse]);
        return unit is null || condition is null
            ? null
            : new Quantity(new Choice(condition, whenTrue.Expression, whenFalse.Expression), unit);
    }

    private Expression? NegationOf(ExpressionSyntax syntax) =>
        ConditionOf(syntax) is { } condition ? Folding.Fold(new Not(condition)) : null;
}
