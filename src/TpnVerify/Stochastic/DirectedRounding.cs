using System.Globalization;
using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic;

/// <summary>Rounds outwards, so that an interval still holds its value after arithmetic and in print. What is exact stays exact.</summary>
internal static class DirectedRounding
{
    /// <summary>Below this, the error of a product or quotient may itself underflow.</summary>
    private const double Tiny = 1e-290;

    /// <summary>The doubles on either side of a number, or the number twice if it is a double.</summary>
    public static (double Low, double High) Enclose(Rational number)
    {
        double nearest = number.ToDouble();
        int excess = double.IsFinite(nearest) ? number.CompareTo(Exact(nearest)) : -Math.Sign(nearest);
        return Around(nearest, excess);
    }

    /// <summary>The doubles on either side of the exact result. Both are NaN if it has none.</summary>
    public static (double Low, double High) Enclose(double left, ArithmeticOperator operation, double right)
    {
        double nearest = Nearest(left, operation, right);
        if (!double.IsFinite(left) || !double.IsFinite(right) || double.IsNaN(nearest) || left == 0 || right == 0)
        {
            return (nearest, nearest);
        }

        if (double.IsInfinity(nearest))
        {
            return Around(nearest, -nearest);
        }

        if (operation is ArithmeticOperator.Add or ArithmeticOperator.Subtract)
        {
            // Knuth's error-free sum.
            double added = operation == ArithmeticOperator.Add ? right : -right;
            double ofAdded = nearest - left;
            return Around(nearest, (left - (nearest - ofAdded)) + (added - ofAdded));
        }

        if (Math.Min(Math.Abs(nearest), Math.Abs(left)) < Tiny)
        {
            return (Math.BitDecrement(nearest), Math.BitIncrement(nearest));
        }

        return Around(nearest, operation == ArithmeticOperator.Multiply
            ? Math.FusedMultiplyAdd(left, right, -nearest)
            : Math.FusedMultiplyAdd(-nearest, right, left) * Math.Sign(right));
    }

    public static double Nearest(double left, ArithmeticOperator operation, double right) => operation switch
    {
        ArithmeticOperator.Add => left + right,
        ArithmeticOperator.Subtract => left - right,
        ArithmeticOperator.Multiply => left * right,
        _ => right == 0 ? double.NaN : left / right,
    };

    /// <summary>An interval's ends with so many significant digits. Ends that agree to those digits are the same text.</summary>
    public static (string Low, string High) Format(double low, double high, int digits)
    {
        string nearest = Text(low, digits);
        return nearest == Text(high, digits) ? (nearest, nearest) : (Outwards(low, -1, digits), Outwards(high, 1, digits));
    }

    private static string Outwards(double value, int direction, int digits)
    {
        string nearest = Text(value, digits);
        double shown = double.IsFinite(value) ? double.Parse(nearest, CultureInfo.InvariantCulture) : value;
        if (shown == value || Math.Sign(shown - value) == direction)
        {
            return nearest;
        }

        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return Text(shown + (direction * lastDigit), digits);
    }

    // Adding zero turns −0 into 0.
    private static string Text(double value, int digits) => (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);

    /// <param name="excess">It has the sign of the exact result less the nearest.</param>
    private static (double Low, double High) Around(double nearest, double excess) =>
        (excess < 0 ? Math.BitDecrement(nearest) : nearest, excess > 0 ? Math.BitIncrement(nearest) : nearest);

    private static Rational Exact(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        var digits = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? Rational.Of(digits << exponent, 1) : Rational.Of(digits, BigInteger.One << -exponent);
    }
}
