using System.Globalization;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>The functions that formulas may call. One with no exact value takes constants only, and gives a double, as in its tool.</summary>
internal static class Functions
{
    public const string Hint = "use + - * / and Min, Max, Abs, Mod, Pow, Floor, Ceil, Round or If";

    private const int MaxExponent = 64;

    /// <summary>13! overflows GreatSPN's integers, and so does 34 choose 17.</summary>
    private const int MaxFactorial = 12, MaxBinomial = 33;

    /// <param name="function">In upper case.</param>
    /// <returns>Null if there is no such function.</returns>
    public static FormulaTerm? Common(string function, List<FormulaTerm> arguments) => (function, arguments) switch
    {
        ("MIN", [var a, var b]) => FormulaTerm.Apply(ArithmeticOperator.Min, a, b),
        ("MAX", [var a, var b]) => FormulaTerm.Apply(ArithmeticOperator.Max, a, b),
        ("ABS", [var a]) => FormulaTerm.Apply(ArithmeticOperator.Max, a, a.Negated()),
        ("POW", [var a, var b]) => Power(a, b),
        ("MOD", [var a, var b]) => Remainder(a, b),
        ("FLOOR", [var a]) => a.Rounded(ArithmeticOperator.Floor),
        ("CEIL", [var a]) => a.Rounded(ArithmeticOperator.Ceiling),
        ("ROUND", [var a]) =>
            FormulaTerm.Apply(ArithmeticOperator.Add, a, new FormulaTerm(new Constant(Rational.Of(1, 2)), IsWhole: false)).Rounded(ArithmeticOperator.Floor),
        ("IF", [var condition, var a, var b]) => FormulaTerm.Choose(condition, a, b),
        _ => null,
    };

    /// <summary>The functions that only GreatSPN has; null if this is none of them.</summary>
    public static FormulaTerm? Scientific(string name, List<FormulaTerm> arguments, Quotients quotients)
    {
        return (name.ToUpperInvariant(), arguments) switch
        {
            ("FRACT", [var a, var b]) => quotients.Of(a, b),
            ("POW", [{ IsWhole: true } a, { IsWhole: true, Value: Constant { Value.Sign: < 0 } } b]) =>
                quotients.Of(FormulaTerm.Whole(1), Power(a, b.Negated())),
            ("FACTORIAL", [var n]) => Factorial(Count(n, 0, MaxFactorial)),
            ("BINOMIAL", [var n, var k]) => Binomial(Count(n, 2, MaxBinomial), k),
            ("SQRT", [var a]) => Inexact(Math.Sqrt(Real(a))),
            ("EXP", [var a]) => Inexact(Math.Exp(Real(a))),
            ("LOG", [var a]) => Inexact(Math.Log(Real(a))),
            ("LOG", [var a, var b]) => Inexact(Math.Log(Real(a)) / Math.Log(Real(b))),
            ("SIN", [var a]) => Inexact(Math.Sin(Real(a))),
            ("COS", [var a]) => Inexact(Math.Cos(Real(a))),
            ("TAN", [var a]) => Inexact(Math.Tan(Real(a))),
            ("ASIN", [var a]) => Inexact(Math.Asin(Real(a))),
            ("ACOS", [var a]) => Inexact(Math.Acos(Real(a))),
            ("ATAN", [var a]) => Inexact(Math.Atan(Real(a))),
            _ => null,
        };

        Rational Known(FormulaTerm argument) => argument.Value is Constant constant
            ? constant.Value
            : throw new FormulaException(Problem.Unsupported,
                $"the function {Quantities.Quote(name)} is supported for constants only", "list its values with If[…]");

        double Real(FormulaTerm argument) => Known(argument).ToDouble();

        int Count(FormulaTerm argument, int least, int most) => Known(argument).TryGetInteger(out long count) && count >= least && count <= most
            ? (int)count
            : throw new FormulaException(
                Problem.InvalidValue,
                $"the function {Quantities.Quote(name)} takes a whole number from {least} to {most} here", "write its value");

        // The editor gives 0, not 1, for the choice of none or of all.
        FormulaTerm Binomial(int n, FormulaTerm k)
        {
            int chosen = Count(k, 1, n - 1);
            return Exact(Enumerable.Range(1, chosen).Aggregate(Rational.One, (ways, i) => ways * (n - chosen + i) / i));
        }
    }

    public static FormulaTerm Power(FormulaTerm root, FormulaTerm exponent)
    {
        if (exponent.Value is Constant known && known.Value.TryGetInteger(out long times) && Math.Abs(times) <= MaxExponent)
        {
            var product = FormulaTerm.Apply(ArithmeticOperator.Multiply, [FormulaTerm.Whole(1), .. Enumerable.Repeat(root, (int)Math.Abs(times))]);
            var power = times < 0 ? FormulaTerm.Apply(ArithmeticOperator.Divide, FormulaTerm.Whole(1), product) : product;
            return power with { IsWhole = power.IsWhole && root.IsWhole && exponent.IsWhole };
        }

        return (root.Value, exponent.Value) is (Constant a, Constant b)
            ? Inexact(Math.Pow(a.Value.ToDouble(), b.Value.ToDouble()))
            : throw new FormulaException(
                Problem.NotConstant,
                $"an exponent must be a constant, and over token counts a whole number of size {MaxExponent} at most",
                "list the power's values case by case");
    }

    private static FormulaTerm Remainder(FormulaTerm dividend, FormulaTerm divisor)
    {
        var times = FormulaTerm.Apply(ArithmeticOperator.Divide, dividend, divisor).Truncated();
        return FormulaTerm.Apply(ArithmeticOperator.Subtract, dividend, FormulaTerm.Apply(ArithmeticOperator.Multiply, times, divisor));
    }

    private static FormulaTerm Factorial(int n) => Exact(Enumerable.Range(1, n).Aggregate(Rational.One, (product, i) => product * i));

    private static FormulaTerm Exact(Rational whole) => new(new Constant(whole), IsWhole: true);

    private static FormulaTerm Inexact(double value) => Rational.TryParse(value.ToString("R", CultureInfo.InvariantCulture), out var number)
        ? new FormulaTerm(new Constant(number), IsWhole: false)
        : throw new FormulaException(
            Problem.InvalidValue, "a function or a power in it has no finite value", "correct it, or the parameters in it");
}
