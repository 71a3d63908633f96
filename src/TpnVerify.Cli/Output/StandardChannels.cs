using System.Text;
using TpnVerify.Reports;

namespace TpnVerify.Cli.Output;

/// <summary>Standard output and standard error, and what their readers can display.</summary>
internal static class StandardChannels
{
    public static Channel Output() => Open(1, Console.OpenStandardOutput, () => Console.IsOutputRedirected);

    public static Channel Error() => Open(2, Console.OpenStandardError, () => Console.IsErrorRedirected);

    private static Channel Open(int descriptor, Func<Stream> open, Func<bool> isRedirected)
    {
        if (!Channel.IsInherited(descriptor))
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
