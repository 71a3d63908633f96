using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Json;

/// <summary>A JSON file whose errors have a line and a column.</summary>
internal sealed class JsonSource(SourceText source)
{
    private const int LongestWord = 40;

    private readonly byte[] _utf8 = Encoding.UTF8.GetBytes(source.Text);

    /// <summary>For files that people edit. <see cref="Members"/> refuses a key that comes twice.</summary>
    public static JsonDocumentOptions Lenient => new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public JsonDocument Parse(JsonDocumentOptions options, string hint)
    {
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            throw source.Error(Problem.FileEmpty, SourceLocation.StartOf(source.Name), "the file is empty", hint);
        }

        try
        {
            return JsonDocument.Parse(_utf8, options);
        }
        catch (Exception invalid) when (invalid is JsonException or InvalidOperationException)
        {
            var position = invalid as JsonException;
            int lineStart = 0;
            for (long line = 0; line < position?.LineNumber; line++)
            {
                lineStart = Array.IndexOf(_utf8, (byte)'\n', lineStart) + 1;
            }

            var at = LocationOf(lineStart + (int)(position?.BytePositionInLine ?? 0));
            if (FindMistake(source.OffsetOf(at.Line, at.Column)) is { } mistake)
            {
                throw source.Error(mistake.Problem, at, $"invalid JSON: {mistake.Cause}", mistake.Hint);
            }

            string cause = invalid.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
            throw source.Error(Problem.Syntax, at, $"invalid JSON: {cause}", hint);
        }
    }

    /// <summary>Refuses a file that a later version wrote. It comes first, since such a file may have keys that are unknown here.</summary>
    public void RequireSchema(JsonElement root, int schema)
    {
        if (!Members(root).TryGetValue("schema", out var found))
        {
            throw Error(
                Problem.Missing, root, "the key \"schema\" is missing", $"begin the file with {{ \"schema\": {schema},");
        }

        if (!(found.ValueKind == JsonValueKind.Number && found.TryGetDecimal(out decimal number) && number == schema))
        {
            throw Error(Problem.Unsupported, found,
                $"the schema is {Quantities.Quote(found.GetRawText())}, but this version reads schema {schema}",
                found.ValueKind == JsonValueKind.Number ? "use the version of TpnVerify that the file was made for" : $"write the number {schema}");
        }
    }

    /// <param name="keys">The only keys allowed; if there are none, any.</param>
    public OrderedDictionary<string, JsonElement> Members(JsonElement element, params string[] keys)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw Error(Problem.Syntax, element, "an object is expected here", "write { \"key\": value }");
        }

        var members = new OrderedDictionary<string, JsonElement>(StringComparer.Ordinal);
        foreach (var member in element.EnumerateObject())
        {
            string key = Decode(member.Value, () => member.Name);
            if (keys.Length > 0 && !keys.Contains(key))
            {
                throw source.Error(Problem.UnknownName, LocationOf(member), $"unknown key {Quantities.Quote(key)}",
                    NearestName.Hint(key, keys) ?? $"the keys are {string.Join(", ", keys)}");
            }

            if (!members.TryAdd(key, member.Value))
            {
                throw source.Error(Problem.Duplicate, LocationOf(member), $"the key {Quantities.Quote(key)} comes twice",
                    "remove one of them");
            }
        }

        return members;
    }

    public string TextOf(JsonElement text) => text.ValueKind == JsonValueKind.String
        ? Decode(text, () => text.GetString()!)
        : throw Error(Problem.Syntax, text, "a string is expected here", "write it in double quotes");

    /// <summary>A whole number, also as 2.0 or 1e6; null for any other value.</summary>
    public long? WholeOf(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Number)
        {
            return null;
        }

        if (NumberSpelling.ExplainCount(element.GetRawText()) is { } mistake)
        {
            throw Error(mistake.Problem, element, mistake.Cause, mistake.Hint);
        }

        return Rational.TryParse(element.GetRawText(), out var value) && value.TryGetInteger(out long whole) ? whole : null;
    }

    public InputException Error(Problem problem, JsonElement element, string message, string hint) =>
        source.Error(problem, LocationOf(element), message, hint);

    public SourceLocation LocationOf(JsonElement element) => LocationOf(OffsetOf(JsonMarshal.GetRawUtf8Value(element)));

    private Mistake? FindMistake(int offset)
    {
        string text = source.Text;
        if (Typography.Explain(text.AsSpan(offset)) is { } pasted)
        {
            return pasted;
        }

        if (NumberSpelling.Around(text, offset) is var (_, number) && NumberSpelling.Explain(number) is { } foreign)
        {
            return foreign;
        }

        if (offset > 0 && offset < text.Length && text[offset - 1] == '\\')
        {
            return new Mistake($"'\\{text[offset]}' is no escape", "separate folders with /, and write a backslash twice");
        }

        if (offset < text.Length && text[offset] == '\'')
        {
            return new Mistake("a string cannot be in single quotes", "write it in double quotes");
        }

        // A string that a smart quote should have closed runs on to the next plain quote, or to the end of the line.
        var line = text.AsSpan(0, offset)[(text.AsSpan(0, offset).LastIndexOf('\n') + 1)..];
        if (line.IndexOfAny('“', '”') is >= 0 and var quote)
        {
            return Typography.Explain(line[quote..]);
        }

        string word = string.Concat(text.Skip(offset).TakeWhile(char.IsAsciiLetter).Take(LongestWord));
        return word.Length > 0 && line.TrimEnd() is [.., ':']
            ? new Mistake($"'{word}' is not a value", "write a number, true, false, or text in double quotes")
            : null;
    }

    private SourceLocation LocationOf(JsonProperty member) => LocationOf(Math.Max(0, OffsetOf(JsonMarshal.GetRawUtf8PropertyName(member)) - 1));

    // The document is a view of our bytes, so where a raw value lies in them is where it is in the file.
    private int OffsetOf(ReadOnlySpan<byte> raw)
    {
        _utf8.AsSpan().Overlaps(raw, out int offset);
        return offset;
    }

    private SourceLocation LocationOf(int byteOffset) => source.LocationOf(Encoding.UTF8.GetCharCount(_utf8, 0, Math.Min(byteOffset, _utf8.Length)));

    private string Decode(JsonElement near, Func<string> text)
    {
        try
        {
            return text();
        }
        catch (InvalidOperationException)
        {
            throw Error(Problem.Syntax, near, "this string has an escape that is half of a character",
                "write the character itself");
        }
    }
}
