using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Writing;

/// <summary>
/// Writes expressions as .htpn text with the same value in every marking. A bound expression holds bare SI numbers, so each
/// constant is given the unit that its position calls for.
/// </summary>
internal sealed class FormulaWriter(HtpnNames names, Net net)
{
    private readonly Dictionary<Expression, Unit> _units = [];

    /// <summary>How tightly a piece of text binds.</summary>
    private enum Level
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

    private (string Text, Level Level) Compose(Expression expression, Unit unit)
    {
        var operands = expression.Operands;
        if (expression is PlaceValue or Condition or Arithmetic { Operator: ArithmeticOperator.Multiply or ArithmeticOperator.Divide }
            && UnitOf(expression) is var own && own.Dimension != unit.Dimension)
        {
            return (Write(expression, own, Level.Product) + Ones(unit.Dimension / own.Dimension), Level.Product);
        }

        return expression switch
        {
            Constant constant => Literal(constant.Value, unit),
            PlaceValue value => (names.Places[value.Place], Level.Primary),
            IsEnabled enabled => ($"enabled({names.Transitions[enabled.Transition]})", Level.Primary),
            IsDeadlock => ("deadlock", Level.Primary),
            Not => ("not " + Write(operands[0], Unit.None, Level.Primary), Level.Not),
            AllOf or AnyOf when operands.Count == 0 => (expression is AllOf ? "true" : "false", Level.Primary),
            AllOf or AnyOf when operands.Count == 1 => Call("all", Unit.None),
            AllOf => Chain(" and ", Level.And, Unit.None),
            AnyOf => Chain(" or ", Level.Or, Unit.None),
            Comparison comparison => Chain($" {Symbol(comparison.Relation)} ", Level.Comparison, CommonUnit(operands)),
            Choice => ($"if {Of(operands[0])} then {Of(operands[1], unit)} else {Write(operands[2], unit, Level.If)}", Level.If),
            Arithmetic { Operator: ArithmeticOperator.Add } => Chain(" + ", Level.Sum, unit),
            Arithmetic { Operator: ArithmeticOperator.Subtract } => Chain(" - ", Level.Sum, unit),
            Arithmetic { Operator: ArithmeticOperator.Multiply } => Chain(" * ", Level.Product, null),
            Arithmetic { Operator: ArithmeticOperator.Divide } => Chain(" / ", Level.Product, null),
            Arithmetic { Operator: ArithmeticOperator.Min } => Call("min", unit),
            Arithmetic { Operator: ArithmeticOperator.Max } => Call("max", unit),
            Arithmetic { Operator: ArithmeticOperator.Floor } => Call("floor", unit),
            Arithmetic { Operator: ArithmeticOperator.Ceiling } => Call("ceil", unit),
            Undefined => Compose(DivisionByZero(), unit),
            _ => throw new InvalidOperationException($"No text is known for {expression.GetType().Name}."),
        };

        (string, Level) Chain(string separator, Level level, Unit? each) =>
            (string.Join(separator, operands.Select(operand => Write(operand, each ?? UnitOf(operand), level + 1))), level);

        (string, Level) Call(string function, Unit each) =>
            ($"{function}({string.Join(", ", operands.Select(operand => Write(operand, each, Level.If)))})", Level.Primary);
    }

    // The loader refuses a constant divisor of 0, so this one reads a place. Only a lookup by the marking is undefined, so there is one.
    private Arithmetic DivisionByZero()
    {
        var any = new PlaceValue(0, net.Places[0].Variable);
        return new Arithmetic(ArithmeticOperator.Divide, new Constant(1), new Arithmetic(ArithmeticOperator.Subtract, any, any));
    }

    private (string Text, Level Level) Literal(Rational value, Unit unit)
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
