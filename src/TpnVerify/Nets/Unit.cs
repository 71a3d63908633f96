using System.Globalization;

namespace TpnVerify.Nets;

/// <summary>The exponents of a quantity's base units: metres, seconds and pascals.</summary>
internal readonly record struct Dimension(int Length, int Time, int Pressure)
{
    public static Dimension None => default;

    public static Dimension Duration => new(0, 1, 0);

    public static Dimension Distance => new(1, 0, 0);

    public static Dimension Stress => new(0, 0, 1);

    public static Dimension Speed => Distance / Duration;

    public static Dimension Force => Stress * Distance * Distance;

    public static Dimension Mass => Force * Duration / Speed;

    public static Dimension Power => Force * Speed;

    public static Dimension operator *(Dimension a, Dimension b) => new(a.Length + b.Length, a.Time + b.Time, a.Pressure + b.Pressure);

    public static Dimension operator /(Dimension a, Dimension b) => new(a.Length - b.Length, a.Time - b.Time, a.Pressure - b.Pressure);
}

/// <summary>How people read a value. Values themselves are always held in SI units.</summary>
/// <param name="Factor">The SI value of one such unit.</param>
internal sealed record Unit(string Symbol, Rational Factor, Dimension Dimension)
{
    public static Unit None { get; } = new("", 1, Dimension.None);

    public static Unit Second { get; } = new("s", 1, Dimension.Duration);

    /// <summary>An SI value in this unit, as in "72 km/h". One with no exact decimal also gets a rounded one.</summary>
    public string Format(Rational value)
    {
        var scaled = value / Factor;
        string suffix = Symbol.Length == 0 ? "" : " " + Symbol;
        return scaled.IsDecimal
            ? scaled + suffix
            : string.Create(CultureInfo.InvariantCulture, $"{scaled}{suffix} (about {scaled.ToDouble():G6})");
    }
}
