using System.Globalization;

namespace TpnVerify.Text;

/// <summary>Reads the counts, sizes and durations that options take. A wrong one gives an <see cref="InputException"/> that names the flag.</summary>
public static class Amounts
{
    /// <summary>No run fits in fewer bytes, so a bare number below this has lost its unit.</summary>
    private const int FewestBareBytes = 1_000_000;

    private static readonly (string Suffix, double Factor)[] Plain = [("", 1)], Shares = [("", 1), ("%", 0.01), ("‰", 0.001)];

    private static readonly (string Suffix, double Factor)[] Bytes =
    [
        ("", 1), ("B", 1), ("K", 1L << 10), ("KB", 1L << 10), ("KiB", 1L << 10), ("M", 1L << 20), ("MB", 1L << 20), ("MiB", 1L << 20),
        ("G", 1L << 30), ("GB", 1L << 30), ("GiB", 1L << 30), ("T", 1L << 40), ("TB", 1L << 40), ("TiB", 1L << 40),
    ];

    private static readonly (string Suffix, double Factor)[] Seconds = [("", 1), ("ms", 0.001), ("s", 1), ("m", 60), ("min", 60), ("h", 3600)];

    /// <summary>A whole number from 1, such as "500" or "2e9".</summary>
    public static long Count(string flag, string text, long most) =>
        Scaled(text, Plain) is { } count && double.IsInteger(count) && count <= most && !NumberSpelling.IsGrouped(text.TrimEnd())
            ? (long)count
            : throw BadCount(flag, text, $"give a whole number from 1 to {most}");

    /// <summary>A whole number from 0.</summary>
    public static int CountFromZero(string flag, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw BadCount(flag, text, $"give a whole number from 0 to {int.MaxValue}");

    /// <summary>Any 64-bit number without a sign.</summary>
    public static ulong Seed(string flag, string text) => ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed)
        ? seed
        : throw BadCount(flag, text, $"give a whole number from 0 to {ulong.MaxValue}");

    /// <summary>A number between 0 and 1, such as "0.95" or "95%".</summary>
    public static double Share(string flag, string text)
    {
        const string Form = "give a number between 0 and 1, such as 0.95 or 95%";
        if (Scaled(text, Plain) is >= 1 and < 100)
        {
            throw Bad(flag, text, new Mistake("without '%' it must be below 1", $"write {text}% for a percentage, or {Form}"));
        }

        return Scaled(text, Shares) is < 1 and var share ? share : throw BadAmount(flag, text, Shares, Form);
    }

    /// <summary>A number of bytes, such as "4GB".</summary>
    public static long Size(string flag, string text)
    {
        if (Scaled(text, Plain) < FewestBareBytes)
        {
            throw Bad(flag, text, new Mistake($"it has no unit, so it would be {text} bytes", $"add a unit, as in {text}MB or {text}GB"));
        }

        return Scaled(text, Bytes) is >= 1 and <= 1e18 and var bytes
            ? (long)bytes
            : throw BadAmount(flag, text, Bytes, "give a size such as 500MB or 4GB");
    }

    /// <summary>A time, such as "60s" or "10min".</summary>
    public static TimeSpan Duration(string flag, string text) => Scaled(text, Seconds) is <= 1e9 and var seconds
        ? TimeSpan.FromSeconds(seconds)
        : throw BadAmount(flag, text, Seconds, "give a time such as 500ms, 60s, 10min or 2h, of at most 1,000,000,000 s");

    private static double? Scaled(string text, (string Suffix, double Factor)[] units)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent | NumberStyles.AllowTrailingWhite;
        foreach (var (suffix, factor) in units)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(text.AsSpan(0, text.Length - suffix.Length), Style, CultureInfo.InvariantCulture, out double number)
                && number > 0)
            {
                return number * factor;
            }
        }

        return null;
    }

    private static InputException BadCount(string flag, string text, string form)
    {
        var (number, suffix) = Split(text);
        var mistake = NumberSpelling.ExplainCount(number) ?? Typography.Find(text);
        bool hasSuffix = number.Length > 0 && suffix.Length > 0;
        return mistake is not null ? Bad(flag, text, mistake)
            : hasSuffix ? Bad(flag, text, new Mistake($"a count takes no suffix such as '{suffix}'", form))
            : Usage.Error($"{flag} cannot be '{text}'", form);
    }

    private static InputException BadAmount(string flag, string text, (string Suffix, double Factor)[] units, string form)
    {
        var (number, suffix) = Split(text);
        if ((NumberSpelling.Explain(number) ?? Typography.Find(text)) is { } mistake)
        {
            return Bad(flag, text, mistake);
        }

        bool isKnown = units.Any(unit => unit.Suffix.Equals(suffix, StringComparison.OrdinalIgnoreCase));
        string? cause = number.Length == 0 ? null
            : !isKnown ? $"'{suffix}' is not one of its units"
            : number.StartsWith('-') || number.All(digit => digit is '0' or '.') ? "it must be above zero"
            : number.Any(c => c is ':' or '/' or (>= 'A' and <= 'z' and not ('e' or 'E'))) ? "it takes one number with one unit"
            : null;
        return cause is null ? Usage.Error($"{flag} cannot be '{text}'", form) : Bad(flag, text, new Mistake(cause, form));
    }

    /// <summary>After the last digit.</summary>
    private static (string Number, string Suffix) Split(string text)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return (text[..end].Trim(), text[end..].Trim());
    }

    private static InputException Bad(string flag, string text, Mistake mistake) =>
        Usage.Error(mistake.Problem, $"{flag} cannot be '{text}': {mistake.Cause}", mistake.Hint);
}
