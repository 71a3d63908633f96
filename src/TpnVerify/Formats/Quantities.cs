using System.Globalization;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>Reads the numbers that all net formats have, and holds them to <see cref="NetLimits"/>.</summary>
internal static class Quantities
{
    public const string FewerTokens = "let one token stand for more";

    /// <param name="what">"marking" or "weight".</param>
    /// <param name="factor">What a suffix after the digits multiplies them by.</param>
    public static int Count(SourceText source, SourceLocation at, ReadOnlySpan<char> digits, string what, long factor = 1)
    {
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            var mistake = NumberSpelling.ExplainCount(digits.ToString());
            throw BadNumber(source, at, $"the {what} {Quote(digits)} is not a whole number of 0 or more", mistake,
                "write digits only, as in 3");
        }

        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long count) && count <= NetLimits.MaxTokens / factor
            ? (int)(count * factor)
            : throw source.Error(
                Problem.Limit, at, $"the {what} is too large: the limit is {NetLimits.MaxTokens}", FewerTokens);
    }

    public static Rational TimeBound(SourceText source, SourceLocation at, ReadOnlySpan<char> text)
    {
        bool isInteger = !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');
        Rational? bound = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long whole) ? whole
            : !isInteger && Rational.TryParse(text, out var exact) ? exact
            : (Rational?)null;
        if (!isInteger && bound is not { Sign: >= 0 })
        {
            var mistake = NumberSpelling.Explain(text.ToString());
            throw BadNumber(source, at, $"the time bound {Quote(text)} is not a number of 0 or more", mistake,
                "write a number such as 3 or 2.5");
        }

        return bound is { } value && value <= NetLimits.MaxTime
            ? value
            : throw source.Error(Problem.Limit, at, $"the time bound is too large: the limit is {NetLimits.MaxTime}",
                "use a larger unit of time");
    }

    public static Rational WholeTimeBound(SourceText source, SourceLocation at, ReadOnlySpan<char> text) =>
        text.ContainsAnyExceptInRange('0', '9')
            ? throw BadNumber(
                source, at, $"the time bound {Quote(text)} is not a whole number", NumberSpelling.ExplainCount(text.ToString()),
                "use a unit of time that makes every bound whole, in digits")
            : TimeBound(source, at, text);

    /// <summary>Text from a file in quotes, cut to fit in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 80;
        return (text.Length <= Longest ? $"'{text}'" : $"'{text[..Longest]}...'").Replace('\n', ' ');
    }

    private static InputException BadNumber(SourceText source, SourceLocation at, string message, Mistake? mistake, string hint) =>
        mistake is null
            ? source.Error(Problem.InvalidValue, at, message, hint)
            : source.Error(mistake.Problem, at, $"{message}: {mistake.Cause}", hint);
}
