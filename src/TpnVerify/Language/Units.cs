using TpnVerify.Nets;

namespace TpnVerify.Language;

/// <summary>The units that may follow a number, and those that arithmetic derives from them.</summary>
internal static class Units
{
    public const string Listing = "ms, s, min, h, m, km, m/s, km/h, kph, mph, m/s^2, kPa, bar, psi, t, kN, kW, %, ‰ and 'per h'";

    // Exact by definition: NIST Special Publication 811, appendix B.
    private static readonly Rational Mile = Rational.Of(1_609_344, 1000), Inch = Rational.Of(254, 10_000);
    private static readonly Rational Pound = Rational.Of(45_359_237, 100_000_000), StandardGravity = Rational.Of(980_665, 100_000);

    private static readonly Dictionary<string, Unit> Simple = new Unit[]
    {
        new("ms", Rational.Of(1, 1000), Dimension.Duration),
        Unit.Second,
        new("min", 60, Dimension.Duration),
        new("h", 3600, Dimension.Duration),
        new("m", 1, Dimension.Distance),
        new("km", 1000, Dimension.Distance),
        new("kph", Rational.Of(1000, 3600), Dimension.Speed),
        new("mph", Mile / 3600, Dimension.Speed),
        new("kPa", 1000, Dimension.Stress),
        new("bar", 100_000, Dimension.Stress),
        new("psi", Pound * StandardGravity / (Inch * Inch), Dimension.Stress),
        new("t", 1000, Dimension.Mass),
        new("kN", 1000, Dimension.Force),
        new("kW", 1000, Dimension.Power),
        new("%", Rational.Of(1, 100), Dimension.None),
        new("‰", Rational.Of(1, 1000), Dimension.None),
    }.ToDictionary(unit => unit.Symbol, StringComparer.Ordinal);

    private static readonly Unit[] Mechanical = [Simple["t"], Simple["kN"], Simple["kW"], Simple["kPa"]];

    /// <summary>The symbols that <see cref="Find"/> knows.</summary>
    public static IEnumerable<string> Symbols => Simple.Keys;

    public static Unit PerHour { get; } = Quotient(Unit.None, Simple["h"]);

    /// <summary>A unit of one symbol, such as "km".</summary>
    public static Unit? Find(string symbol) => Simple.GetValueOrDefault(symbol);

    /// <summary>The unit whose symbol differs from a word in the case of its letters at most.</summary>
    public static Unit? FindInAnyCase(string word) =>
        Simple.Values.FirstOrDefault(unit => unit.Symbol.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a name hides this unit after '/'. In a model for release 1.0.0, "10 m/t" divides by t.</summary>
    public static bool YieldsToNames(string symbol) => symbol is "kph" or "mph" or "bar" or "psi" or "t" or "kN" or "kW";

    /// <summary>How to write a unit after a number, whatever names the model has. Null if it cannot be written there.</summary>
    public static string? Spell(Unit unit)
    {
        bool isRate = unit.Symbol.StartsWith("per ", StringComparison.Ordinal);
        string[] parts = (isRate ? unit.Symbol[4..] : unit.Symbol).Split('/');
        string[] symbols = [.. parts.Select(part => part.EndsWith("^2", StringComparison.Ordinal) ? part[..^2] : part)];
        if (parts.Length > (isRate ? 1 : 2) || !symbols.All(Simple.ContainsKey))
        {
            return null;
        }

        return parts.Length == 2 && YieldsToNames(symbols[1]) ? $"{parts[0]} per {parts[1]}" : unit.Symbol;
    }

    public static Unit Squared(Unit unit) => new(unit.Symbol + "^2", unit.Factor * unit.Factor, unit.Dimension * unit.Dimension);

    public static Unit Quotient(Unit above, Unit below) => new(
        above == Unit.None ? "per " + below.Symbol : $"{above.Symbol}/{below.Symbol}",
        above.Factor / below.Factor,
        above.Dimension / below.Dimension);

    /// <summary>How to show a product: in its author's unit where it only scales or inverts one quantity, else in SI units.</summary>
    public static Unit OfProduct(IEnumerable<Unit> factors, IEnumerable<Unit> divisors)
    {
        Unit[] above = [.. factors.Where(HasDimension)], below = [.. divisors.Where(HasDimension)];
        return (above, below) switch
        {
            ([var only], []) => only,
            ([], [var only]) when Find(only.Symbol) is not null => Quotient(Unit.None, only),
            _ when above.Concat(below).All(IsInPascals) => Si(Total(above) / Total(below)),
            _ => ByMass(Total(above) / Total(below)),
        };

        static Dimension Total(Unit[] units) => units.Aggregate(Dimension.None, (total, unit) => total * unit.Dimension);

        static bool IsInPascals(Unit unit) => unit.Dimension.Pressure == 0 || unit.Symbol.Contains("Pa", StringComparison.Ordinal);
    }

    public static bool HasDimension(Unit unit) => unit.Dimension != Dimension.None;

    /// <summary>A unit as an error message names it.</summary>
    public static string Describe(Unit unit) => unit == Unit.None ? "a plain number" : $"a value in '{unit.Symbol}'";

    public static Unit Si(Dimension dimension) =>
        FromBases(dimension, [("Pa", dimension.Pressure), ("m", dimension.Length), ("s", dimension.Time)]);

    /// <summary>As t, kN, kW or kPa if it is one of those, else in kilograms, metres and seconds.</summary>
    private static Unit ByMass(Dimension dimension)
    {
        int mass = dimension.Pressure;
        return Array.Find(Mechanical, unit => unit.Dimension == dimension)
            ?? FromBases(dimension, [("kg", mass), ("m", dimension.Length - mass), ("s", dimension.Time - (2 * mass))]);
    }

    private static Unit FromBases(Dimension dimension, (string Symbol, int Power)[] bases)
    {
        string[] above = Powers(1), below = Powers(-1);
        string symbol = above.Length > 0 ? string.Join('/', [string.Join('*', above), .. below])
            : below.Length > 0 ? "per " + string.Join('/', below)
            : "";
        return new Unit(symbol, 1, dimension);

        string[] Powers(int sign) =>
            [.. bases.Where(b => b.Power * sign > 0).Select(b => b.Power == sign ? b.Symbol : $"{b.Symbol}^{b.Power * sign}")];
    }
}
