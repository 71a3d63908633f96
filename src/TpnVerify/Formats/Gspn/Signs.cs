using TpnVerify.Nets.Expressions;

namespace TpnVerify.Formats.Gspn;

/// <summary>What the form of an expression over token counts shows about its value.</summary>
internal static class Signs
{
    public static bool IsNeverNegative(Expression expression) => Least(expression) >= 0;

    public static bool IsWhole(Expression expression) => expression switch
    {
        Constant constant => constant.Value.IsInteger,
        PlaceValue or Condition => true,
        Choice => expression.Operands.Skip(1).All(IsWhole),
        Arithmetic { Operator: ArithmeticOperator.Floor or ArithmeticOperator.Ceiling } => IsWhole(expression.Operands[^1]),
        Arithmetic { Operator: not ArithmeticOperator.Divide } => expression.Operands.All(IsWhole),
        _ => false,
    };

    /// <summary>A condition that holds where the expression is above 0; null if that is everywhere.</summary>
    public static Expression? Positive(Expression expression) =>
        IsNeverNegative(expression) ? NotZero(expression) : new Comparison(expression, Relation.Greater, new Constant(0));

    /// <summary>A condition that holds where the expression is not 0; null if that is everywhere. It tests no divisor.</summary>
    public static Expression? NotZero(Expression expression) => expression switch
    {
        Constant constant => constant.Value.Sign == 0 ? Constant.False : null,
        _ when Least(expression) > 0 => null,
        Arithmetic { Operator: ArithmeticOperator.Divide } => NotZero(expression.Operands[0]),
        Arithmetic { Operator: ArithmeticOperator.Multiply } => Both([.. expression.Operands.Select(NotZero)]),
        _ => new Comparison(expression, Relation.NotEqual, new Constant(0)),
    };

    /// <summary>The conjunction of conditions, where null is true.</summary>
    public static Expression? Both(params Expression?[] conditions) => conditions.OfType<Expression>().ToArray() switch
    {
        [] => null,
        [var only] => only,
        var all => new AllOf(all),
    };

    /// <summary>A lower bound on the sign.</summary>
    private static int Least(Expression expression) => expression switch
    {
        Constant constant => constant.Value.Sign,
        PlaceValue or Condition => 0,
        Choice => expression.Operands.Skip(1).Min(Least),
        Arithmetic arithmetic when expression.Operands.Select(Least).ToArray() is var signs => arithmetic.Operator switch
        {
            ArithmeticOperator.Max => signs.Max(),
            ArithmeticOperator.Add => signs.Min() < 0 ? -1 : signs.Max(),
            ArithmeticOperator.Divide => signs.Min() < 0 ? -1 : signs[0],
            ArithmeticOperator.Floor => Math.Min(signs.Min(), 0),
            ArithmeticOperator.Subtract => -1,
            _ => signs.Min(),
        },
        _ => -1,
    };
}
