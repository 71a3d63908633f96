using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TpnVerify.Nets;

/// <summary>An exact fraction in lowest terms. It lives in two longs while it fits, and never overflows.</summary>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private readonly long _numerator; // Never long.MinValue, so that negation is safe.
    private readonly long _denominatorLessOne; // So that default(Rational) is 0/1.
    private readonly Wide? _wide;

    private Rational(long numerator, long denominator, Wide? wide) =>
        (_numerator, _denominatorLessOne, _wide) = (numerator, denominator - 1, wide);

    /// <summary>The default value.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => new(1, 1, null);

    /// <summary>It carries the sign.</summary>
    public BigInteger Numerator => _wide?.Numerator ?? _numerator;

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => _wide?.Denominator ?? SmallDenominator;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => _wide?.Denominator.IsOne ?? _denominatorLessOne == 0;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => _wide?.Numerator.Sign ?? Math.Sign(_numerator);

    private long SmallDenominator => _denominatorLessOne + 1;

    /// <summary>Both parts are below 2^31, so sums of cross products fit in a long.</summary>
    private bool IsNarrow => _wide is null && (ulong)(_numerator + int.MaxValue) < uint.MaxValue && _denominatorLessOne < int.MaxValue;

    /// <summary>A whole number.</summary>
    public static implicit operator Rational(long value) => value == long.MinValue ? Of(value, BigInteger.One) : new(value, 1, null);

    /// <summary>The fraction, reduced to lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (numerator, denominator) = (numerator / divisor, denominator / divisor);
        return BigInteger.Abs(numerator) <= long.MaxValue && denominator <= long.MaxValue
            ? new Rational((long)numerator, (long)denominator, null)
            : new Rational(0, 1, new Wide(numerator, denominator));
    }

    /// <summary>The negation.</summary>
    public static Rational operator -(Rational a) =>
        a._wide is null ? new Rational(-a._numerator, a.SmallDenominator, null) : Of(-a.Numerator, a.Denominator);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational a, Rational b) => a.IsNarrow && b.IsNarrow
        ? Reduced((a._numerator * b.SmallDenominator) + (b._numerator * a.SmallDenominator), a.SmallDenominator * b.SmallDenominator)
        : WideSum(a, b);

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational a, Rational b) => a + -b;

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational a, Rational b) => a.IsNarrow && b.IsNarrow
        ? Reduced(a._numerator * b._numerator, a.SmallDenominator * b.SmallDenominator)
        : WideProduct(a, b);

    /// <summary>The exact quotient. Dividing by zero throws <see cref="DivideByZeroException"/>.</summary>
    public static Rational operator /(Rational a, Rational b) => a * b.Reciprocal();

    /// <summary>Whether they are equal.</summary>
    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    /// <summary>Whether the first is less.</summary>
    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    /// <summary>Whether the first is less or equal.</summary>
    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    /// <summary>Whether the first is greater.</summary>
    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    /// <summary>Whether the first is greater or equal.</summary>
    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    internal static Rational Min(Rational a, Rational b) => a <= b ? a : b;

    internal static Rational Max(Rational a, Rational b) => a >= b ? a : b;

    internal Rational Floor()
    {
        if (_wide is null)
        {
            (long quotient, long remainder) = Math.DivRem(_numerator, SmallDenominator);
            return remainder < 0 ? quotient - 1 : quotient;
        }

        var (whole, rest) = BigInteger.DivRem(Numerator, Denominator);
        return Of(rest.Sign < 0 ? whole - 1 : whole, BigInteger.One);
    }

    internal Rational Ceiling() => -(-this).Floor();

    internal bool TryGetInteger(out long value)
    {
        value = _numerator;
        return _wide is null && _denominatorLessOne == 0;
    }

    /// <summary>The nearest double, for display and statistics only.</summary>
    public double ToDouble()
    {
        const long Exact = 1L << 53;
        if (_wide is null && Math.Abs(_numerator) < Exact && SmallDenominator < Exact)
        {
            return (double)_numerator / SmallDenominator;
        }

        int shift = 30 - (int)(BigInteger.Log10(BigInteger.Abs(Numerator)) - BigInteger.Log10(Denominator));
        var scale = BigInteger.Pow(10, Math.Abs(shift));
        var digits = shift >= 0 ? Numerator * scale / Denominator : Numerator / (Denominator * scale);
        return double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digits}e{-shift}"), CultureInfo.InvariantCulture);
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) => IsNarrow && other.IsNarrow
        ? (_numerator * other.SmallDenominator).CompareTo(other._numerator * SmallDenominator)
        : WideOrder(this, other);

    /// <inheritdoc/>
    public bool Equals(Rational other) =>
        _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne && _wide == other._wide;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_numerator, _denominatorLessOne, _wide);

    private Rational Reciprocal() => _wide is null && _numerator != 0
        ? new Rational(SmallDenominator * Math.Sign(_numerator), Math.Abs(_numerator), null)
        : Of(Denominator, Numerator);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rational Reduced(long numerator, long denominator)
    {
        if (denominator == 1)
        {
            return new Rational(numerator, 1, null);
        }

        long divisor = GreatestCommonDivisor(Math.Abs(numerator), denominator);
        return new Rational(numerator / divisor, denominator / divisor, null);
    }

    private static long GreatestCommonDivisor(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return a;
    }

    // The wide cases stay out of line, so that the narrow ones need no stack space for big integers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational WideSum(Rational a, Rational b) =>
        Of((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational WideProduct(Rational a, Rational b) => Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WideOrder(Rational a, Rational b) => (a.Numerator * b.Denominator).CompareTo(b.Numerator * a.Denominator);

    private sealed record Wide(BigInteger Numerator, BigInteger Denominator);
}
