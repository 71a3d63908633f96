using TpnVerify.Formats.Json;
using TpnVerify.Formats.Tina;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>Reads a saved trace. Whether a net allows it is for the replay to say.</summary>
internal static class TraceReader
{
    public static Trace Read(string path) => Read(SourceText.Load(path));

    public static Trace Read(SourceText source) => Path.GetExtension(source.Name).ToUpperInvariant() switch
    {
        // A saved run of no steps is never an empty file: it has a line end at least.
        _ when source.Text.Length == 0 => throw source.Error(
            Problem.FileEmpty, SourceLocation.StartOf(source.Name), "the trace file is empty",
            "save a trace with check --trace FILE"),
        _ when LooksLikeJson(source.Text) => JsonTraceReader.Read(source),
        ".JSON" => JsonTraceReader.Read(source),
        ".SCN" or ".TXT" or "" => ScnReader.Read(source),
        _ => throw source.Error(
            Problem.UnknownFormat, SourceLocation.StartOf(source.Name), "this is not a trace in a known format",
            "give a .scn or .json file, as --trace writes them"),
    };

    // A .scn file may also start with a brace, which opens a name.
    private static bool LooksLikeJson(ReadOnlySpan<char> text) => text.TrimStart() switch
    {
        ['[', ..] => true,
        ['{', .. var rest] => rest.TrimStart() is ['"', .. var key]
            && key.IndexOf('"') is >= 0 and var end && key[(end + 1)..].TrimStart() is [':', ..],
        _ => false,
    };
}
