using System.Globalization;
using System.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>Sizes in points, estimated without loading a font, so that they are the same on every machine.</summary>
internal static class Metrics
{
    /// <summary>Graphviz would measure a plain "Helvetica" with a font that viewers do not choose.</summary>
    public const string Fonts = "Arial,Helvetica,sans-serif";

    /// <summary>How much wider DejaVu Sans is, which a bare Linux shows in their place. Long lines need room for it.</summary>
    public const double FallbackWidening = 1.13;

    public const double ColumnPadding = 6;
    public const double RowPadding = 4;

    public static double Width(TextLine line) => line.Text.EnumerateRunes().Sum(Ems) * line.Size * (line.Bold ? 1.1 : 1.02);

    /// <summary>In whichever of the fonts is widest, for text that is cut off where its room ends.</summary>
    public static double WidestWidth(TextLine line) =>
        line.Text.EnumerateRunes().Sum(rune => Math.Max(Ems(rune), FallbackEms(rune))) * line.Size * (line.Bold ? 1.17 : 1.02);

    public static double Height(TextLine line) => line.Size * 1.25;

    public static double Width(IEnumerable<TextLine> lines) => lines.Select(Width).DefaultIfEmpty().Max();

    public static double Height(IEnumerable<TextLine> lines) => lines.Sum(Height);

    /// <summary>With the padding on both sides.</summary>
    public static double Width(TextColumn column) => Math.Ceiling(Math.Max(column.MinWidth, Width(column.Lines))) + (2 * ColumnPadding);

    public static (double Width, double Height) Size(DiagramNode node)
    {
        double width = node.Columns.Sum(Width), height = node.Columns.Max(column => Height(column.Lines));
        if (node.Shape != NodeShape.Ellipse)
        {
            return (width, height + (2 * RowPadding));
        }

        // The narrowest ellipse of this height around the text, and a circle if the text is short.
        double tall = Math.Max(38, height * 1.6);
        return (Math.Max(tall, (width - ColumnPadding) / Math.Sqrt(1 - Math.Pow(height / tall, 2))), tall);
    }

    // Upper bounds for groups of Helvetica's glyphs; Arial and Liberation Sans have the same widths.
    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or '\'' => 0.23,
        ' ' or '!' or ',' or '.' or '/' or ':' or ';' or 'I' or '[' or '\\' or ']' or 'f' or 't' or '|' => 0.28,
        '(' or ')' or '-' or 'r' or '{' or '}' or '`' => 0.34,
        'm' or 'M' => 0.84,
        'W' or '@' or '%' or '→' or '—' or '…' or '►' => 1,
        'w' or '&' or (>= 'A' and <= 'Z') => 0.73,
        '+' or '<' or '=' or '>' or '×' or '−' or '≤' or '●' => 0.61,
        < 0x80 => 0.56,
        _ when Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark => 0,
        < 0x1100 => Rune.IsUpper(rune) ? 0.8 : 0.64,
        _ => 1.05,
    };

    // Upper bounds for groups of DejaVu Sans's glyphs.
    private static double FallbackEms(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or '\'' => 0.28,
        ' ' or ',' or '.' or '/' or ':' or ';' or 'I' or 'J' or '\\' or '|' => 0.34,
        '(' or ')' or '[' or ']' or '!' or '-' or 'f' or 'r' or 't' => 0.41,
        'm' or 'W' => 0.99,
        'w' or 'M' or '+' or '<' or '=' or '>' or '#' or '^' or '~' or '×' or '−' or '≤' or '≥' or '●' => 0.87,
        '&' or (>= 'A' and <= 'Z') => 0.79,
        < 0x80 => 0.64,
        _ when Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark => 0,
        _ => Rune.IsUpper(rune) ? 0.88 : 0.72,
    };
}
