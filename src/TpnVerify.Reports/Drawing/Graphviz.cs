using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Drawing;

/// <summary>Graphviz's dot, run as a program with no shell in between.</summary>
internal sealed class Graphviz(string program)
{
    private const int MostWarnings = 10;

    public static Graphviz? Find() => Find(Environment.GetEnvironmentVariable("PATH"));

    /// <summary>Relative folders are skipped, so that a file named dot that came with a model is never run.</summary>
    public static Graphviz? Find(string? searchPath) => (searchPath ?? "").Split(Path.PathSeparator)
        .Select(folder => folder.Trim('"'))
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "dot.exe" : "dot"))
        .FirstOrDefault(IsProgram) is { } found ? new Graphviz(found) : null;

    /// <param name="format">svg, png or pdf.</param>
    /// <exception cref="DrawingException">Graphviz cannot be started, or fails.</exception>
    public byte[] Render(string dot, string format, Action<string> warn, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(program, format == "png" ? ["-Tpng", "-Gdpi=144"] : [$"-T{format}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            throw Failure($"cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }

        using var ending = new ExitCleanup(() => process.Kill(entireProcessTree: true));
        var (picture, messages) = ExchangeAsync(process, dot).WaitAsync(cancellation).GetAwaiter().GetResult();
        if (process.ExitCode != 0)
        {
            // Ctrl-C at a terminal reaches dot too.
            cancellation.ThrowIfCancellationRequested();
            string cause = messages.Find(line => line.StartsWith("Error", StringComparison.Ordinal)) ?? messages.FirstOrDefault("no message");
            throw Failure($"failed with exit code {process.ExitCode}: {cause}");
        }

        foreach (string message in messages.Take(MostWarnings))
        {
            warn(message.StartsWith("Warning: ", StringComparison.Ordinal) ? message["Warning: ".Length..] : message);
        }

        if (messages.Count > MostWarnings)
        {
            warn($"and {messages.Count - MostWarnings} more");
        }

        return picture.Length > 0 ? picture : throw Failure("drew nothing");
    }

    private static async Task<(byte[] Picture, List<string> Messages)> ExchangeAsync(Process process, string dot)
    {
        using var picture = new MemoryStream();
        var errors = process.StandardError.ReadToEndAsync();
        await Task.WhenAll(
            process.StandardOutput.BaseStream.CopyToAsync(picture), FeedAsync(process, dot), errors, process.WaitForExitAsync());
        string[] lines = (await errors).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return (picture.ToArray(), [.. lines.Distinct().Select(line => TextLine.Visible(line))]);
    }

    private static async Task FeedAsync(Process process, string dot)
    {
        try
        {
            await using var input = process.StandardInput.BaseStream;
            await input.WriteAsync(Encoding.UTF8.GetBytes(dot));
        }
        catch (IOException)
        {
            // It ended without reading everything; its exit code and message say why.
        }
    }

    private DrawingException Failure(string what) =>
        new($"Graphviz ({program}) {what}", "repair Graphviz, or take it off the PATH to draw .svg with the built-in layout");

    private static bool IsProgram(string path)
    {
        const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            // Such as a link left behind by an uninstalled Graphviz.
            return false;
        }
    }
}
