using System.Text.RegularExpressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Turns a time value of SPT or MARTE, or a plain one such as "5 s", into a timing clause.</summary>
internal static partial class UmlDurations
{
    private const int MaxTupleDepth = 4;

    private const string Forms =
        "write (8, 's'), ('exponential', 32, 's'), ('uniform', 1, 2, 's'), ('normal', 5, 1, 's') or ('percentile', 80, (5, 's'), 'exponential')";

    public static string Timing(Phrase phrase, UmlScope scope)
    {
        string text = After().Replace(phrase.Text, "");
        if (MarteValue().Match(text) is { Success: true } marte)
        {
            text = $"({marte.Groups["value"].Value}, {marte.Groups["unit"].Value})";
        }

        return Items(text, MaxTupleDepth).ToArray() switch
        {
            [var plain] => $"after {UmlExpressions.Quantity(plain, phrase, scope)}",
            ["exponential", var mean, var unit] => $"after exp(mean = {Time(mean, unit)})",
            ["uniform", var least, var most, var unit] => $"in [{Time(least, unit)}, {Time(most, unit)}]",
            ["normal", var mean, var deviation, var unit] => $"after normal(mean = {Time(mean, unit)}, deviation = {Time(deviation, unit)})",
            ["percentile", var percent, var time, var unit, "exponential"] => $"after percentile({Percent(percent)}, {Time(time, unit)})",
            [not ("exponential" or "uniform" or "normal" or "percentile") and var amount, var unit] => $"after {Time(amount, unit)}",
            _ => throw phrase.Error(Problem.Unsupported, "is no duration that can be translated", Forms),
        };

        string Time(string amount, string unit) => UmlExpressions.WithUnit(UmlExpressions.Quantity(amount, phrase, scope), unit)
            ?? throw phrase.Error(Problem.Unit, $"has {Quantities.Quote(unit)} where a unit of time belongs",
                "use ns, us, ms, s, min, hr, days or wks");

        string Percent(string amount) => UmlExpressions.Quantity(amount, phrase, scope) is var share && share.All(char.IsAsciiDigit)
            ? $"{share} %"
            : $"({share}) / 100";
    }

    /// <summary>The items of a tuple without their quotes, with inner tuples spread out. Any other text is one item.</summary>
    private static IEnumerable<string> Items(string text, int levels)
    {
        text = text.Trim();
        if (levels == 0 || text is not ['(', .. var inside, ')'])
        {
            return [text.Trim('\'', '"', '‘', '’', '“', '”')];
        }

        List<string> items = [];
        int start = 0, depth = 0;
        for (int at = 0; at < inside.Length; at++)
        {
            depth += inside[at] == '(' ? 1 : inside[at] == ')' ? -1 : 0;
            if (depth < 0)
            {
                return [text];
            }

            if (depth == 0 && inside[at] == ',')
            {
                items.Add(inside[start..at]);
                start = at + 1;
            }
        }

        return items.Append(inside[start..]).SelectMany(item => Items(item, levels - 1));
    }

    [GeneratedRegex(@"^after\b\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex After();

    [GeneratedRegex(@"^[({]\s*(?:value\s*=(?<value>[^,=]+),\s*unit\s*=\s*(?<unit>\w+)\s*|unit\s*=\s*(?<unit>\w+)\s*,\s*value\s*=(?<value>[^,=]+))[)}]$")]
    private static partial Regex MarteValue();
}
