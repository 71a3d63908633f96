using System.Numerics;

namespace TpnVerify.Testing.Oracles;

/// <summary>A number of about 150 digits: Digits × 2^Exponent. It uses no floating-point function, so it can measure them.</summary>
internal readonly struct BigFloat
{
    public const int Bits = 512;

    private static readonly BigFloat LogTwo = TwiceAtanh((BigFloat)1 / 3);

    private readonly BigInteger _digits;
    private readonly long _exponent;

    public BigFloat(BigInteger digits, long exponent)
    {
        int excess = (int)BigInteger.Abs(digits).GetBitLength() - Bits;
        (_digits, _exponent) = digits.IsZero ? (digits, 0) : (excess >= 0 ? digits >> excess : digits << -excess, exponent + excess);
    }

    public int Sign => _digits.Sign;

    public BigFloat Magnitude => Sign < 0 ? -this : this;

    /// <summary>The magnitude is below 2 to this power, and at least half that.</summary>
    public long Order => _exponent + Bits;

    public static implicit operator BigFloat(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new BigFloat(new BigInteger(Math.ScaleB(value, -exponent)), exponent);
    }

    public static BigFloat operator -(BigFloat a) => new(-a._digits, a._exponent);

    public static BigFloat operator +(BigFloat a, BigFloat b)
    {
        if (a.Sign == 0 || (b.Sign != 0 && a._exponent < b._exponent))
        {
            (a, b) = (b, a);
        }

        long gap = a._exponent - b._exponent;
        return b.Sign == 0 || gap > 2 * Bits ? a : new BigFloat((a._digits << (int)gap) + b._digits, b._exponent);
    }

    public static BigFloat operator -(BigFloat a, BigFloat b) => a + -b;

    public static BigFloat operator *(BigFloat a, BigFloat b) => new(a._digits * b._digits, a._exponent + b._exponent);

    public static BigFloat operator /(BigFloat a, BigFloat b) => new((a._digits << Bits) / b._digits, a._exponent - b._exponent - Bits);

    public static bool operator <(BigFloat a, BigFloat b) => (a - b).Sign < 0;

    public static bool operator >(BigFloat a, BigFloat b) => b < a;

    /// <summary>digits × 10^power.</summary>
    public static BigFloat Decimal(BigInteger digits, int power) => power >= 0
        ? new BigFloat(digits * BigInteger.Pow(10, power), 0)
        : new BigFloat(digits, 0) / new BigFloat(BigInteger.Pow(10, -power), 0);

    public static BigFloat Exp(BigFloat x)
    {
        long twos = (long)(x / LogTwo).ToDouble();
        return (1 + SeriesOfExpm1(x - (LogTwo * twos))).Shifted(twos);
    }

    public static BigFloat Expm1(BigFloat x) => x.Order < 0 ? SeriesOfExpm1(x) : Exp(x) - 1;

    public static BigFloat Log(BigFloat x)
    {
        long twos = (x * 0.75).Order;
        var near = x.Shifted(-twos);
        return TwiceAtanh((near - 1) / (near + 1)) + (LogTwo * twos);
    }

    public static BigFloat Log1p(BigFloat x) => x.Order < 0 ? TwiceAtanh(x / (2 + x)) : Log(1 + x);

    /// <summary>Adds terms until they fall below 2^−160 of the sum, which is far more than a measurement of 31 digits needs.</summary>
    /// <param name="ratio">Of the term of this number, from 1, to the one before.</param>
    public static BigFloat Series(BigFloat first, Func<long, BigFloat> ratio)
    {
        BigFloat sum = first, term = first;
        for (long number = 1; term.Sign != 0 && term.Order > sum.Order - 160; number++)
        {
            term *= ratio(number);
            sum += term;
        }

        return sum;
    }

    public BigFloat Shifted(long twos) => new(_digits, _exponent + twos);

    /// <summary>The whole part of this times 2^bits.</summary>
    public BigInteger ToFixedPoint(int bits) => _exponent + bits >= 0 ? _digits << (int)(_exponent + bits) : _digits >> (int)-(_exponent + bits);

    public double ToDouble() => Math.ScaleB((double)(_digits >> (Bits - 64)), (int)Math.Clamp(_exponent + Bits - 64, -5000, 5000));

    /// <summary>How far an approximation is from this, relative to this.</summary>
    public double ErrorOf(BigFloat approximation) => Sign == 0 ? approximation.Magnitude.ToDouble() : ((approximation - this) / this).Magnitude.ToDouble();

    private static BigFloat SeriesOfExpm1(BigFloat x) => Series(x, number => x / (number + 1));

    private static BigFloat TwiceAtanh(BigFloat x)
    {
        var square = x * x;
        return 2 * Series(x, number => square * ((2 * number) - 1) / ((2 * number) + 1));
    }
}
