using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>Words that people write for a unit, and what to write instead.</summary>
internal static class UnitSpelling
{
    private static readonly Dictionary<string, string> Synonyms = Table(
        ("ms", "msec msecs millisecond milliseconds millis"),
        ("s", "sec secs second seconds sek"),
        ("min", "mins minute minutes mn"),
        ("h", "hr hrs hour hours std"),
        ("m", "metre metres meter meters"),
        ("km", "kms kilometre kilometres kilometer kilometers"),
        ("km/h", "kmh kmph kmhr"),
        ("m/s", "mps"),
        ("s^2", "s2 sec2 ss"),
        ("m^2", "m2"),
        ("kPa", "kilopascal kilopascals kpag"),
        ("bar", "bars barg"),
        ("psi", "psig"),
        ("t", "tonne tonnes"),
        ("kN", "kilonewton kilonewtons"),
        ("kW", "kilowatt kilowatts"),
        ("%", "percent pct"),
        ("‰", "permille permil promille"));

    private static readonly Dictionary<string, string> Conversions = Table(
        ("a microsecond is 0.001 ms", "us µs μs microsecond microseconds"),
        ("a day is 24 h", "d day days"),
        ("a week is 168 h", "week weeks"),
        ("a year of 365 days is 8760 h", "yr yrs year years"),
        ("a millimetre is 0.001 m", "mm"),
        ("a centimetre is 0.01 m", "cm"),
        ("a foot is 0.3048 m", "ft foot feet"),
        ("a yard is 0.9144 m", "yd yard yards"),
        ("a mile is 1.609344 km, and a speed may be in 'mph'", "mi mile miles"),
        ("a pascal is 0.001 kPa", "Pa"),
        ("a hectopascal or millibar is 0.1 kPa", "hPa mbar"),
        ("a megapascal is 1000 kPa", "MPa"),
        ("a kilogram is 0.001 t", "kg"),
        ("a metric ton is 1 t, a short ton 0.90718474 t and a long ton 1.0160469088 t", "ton tons"),
        ("a newton is 0.001 kN", "N"),
        ("a meganewton is 1000 kN", "MN"),
        ("a watt is 0.001 kW", "W"),
        ("a megawatt is 1000 kW", "MW"),
        ("a hertz is 1 per s", "Hz"),
        ("one FIT is 1e-9 per h", "FIT"));

    /// <summary>Why a word is not the unit that it seems to be; null for a unit, and for a word that resembles none.</summary>
    /// <param name="before">What has been read of the unit, such as "km/" or "per ".</param>
    public static Mistake? Explain(string word, string before = "")
    {
        if (Units.Find(word) is not null)
        {
            return null;
        }

        string cause = $"'{before}{word}' is not a unit";

        // A single letter after a number may as well be a name.
        string otherwise = word.Length == 1 && before.Length == 0 ? "; to multiply by a name, write '*'" : "";
        if (Conversions.TryGetValue(word, out string? conversion))
        {
            return new Mistake(cause, $"convert it: {conversion}{otherwise}", Problem.Unit);
        }

        string lower = word.ToLowerInvariant();
        if ((Units.FindInAnyCase(word)?.Symbol ?? Synonyms.GetValueOrDefault(lower)) is { } symbol)
        {
            return new Mistake(cause, $"write '{before}{symbol}'{otherwise}", Problem.Unit);
        }

        // "Mm" and "mW" are not "mm" and "MW", but the conversion says what it converts.
        string? similar = Conversions.Keys.FirstOrDefault(key => key.Length > 1 && key.Equals(word, StringComparison.OrdinalIgnoreCase));
        return similar is null ? null : new Mistake(cause, $"convert it: {Conversions[similar]}", Problem.Unit);
    }

    private static Dictionary<string, string> Table(params (string Meaning, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' '), (row, word) => (word, row.Meaning)).ToDictionary(StringComparer.Ordinal);
}
