using System.Globalization;
using System.Text.RegularExpressions;

namespace TpnVerify.Cli.Tests.Manual;

/// <summary>A documented command line, and the exit code that its reader is promised.</summary>
internal sealed record Command(string Line, int ExitCode)
{
    /// <summary>The manual shows any code but 0 in a comment: <c># exits with 1</c>.</summary>
    public static Command Parse(string text)
    {
        string[] parts = Regex.Split(text, @"\s+# ");
        var shown = Regex.Match(parts[^1], @"^exits with (\d+)");
        int code = shown.Success ? int.Parse(shown.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        return new Command(parts[0], code);
    }
}
