namespace TpnVerify.Nets.Expressions;

/// <summary>The coarsest step in which an expression moves, read from its form: 0 if it is constant.</summary>
internal sealed class Resolution
{
    // Lets share their parts, so a walk without this could take exponential time.
    private readonly Dictionary<Expression, Rational> _known = [];

    private Resolution()
    {
    }

    public static Rational Of(Expression expression) => new Resolution().StepOf(expression);

    private Rational StepOf(Expression expression)
    {
        if (!_known.TryGetValue(expression, out var step))
        {
            _known[expression] = step = expression switch
            {
                Constant or Undefined or PlaceValue { Variable.Steps: 0 } => 0,
                PlaceValue { Variable: { } range } => range.Step,
                Arithmetic arithmetic => StepOfArithmetic(arithmetic),
                Choice { Operands: [_, Constant first, Constant second] } => Magnitude(first.Value - second.Value),
                Choice choice => Coarsest(choice.Operands.Skip(1)),
                _ => 1,
            };
        }

        return step;
    }

    private Rational StepOfArithmetic(Arithmetic arithmetic)
    {
        var operands = arithmetic.Operands;
        return arithmetic.Operator switch
        {
            ArithmeticOperator.Multiply => operands.Select(Scale).Aggregate((product, factor) => product * factor),
            ArithmeticOperator.Divide => operands.Select(Scale).Aggregate((quotient, divisor) => divisor.Sign == 0 ? 0 : quotient / divisor),
            ArithmeticOperator.Floor or ArithmeticOperator.Ceiling => Rational.Max(StepOf(operands[0]), Scale(operands[1])),
            _ => Coarsest(operands),
        };
    }

    private Rational Coarsest(IEnumerable<Expression> operands) => operands.Select(StepOf).Aggregate(Rational.Max);

    private Rational Scale(Expression factor) => factor is Constant constant ? Magnitude(constant.Value) : StepOf(factor);

    private static Rational Magnitude(Rational value) => Rational.Max(value, -value);
}
