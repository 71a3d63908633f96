using System.Security.Cryptography;
using System.Text;

namespace TpnVerify.Text;

/// <summary>The decoded text of an input, with every line end turned into LF. All readers start here.</summary>
internal sealed class SourceText(string name, string text)
{
    /// <summary>The largest file that is read.</summary>
    public const int MaxBytes = 256 << 20;

    private int[]? _lineStarts;
    private string? _sha256;

    /// <summary>Many diagnostics may quote one very long line.</summary>
    private Tuple<int, string>? _lastQuoted;

    /// <summary>The path as the user gave it, or a label such as "--property".</summary>
    public string Name { get; } = name;

    public string Text { get; } = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>In lower-case hex: of the file's bytes as they were read, or of the UTF-8 form of a text from elsewhere.</summary>
    public string Sha256 => _sha256 ??= Original?.Sha256 ?? Convert.ToHexStringLower(SHA256.HashData(Bytes ?? Encoding.UTF8.GetBytes(Text)));

    /// <summary>Opens the files that this one names, and knows whether the load is cancelled.</summary>
    public SourceReader Reader { get; private init; } = SourceReader.FileSystem;

    private byte[]? Bytes { get; init; }

    private SourceText? Original { get; init; }

    private IReadOnlyList<SourceLocation> Origins { get; init; } = [];

    private int[] LineStarts => _lineStarts ??= FindLineStarts(Text);

    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static SourceText Load(string path) => SourceReader.FileSystem.Read(path);

    /// <exception cref="InputException">The bytes are not text.</exception>
    public static SourceText Decode(string path, byte[] bytes, SourceReader reader) =>
        new(path, TextDecoder.Decode(path, bytes)) { Bytes = bytes, Reader = reader };

    /// <summary>This file restated in another language. Locations, quoted lines and the hash remain those of this file.</summary>
    /// <param name="origins">For each line of the translation, what it stands for.</param>
    public SourceText TranslatedAs(string translation, IReadOnlyList<SourceLocation> origins) =>
        new(Name, translation) { Original = this, Origins = origins, Reader = Reader };

    public SourceLocation LocationOf(int offset)
    {
        int found = Array.BinarySearch(LineStarts, offset);
        int line = found >= 0 ? found : ~found - 1;
        return Original is null ? new SourceLocation(Name, line + 1, offset - LineStarts[line] + 1) : Origins[Math.Min(line, Origins.Count - 1)];
    }

    public int OffsetOf(int line, int column) => LineStarts[line - 1] + column - 1;

    public Diagnostic Diagnose(Severity severity, Problem problem, SourceLocation location, string message, string? hint = null) =>
        new(severity, location, message) { Problem = problem, Hint = hint, SourceLine = (Original ?? this).LineAt(location.Line) };

    public InputException Error(Problem problem, SourceLocation location, string message, string? hint = null) =>
        new([Diagnose(Severity.Error, problem, location, message, hint)]);

    public Diagnostic WarnOfMisreading(Problem problem, SourceLocation location, string message, string hint) =>
        Diagnose(Severity.Warning, problem, location, message, hint) with { IsPossibleMisreading = true };

    /// <summary>Such a character may hide a statement in the comment before it.</summary>
    public IEnumerable<Diagnostic> WarnOfLineSeparator() => Typography.FindLineSeparator(Text) is var (offset, mistake)
        ? [WarnOfMisreading(mistake.Problem, LocationOf(offset), mistake.Cause, mistake.Hint)]
        : [];

    private string? LineAt(int line)
    {
        if (line < 1 || line > LineStarts.Length)
        {
            return null;
        }

        int end = line < LineStarts.Length ? LineStarts[line] - 1 : Text.Length;
        var quoted = _lastQuoted is { } last && last.Item1 == line ? last : Tuple.Create(line, Text[LineStarts[line - 1]..end]);
        _lastQuoted = quoted;
        return quoted.Item2;
    }

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (int at = text.IndexOf('\n'); at >= 0; at = text.IndexOf('\n', at + 1))
        {
            starts.Add(at + 1);
        }

        return [.. starts];
    }
}
