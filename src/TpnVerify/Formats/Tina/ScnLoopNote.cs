using System.Globalization;
using System.Text.RegularExpressions;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>The comment that carries <see cref="Trace.LoopStart"/> in a .scn file, whose format has no loops.</summary>
internal static partial class ScnLoopNote
{
    public static string Write(Trace trace) => trace.LoopStart is not { } start ? ""
        : start < trace.Steps.Count ? $"# The firings from step {start + 1} on repeat for ever.\n"
        : "# The final state is dead, and repeats for ever.\n";

    public static int? Read(SourceText source, int steps)
    {
        var note = Note().Match(source.Text);
        if (!note.Success)
        {
            return null;
        }

        if (note.NextMatch() is { Success: true } second)
        {
            throw source.Error(Problem.Duplicate, source.LocationOf(second.Index),
                "this is a second comment on what repeats for ever", "keep one of them");
        }

        var step = note.Groups["step"];
        return !step.Success ? steps
            : int.TryParse(step.ValueSpan, CultureInfo.InvariantCulture, out int first) && first >= 1 && first <= steps ? first - 1
            : throw source.Error(
                Problem.InvalidValue, source.LocationOf(step.Index),
                "the loop starts at a step that the trace does not have", "correct the number, or remove the comment");
    }

    [GeneratedRegex(
        @"^[^\S\n]*#\s*The\s+(?:firings\s+from\s+step\s+(?<step>[0-9]+)\s+on\s+repeat|final\s+state\s+is\s+dead,\s+and\s+repeats)\s+for\s+ever",
        RegexOptions.Multiline)]
    private static partial Regex Note();
}
