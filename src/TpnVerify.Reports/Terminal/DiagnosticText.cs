using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>Errors and warnings as compilers print them: position and cause, the line with a caret, notes and the hint.</summary>
internal static class DiagnosticText
{
    /// <summary>The characters kept on each side of the caret. A generated file may be one line of megabytes.</summary>
    private const int Context = 70;

    public static void Write(Channel channel, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Write(channel, diagnostic);
        }
    }

    private static void Write(Channel channel, Diagnostic diagnostic)
    {
        channel.Line(diagnostic.ToString());
        if (!string.IsNullOrWhiteSpace(diagnostic.SourceLine))
        {
            WriteExcerpt(channel, diagnostic.SourceLine.Replace('\t', ' '), diagnostic.Location.Column);
        }

        foreach (string note in diagnostic.Notes.Append(QuotedText.NoteOn(diagnostic)).OfType<string>())
        {
            channel.Line($"  note: {note}");
        }

        if (diagnostic.Hint is { } hint)
        {
            channel.Line($"  hint: {hint}");
        }
    }

    private static void WriteExcerpt(Channel channel, string line, int column)
    {
        int at = Math.Clamp(column - 1, 0, line.Length);
        string before = at > Context ? "..." + line[(at - Context)..at] : line[..at];
        string after = line.Length - at > Context ? line[at..(at + Context)] + "..." : line[at..];
        channel.Line($"    {before}{after}");
        channel.Line($"    {new string(' ', Channel.Printable(before).Length)}^");
    }
}
