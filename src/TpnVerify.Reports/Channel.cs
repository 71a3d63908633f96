using System.Globalization;
using System.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports;

/// <summary>A stream of text, such as standard output, and what its reader can display.</summary>
public sealed class Channel(TextWriter writer)
{
    private readonly Lock _writing = new();

    /// <summary>Whether a line can be rewritten in place.</summary>
    public bool IsTerminal { get; init; }

    internal bool HasWritten { get; private set; }

    /// <summary>Whether verdicts are coloured.</summary>
    public bool HasColour { get; init; }

    /// <summary>The terminal's columns, asked for only when a table needs them. Null means that nothing is wrapped.</summary>
    public Func<int>? Width { get; init; }

    /// <summary>A path that leads to it, where the system has one. No output file may be the same file.</summary>
    public string? DevicePath { get; init; }

    /// <summary>Why a write failed, as on a full disk. The run goes on without the channel, so that its files are still written.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether the process was started with this descriptor open. The number of a closed one may have gone to another file.</summary>
    public static bool IsInherited(int descriptor) => !OperatingSystem.IsLinux() || Libc.IsInherited(descriptor);

    /// <summary>Spells out the characters that a terminal would obey instead of showing, as in \u001B.</summary>
    internal static string Printable(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            bool obeyed = char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                or '\u200E' or '\u200F' or '\u061C';
            _ = obeyed ? shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}") : shown.Append(c);
        }

        return shown.ToString();
    }

    /// <summary>Waits for any write to end, and keeps every other thread from writing for good. For a process that is about to exit.</summary>
    internal void Seize() => _writing.Enter();

    /// <summary>One line, which may hold users' text.</summary>
    public void Line(string text = "") => Raw(Printable(text) + "\n");

    /// <summary>Text whose line ends are our own.</summary>
    public void Lines(string text)
    {
        foreach (string line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            Line(line.TrimEnd());
        }
    }

    /// <summary>Text in which users' words are already escaped.</summary>
    public void Raw(string text)
    {
        try
        {
            lock (_writing)
            {
                if (Failure is null)
                {
                    HasWritten = true;
                    writer.Write(text);
                    writer.Flush();
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how .NET reports that the system limits the size of a file.
            Failure = failure is ArgumentOutOfRangeException ? "it is larger than the system allows" : failure.GetBaseException().Message;
        }
    }
}
