namespace TpnVerify.Nets.Expressions;

/// <summary>
/// The one printer of expressions. A subclass is a notation: it gives the names, symbols and units, and may choose its own brackets.
/// </summary>
internal abstract class ExpressionPrinter
{
    /// <summary>How tightly a piece of text binds.</summary>
    protected enum Level
    {
        If,
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Primary,
    }

    protected abstract string PlaceName(int place);

    protected abstract string TransitionName(int transition);

    protected abstract string Spell(Relation relation);

    /// <summary>The symbol of an infix operator, or the name of a function.</summary>
    protected abstract string Spell(ArithmeticOperator operation);

    protected abstract (string Text, Level Level) Literal(Rational value, Unit unit);

    /// <summary>The text of an expression for which notations have no common form.</summary>
    protected abstract (string Text, Level Level) Other(Expression expression, Unit unit);

    /// <summary>The unit in which an operand is printed, when its parent is printed in <paramref name="unit"/>.</summary>
    protected abstract Unit UnitOfOperand(Expression parent, int index, Unit unit);

    /// <param name="bindsTooLoosely">Whether precedence calls for brackets.</param>
    protected virtual bool HasBrackets(Expression parent, Expression operand, bool bindsTooLoosely) => bindsTooLoosely;

    protected virtual (string Text, Level Level) Compose(Expression expression, Unit unit) => expression switch
    {
        Constant constant => Literal(constant.Value, unit),
        PlaceValue value => (PlaceName(value.Place), Level.Primary),
        IsEnabled enabled => ($"enabled({TransitionName(enabled.Transition)})", Level.Primary),
        IsDeadlock => ("deadlock", Level.Primary),
        Not => ("not " + Operand(expression, 0, unit, Level.Primary), Level.Not),
        AllOf { Operands.Count: 0 } => ("true", Level.Primary),
        AnyOf { Operands.Count: 0 } => ("false", Level.Primary),
        AllOf => Infix(expression, "and", unit, Level.And),
        AnyOf => Infix(expression, "or", unit, Level.Or),
        Comparison comparison => Infix(expression, Spell(comparison.Relation), unit, Level.Comparison),
        Choice => Conditional(expression, unit),
        Arithmetic { Operator: ArithmeticOperator.Add or ArithmeticOperator.Subtract } sum =>
            Infix(sum, Spell(sum.Operator), unit, Level.Sum),
        Arithmetic { Operator: ArithmeticOperator.Multiply or ArithmeticOperator.Divide } product =>
            Infix(product, Spell(product.Operator), unit, Level.Product),
        Arithmetic call => Call(call, Spell(call.Operator), unit),
        _ => Other(expression, unit),
    };

    protected (string Text, Level Level) Call(Expression call, string function, Unit unit) =>
        ($"{function}({Join(call, ", ", unit, Level.If)})", Level.Primary);

    private (string Text, Level Level) Infix(Expression parent, string symbol, Unit unit, Level level) =>
        (Join(parent, $" {symbol} ", unit, level + 1), level);

    private (string Text, Level Level) Conditional(Expression choice, Unit unit)
    {
        string condition = Operand(choice, 0, unit, Level.Or);
        string whenTrue = Operand(choice, 1, unit, Level.Or);
        string whenFalse = Operand(choice, 2, unit, Level.If);
        return ($"if {condition} then {whenTrue} else {whenFalse}", Level.If);
    }

    private string Join(Expression parent, string separator, Unit unit, Level least)
    {
        string[] texts = new string[parent.Operands.Count];
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = Operand(parent, index, unit, least);
        }

        return string.Join(separator, texts);
    }

    private string Operand(Expression parent, int index, Unit unit, Level least)
    {
        var operand = parent.Operands[index];
        var (text, level) = Compose(operand, UnitOfOperand(parent, index, unit));
        return HasBrackets(parent, operand, level < least) ? $"({text})" : text;
    }
}
