using Spectre.Console;
using Spectre.Console.Rendering;
using TpnVerify.Checking;
using TpnVerify.Reports.Json;

namespace TpnVerify.Reports.Terminal;

/// <summary>Tables and colour. Only this class touches Spectre.Console, so a run that needs neither does not load it.</summary>
internal static class RichText
{
    private const int Unwrapped = 100_000, Narrowest = 40;

    public static void VerdictLine(Channel channel, Verdict verdict, string subject)
    {
        string word = verdict.Word(), gap = new(' ', 10 - word.Length);
        channel.Raw(channel.HasColour ? Coloured(channel, verdict) : word);
        channel.Line(gap + subject);
    }

    /// <param name="numberColumns">How many of the first columns are aligned to the right.</param>
    public static void Table(Channel channel, string[] headings, int numberColumns, IEnumerable<string[]> rows)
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

        channel.Raw(string.Concat(Render(channel, table).TrimEnd().Split('\n').Select(line => $"  {line.TrimEnd()}\n")));
    }

    private static string Coloured(Channel channel, Verdict verdict)
    {
        var colour = verdict switch { Verdict.Holds => Color.Green, Verdict.Violated => Color.Red, _ => Color.Yellow };
        return Render(channel, Plain(verdict.Word(), new Style(colour, decoration: Decoration.Bold)));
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
        console.Profile.Width = channel.Width?.Invoke() is > 0 and var columns ? Math.Max(columns - 2, Narrowest) : Unwrapped;
        console.Write(content);
        return text.ToString();
    }
}
