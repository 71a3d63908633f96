using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Output;

/// <summary>One line on a terminal that is rewritten during a long search and erased after it.</summary>
internal sealed class ProgressLine(Channel terminal) : IProgress<RunProgress>
{
    // With wrapping off, a narrow terminal cuts the line instead of scrolling.
    private const string Erase = "\r\e[K", WrapOff = "\e[?7l", WrapOn = "\e[?7h";
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(500);
    private bool _isShown;

    public void Report(RunProgress value)
    {
        if (value.IsSearching && value.Elapsed >= Quiet)
        {
            double seconds = value.Elapsed.TotalSeconds;
            string text = value.Classes == 0
                ? $"{value.Firings:N0} events, {value.Firings / seconds:N0} a second, {seconds:N0} s"
                : $"{value.Classes:N0} classes, {value.Classes / seconds:N0} a second, {value.Bytes >> 20:N0} MB, {seconds:N0} s";
            terminal.Raw(Erase + WrapOff + text + WrapOn);
            _isShown = true;
        }
        else if (!value.IsSearching && _isShown)
        {
            terminal.Raw(Erase);
            _isShown = false;
        }
    }
}
