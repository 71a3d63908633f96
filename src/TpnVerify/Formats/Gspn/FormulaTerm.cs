using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>A formula, with its constant parts worked out.</summary>
/// <param name="IsWhole">Its type is integer.</param>
/// <param name="Varies">It depends on more than constants.</param>
/// <param name="Size">Its nodes, counting a shared part each time that it is used.</param>
internal sealed record FormulaTerm(Expression Value, bool IsWhole, bool Varies = false, long Size = 1, int Depth = 1)
{
    public const int MaxSize = 100_000;

    private const string Simplify = "simplify the formula";

    public static FormulaTerm Whole(int value) => new(new Constant(value), IsWhole: true);

    public static FormulaTerm Apply(ArithmeticOperator @operator, params FormulaTerm[] operands)
    {
        Expression[] values = [.. operands.Select(operand => operand.Value)];

        // A division by zero is no error in a case that is never chosen.
        var value = @operator == ArithmeticOperator.Divide && values.Skip(1).Any(divisor => divisor is Constant { Value.Sign: 0 })
            ? new Arithmetic(@operator, values)
            : Folding.Apply(@operator, values)
                ?? throw new FormulaException(Problem.Limit, $"a number has more than {Folding.MaxDigits} digits", Simplify);
        return Over(value, operands) with { IsWhole = @operator != ArithmeticOperator.Divide && operands.All(operand => operand.IsWhole) };
    }

    /// <summary>A node whose operands are the values of <paramref name="parts"/>.</summary>
    public static FormulaTerm Over(Expression node, params FormulaTerm[] parts)
    {
        if (node is Constant)
        {
            return new FormulaTerm(node, IsWhole: true);
        }

        var term = new FormulaTerm(node, IsWhole: true, parts.Any(part => part.Varies), 1 + parts.Sum(part => part.Size), 1 + parts.Max(part => part.Depth));
        return term.Depth > NetLimits.MaxNesting ? throw TooDeep()
            : term.Size > MaxSize ? throw new FormulaException(
                Problem.Limit, $"it has more than {MaxSize} parts once its names are spelt out", Simplify)
            : term;
    }

    public static FormulaTerm Choose(FormulaTerm condition, FormulaTerm whenTrue, FormulaTerm whenFalse)
    {
        var chosen = condition.Value is Constant known
            ? known.Value.Sign != 0 ? whenTrue : whenFalse
            : Over(new Choice(condition.Value, whenTrue.Value, whenFalse.Value), condition, whenTrue, whenFalse);
        return chosen with { IsWhole = whenTrue.IsWhole && whenFalse.IsWhole };
    }

    public static FormulaTerm All(params FormulaTerm[] parts) => Over(Folding.Fold(new AllOf([.. parts.Select(part => part.Value)])), parts);

    public static FormulaTerm Any(params FormulaTerm[] parts) => Over(Folding.Fold(new AnyOf([.. parts.Select(part => part.Value)])), parts);

    public static FormulaException TooDeep() =>
        new(Problem.Limit, $"it is nested more than {NetLimits.MaxNesting} deep", Simplify);

    public FormulaTerm Compare(Relation relation, FormulaTerm other) => Over(Folding.Fold(new Comparison(Value, relation, other.Value)), this, other);

    public FormulaTerm Denied() => Over(Folding.Fold(new Not(Value)), this);

    public FormulaTerm Negated() => Apply(ArithmeticOperator.Subtract, Whole(0), this);

    /// <param name="direction">Floor or Ceiling.</param>
    public FormulaTerm Rounded(ArithmeticOperator direction) => Apply(direction, this, Whole(1)) with { IsWhole = true };

    /// <summary>Rounded towards zero.</summary>
    public FormulaTerm Truncated() => Signs.IsNeverNegative(Value)
        ? Rounded(ArithmeticOperator.Floor)
        : Choose(Compare(Relation.Less, Whole(0)), Rounded(ArithmeticOperator.Ceiling), Rounded(ArithmeticOperator.Floor));
}

/// <summary>A density, such as Uniform[1, 2]. A reader takes it apart; it never reaches a net.</summary>
internal sealed class Construct(string name, Expression[] arguments) : Expression
{
    public string Name => name;

    public override IReadOnlyList<Expression> Operands => arguments;

    public override Rational Evaluate(ReadOnlySpan<int> marking, FiringRule rule) => throw new InvalidOperationException($"{name} has no value.");
}

/// <summary>What is wrong with a formula. Whoever knows where the formula stands turns it into an input error.</summary>
internal sealed class FormulaException(Problem problem, string message, string hint) : Exception(message)
{
    public Problem Problem => problem;

    public string Hint => hint;
}
