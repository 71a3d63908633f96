using System.Globalization;
using System.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>One line of text. Characters that cannot be seen, or that XML forbids, are spelled out as \u0007.</summary>
internal sealed record TextLine(string Text)
{
    public const int MaxLength = 600;

    public string Text { get; } = Visible(Text);

    public bool Bold { get; init; }

    /// <summary>The font size in points.</summary>
    public int Size { get; init; } = 11;

    public Colour Colour { get; init; } = Colour.Ink;

    public static TextLine Title(string text) => new(text) { Bold = true, Size = 15 };

    public static TextLine Strong(string text) => new(text) { Bold = true };

    public static TextLine Detail(string text) => new(text) { Size = 10, Colour = Colour.Muted };

    /// <summary>Joins items with commas, starting a new line rather than splitting an item that fits on one.</summary>
    public static IEnumerable<TextLine> List(IEnumerable<string> items, int columns)
    {
        var lines = new List<string>();
        foreach (string item in items)
        {
            if (lines.Count > 0 && lines[^1].Length + 2 + item.Length <= columns)
            {
                lines[^1] += ", " + item;
            }
            else
            {
                lines.Add(item);
            }
        }

        return lines.SelectMany((line, index) => new TextLine(index < lines.Count - 1 ? line + "," : line).Wrap(columns + 1));
    }

    /// <summary>Lines of at most so many characters, broken after a space, dot or underscore where there is one.</summary>
    public IEnumerable<TextLine> Wrap(int columns)
    {
        var text = new StringInfo(Text);
        int start = 0;
        while (text.LengthInTextElements - start > columns)
        {
            int length = Enumerable.Range(columns / 2, columns - (columns / 2) + 1)
                .LastOrDefault(end => text.SubstringByTextElements(start + end - 1, 1) is " " or "." or "_", columns);
            yield return Saying(text.SubstringByTextElements(start, length).TrimEnd(' '));
            start += length;
        }

        yield return start == 0 ? this : Saying(text.SubstringByTextElements(start));
    }

    private TextLine Saying(string text) => new(text) { Bold = Bold, Size = Size, Colour = Colour };

    public static string Visible(string text, int maxLength = MaxLength)
    {
        var visible = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (visible.Length >= maxLength)
            {
                return visible.Append('…').ToString();
            }

            visible.Append(IsHidden(rune) ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return visible.ToString();
    }

    // Direction overrides could make one name read as another. The two joiners are part of ordinary Persian and Indic spelling.
    public static bool IsHidden(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.Control or UnicodeCategory.OtherNotAssigned => true,
        UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => true,
        UnicodeCategory.Format => rune.Value is not (0x200C or 0x200D),
        _ => false,
    };
}

/// <summary>Lines one under another, centred unless <see cref="LeftAligned"/>.</summary>
internal sealed record TextColumn(IReadOnlyList<TextLine> Lines)
{
    public bool LeftAligned { get; init; }

    /// <summary>In points. It lines up the columns of several nodes.</summary>
    public double MinWidth { get; init; }
}
