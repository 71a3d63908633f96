using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>Reads counts, which PIPE 4 and Storm write as pairs of token class and count: "Default,1".</summary>
internal sealed class PipeTokens
{
    private string? _classInUse;

    /// <summary>Null for an empty value. A net that has tokens of two classes is coloured.</summary>
    public int? Count(Element? value, string what)
    {
        if (value?.ReadText() is not { Length: > 0 } text)
        {
            return null;
        }

        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);

        // "1,000" is a badly written number, and no class called 1.
        if (parts.Length % 2 == 1 || !parts[0].Any(char.IsLetter))
        {
            // Exporters that count in floating point write "2.0".
            var digits = text.EndsWith(".0", StringComparison.Ordinal) && text.Length > 2 ? text.AsSpan(..^2) : text;
            return Quantities.Count(value.Source, value.Location, digits, what);
        }

        int? found = null;
        foreach (string[] pair in parts.Chunk(2))
        {
            int count = Quantities.Count(value.Source, value.Location, pair[1], what);
            if (count == 0)
            {
                continue;
            }

            if ((_classInUse ??= pair[0]) != pair[0])
            {
                throw Colours.Refusal(value, $"it uses the token classes {Quantities.Quote(_classInUse)} and {Quantities.Quote(pair[0])}");
            }

            found = found is null
                ? count
                : throw value.Error(Problem.Duplicate, $"the {what} lists {Quantities.Quote(pair[0])} twice", "list it once");
        }

        return found ?? 0;
    }
}
