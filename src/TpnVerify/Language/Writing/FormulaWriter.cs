using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Writing;

/// <summary>
/// Writes expressions as .htpn text with the same value in every marking. A bound expression holds bare SI numbers, so each
/// constant is given the unit that its position calls for.
/// </summary>
internal sealed class FormulaWriter(HtpnNames names, Net net) : ExpressionPrinter
{
    private readonly Dictionary<Expression, Unit> _units = [];

    public static string Symbol(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => "!=",
        Relation.Less => "<",
        Relation.LessOrEqual => "<=",
        Relation.Greater => ">",
        _ => ">=",
    };

    public string Of(Expression expression, Unit? unit = null) => Write(expression, unit ?? Unit.None, Level.Or);

    /// <summary>Text that can stand before '*'.</summary>
    public string Factor(Expression expression, Unit? unit = null) => Write(expression, unit ?? Unit.None, Level.Primary);

    public string Number(Rational value, Unit unit) => Write(new Constant(value), unit, Level.Sum);

    /// <summary>Factors whose SI value is 1, which change only a dimension.</summary>
    private static string Ones(Dimension dimension) => string.Concat(
        new (string One, int Power)[] { ("(1 m)", dimension.Length), ("(1 s)", dimension.Time), ("(0.001 kPa)", dimension.Pressure) }
            .SelectMany(part => Enumerable.Repeat((part.Power > 0 ? " * " : " / ") + part.One, Math.Abs(part.Power))));

    private string Write(Expression expression, Unit unit, Level least)
    {
        var (text, level) = Compose(expression, unit);
        return level < least ? $"({text})" : text;
    }

    protected override (string Text, Level Level) Compose(Expression expression, Unit unit)
    {
        bool hasOwnUnit = expression is PlaceValue or Condition || IsProduct(expression);
        var own = hasOwnUnit ? UnitOf(expression) : unit;
        if (own.Dimension != unit.Dimension)
        {
            return (Write(expression, own, Level.Product) + Ones(unit.Dimension / own.Dimension), Level.Product);
        }

        // A lone operand of a connective must still come out as 1 or 0.
        bool isLone = expression is AllOf or AnyOf && expression.Operands.Count == 1;
        return isLone ? Call(expression, "all", unit) : base.Compose(expression, unit);
    }

    protected override string PlaceName(int place) => names.Places[place];

    protected override string TransitionName(int transition) => names.Transitions[transition];

    protected override string Spell(Relation relation) => Symbol(relation);

    protected override string Spell(ArithmeticOperator operation) => operation switch
    {
        ArithmeticOperator.Add => "+",
        ArithmeticOperator.Subtract => "-",
        ArithmeticOperator.Multiply => "*",
        ArithmeticOperator.Divide => "/",
        ArithmeticOperator.Min => "min",
        ArithmeticOperator.Max => "max",
        ArithmeticOperator.Floor => "floor",
        _ => "ceil",
    };

    protected override Unit UnitOfOperand(Expression parent, int index, Unit unit) => parent switch
    {
        Comparison => CommonUnit(parent.Operands),
        Arithmetic => IsProduct(parent) ? UnitOf(parent.Operands[index]) : unit,
        Choice when index > 0 => unit,
        _ => Unit.None,
    };

    protected override (string Text, Level Level) Other(Expression expression, Unit unit) => expression is Undefined
        ? Compose(DivisionByZero(), unit)
        : throw new InvalidOperationException($"No text is known for {expression.GetType().Name}.");

    private static bool IsProduct(Expression expression) =>
        expression is Arithmetic { Operator: ArithmeticOperator.Multiply or ArithmeticOperator.Divide };

    // The loader refuses a constant divisor of 0, so this one reads a place. Only a lookup by the marking is undefined, so there is one.
    private Arithmetic DivisionByZero()
    {
        var any = new PlaceValue(0, net.Places[0].Variable);
        return new Arithmetic(ArithmeticOperator.Divide, new Constant(1), new Arithmetic(ArithmeticOperator.Subtract, any, any));
    }

    protected override (string Text, Level Level) Literal(Rational value, Unit unit)
    {
        string? symbol = Units.Spell(unit);
        bool hasSymbol = symbol is not null;
        var shown = hasSymbol ? value / unit.Factor : value;
        var size = shown.Sign < 0 ? -shown : shown;
        string suffix = hasSymbol ? " " + symbol : "";
        string text = size.IsDecimal ? Digits(size, suffix) : $"{Digits(Rational.Of(size.Numerator, 1), suffix)} / {Digits(Rational.Of(size.Denominator, 1), "")}";
        string ones = hasSymbol ? "" : Ones(unit.Dimension);
        return ((shown.Sign < 0 ? "-" : "") + text + ones, size.IsDecimal && ones.Length == 0 && shown.Sign >= 0 ? Level.Primary : Level.Product);
    }

    // A place may be called "1", and then the number must look different.
    private string Digits(Rational size, string suffix)
    {
        string text = size + suffix;
        while (names.IsName(text))
        {
            text = "0" + text;
        }

        return text;
    }

    private Unit CommonUnit(IEnumerable<Expression> operands) => operands.Select(UnitOf).FirstOrDefault(Units.HasDimension) ?? Unit.None;

    /// <summary>The unit that its variables give an expression.</summary>
    public Unit UnitOf(Expression expression) => _units.TryGetValue(expression, out var known) ? known : _units[expression] = expression switch
    {
        PlaceValue value => value.Variable?.Unit ?? Unit.None,
        Arithmetic { Operator: ArithmeticOperator.Multiply } => Units.OfProduct(expression.Operands.Select(UnitOf), []),
        Arithmetic { Operator: ArithmeticOperator.Divide } => Units.OfProduct([UnitOf(expression.Operands[0])], expression.Operands.Skip(1).Select(UnitOf)),
        Arithmetic => CommonUnit(expression.Operands),
        Choice => CommonUnit(expression.Operands.Skip(1)),
        _ => Unit.None,
    };
}
