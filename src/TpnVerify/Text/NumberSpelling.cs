using System.Text.RegularExpressions;

namespace TpnVerify.Text;

/// <summary>Numbers as other conventions write them: with a decimal comma, or with their thousands set apart.</summary>
internal static partial class NumberSpelling
{
    private const int Longest = 60;
    private const string Separators = ",.'’_ \u00A0\u2009\u202F";

    /// <summary>The mistake in a number, if it has a decimal comma or thousands separators. "1.000" is an ordinary decimal here.</summary>
    public static Mistake? Explain(string number)
    {
        if (number.Length > 2 * Longest)
        {
            return null;
        }

        var grouped = Grouped().Match(number);
        bool couldBeDecimal = grouped.Groups["group"].Captures.Count == 1 && !grouped.Groups["fraction"].Success;
        string separator = grouped.Groups["separator"].Value;
        if (!grouped.Success || (couldBeDecimal && separator == "."))
        {
            string example = number.Count(c => c is ',' or '.') == 1 ? number.Replace(',', '.') : "0.5";
            return DigitCommaDigit().IsMatch(number)
                ? new Mistake($"'{number}' has a decimal comma",
                    $"write decimals with a point, as in {example}", Problem.NumberSpelling)
                : null;
        }

        string whole = number.Replace(separator, "", StringComparison.Ordinal).Replace(',', '.');
        return couldBeDecimal && separator == ","
            ? new Mistake($"'{number}' has a comma as a thousands separator, or a decimal comma",
                $"write {whole}, or {number.Replace(',', '.')} for the decimal", Problem.NumberSpelling)
            : new Mistake($"'{number}' has a thousands separator", $"write {whole}", Problem.NumberSpelling);
    }

    /// <summary>The same where only a whole number will do, so that the point of "1.000" is suspect too.</summary>
    public static Mistake? ExplainCount(string number)
    {
        bool hasOneMark = number is [.., '.' or ',', _, _, _] && number.Count(c => !char.IsAsciiDigit(c)) == 1;
        if (!hasOneMark || !IsGrouped(number))
        {
            return Explain(number);
        }

        string mark = number[^4] == '.' ? "point" : "comma";
        return new Mistake($"the {mark} in '{number}' may be a thousands separator or a decimal {mark}",
            $"write a whole number in digits alone, as in {number[..^4]}{number[^3..]}", Problem.NumberSpelling);
    }

    public static bool IsGrouped(string number) => Grouped().IsMatch(number);

    /// <summary>The digits, with the separators between them, that reach over an offset. Null if they end a name, or start there.</summary>
    public static (int Start, string Text)? Around(string text, int offset)
    {
        int start = offset, end = offset;
        while (start > 0 && offset - start < Longest && Belongs(text, start - 1))
        {
            start--;
        }

        while (end < text.Length && end - offset < Longest && Belongs(text, end))
        {
            end++;
        }

        bool endsName = start > 0 && (char.IsLetter(text[start - 1]) || text[start - 1] == '_');
        return start == offset || end == offset || endsName ? null : (start, text[start..end]);
    }

    private static bool Belongs(string text, int at)
    {
        if (!Separators.Contains(text[at], StringComparison.Ordinal))
        {
            return char.IsAsciiDigit(text[at]);
        }

        var after = text.AsSpan(at + 1, Math.Min(4, text.Length - at - 1));
        int digits = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : after.Length;
        return at > 0 && char.IsAsciiDigit(text[at - 1]) && (text[at] is ',' or '.' ? digits > 0 : digits == 3);
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?=(?<separator>[,.'’_\s]))(?<group>\k<separator>[0-9]{3})+(?<fraction>(?!\k<separator>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex DigitCommaDigit();
}
