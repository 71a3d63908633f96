using System.Globalization;
using System.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Cli.Output;

/// <summary>Standard output or standard error, and what its reader can display.</summary>
internal sealed class Channel(TextWriter writer)
{
    private readonly Lock _writing = new();

    public bool IsTerminal { get; init; }

    public bool HasWritten { get; private set; }

    public bool HasColour { get; init; }

    /// <summary>The terminal's columns, asked for only when a table needs them. Null means that nothing is wrapped.</summary>
    public Func<int>? Width { get; init; }

    /// <summary>A path that leads to it, where the system has one.</summary>
    public string? DevicePath { get; init; }

    /// <summary>Why a write failed, as on a full disk. The run goes on without the channel, so that its files are still written.</summary>
    public string? Failure { get; private set; }

    public static Channel StandardOutput() => Open(1, Console.OpenStandardOutput, () => Console.IsOutputRedirected);

    public static Channel StandardError() => Open(2, Console.OpenStandardError, () => Console.IsErrorRedirected);

    /// <summary>Spells out the characters that a terminal would obey instead of showing, as in \u001B.</summary>
    public static string Printable(string text)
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
    public void Seize() => _writing.Enter();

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

    private static Channel Open(int descriptor, Func<Stream> open, Func<bool> isRedirected)
    {
        // The number of a closed descriptor may have gone to one of the runtime's own files.
        if (OperatingSystem.IsLinux() && !Libc.IsInherited(descriptor))
        {
            return new Channel(TextWriter.Null);
        }

        bool redirected = isRedirected();
        bool terminal = !redirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

        // A Windows console has a code page of its own; everything else gets UTF-8.
        var encoding = !redirected && OperatingSystem.IsWindows() ? Console.OutputEncoding : new UTF8Encoding(false);
        return new Channel(new StreamWriter(open(), encoding))
        {
            DevicePath = OperatingSystem.IsLinux() ? $"/dev/fd/{descriptor}" : null,
            IsTerminal = terminal,
            HasColour = terminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            Width = terminal ? () => Console.WindowWidth : null,
        };
    }
}
