using Spectre.Console;
using Spectre.Console.Rendering;
using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Terminal;

/// <summary>Tables and colour. Only this class touches Spectre.Console, so a run that needs neither does not load it.</summary>
internal static class RichText
{
    private const int Unwrapped = 100_000, Narrowest = 40;

    public static void Table(Channel channel, IReadOnlyList<string> headings, int numberColumns, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var (index, heading) in headings.Index())
        {
            table.AddColumn(new TableColumn(Plain(heading, new Style(decoration: Decoration.Bold)))
            {
                Alignment = index < numberColumns ? Justify.Right : Justify.Left,
                NoWrap = index < numberColumns,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => Plain(cell, Style.Plain)));
        }

        string[] lines = Render(channel, table).TrimEnd().Split('\n');
        channel.Raw(string.Concat(lines.Select(line => $"  {line.TrimEnd()}\n")));
    }

    public static string Coloured(Channel channel, string text, Tone tone)
    {
        var colour = tone switch
        {
            Tone.Holds => Color.Green,
            Tone.Violated => Color.Red,
            _ => Color.Yellow,
        };
        return Render(channel, Plain(text, new Style(colour, decoration: Decoration.Bold)));
    }

    // Text, unlike a string or Markup, is never parsed for [tags] or :emoji:.
    private static IRenderable Plain(string text, Style style) => new Spectre.Console.Text(Channel.Printable(text), style);

    private static string Render(Channel channel, IRenderable content)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = channel.HasColour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = channel.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,

            // The enrichers would switch colour back on in the logs of CI services.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        int columns = channel.Width?.Invoke() ?? 0;
        console.Profile.Width = columns > 0 ? Math.Max(columns - 2, Narrowest) : Unwrapped;
        console.Write(content);
        return text.ToString();
    }
}
