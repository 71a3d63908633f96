namespace TpnVerify.Text;

/// <summary>How grave a <see cref="Diagnostic"/> is.</summary>
public enum Severity
{
    /// <summary>The input still loads.</summary>
    Warning,

    /// <summary>The input is refused.</summary>
    Error,
}

/// <summary>A problem in an input, with where it is and what to do about it.</summary>
public sealed record Diagnostic(Severity Severity, SourceLocation Location, string Message)
{
    /// <summary>
    /// The kind of fault, such as "unknown-name". A message may be reworded in a later release, but a code keeps its
    /// meaning.
    /// </summary>
    public string Code => Problem.Code();

    /// <summary>
    /// The text at fault, from <see cref="Location"/> on. Where a reader knows only its start, it is the word there.
    /// </summary>
    public SourceRange Range => new(Location, End is { } end && IsAfterLocation(end) ? end : EndOfWord());

    /// <summary>The suggested fix.</summary>
    public string? Hint { get; init; }

    /// <summary>The text of the offending line, for display with a caret.</summary>
    public string? SourceLine { get; init; }

    /// <summary>Further context, such as the module instance that the problem is in.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal Problem Problem { get; init; }

    internal SourceLocation? End { get; init; }

    /// <summary>For a file that is not found, that the hint names one which exists.</summary>
    internal bool SuggestsFile { get; init; }

    /// <summary>A warning that the input may not say what its author meant. It is shown wherever errors are, and may explain them.</summary>
    internal bool IsPossibleMisreading { get; init; }

    /// <summary>As "file:line:column: error: cause".</summary>
    public override string ToString() => $"{Location}: {(Severity == Severity.Error ? "error" : "warning")}: {Message}";

    private bool IsAfterLocation(SourceLocation end) =>
        end.File == Location.File && (end.Line, end.Column).CompareTo((Location.Line, Location.Column)) > 0;

    /// <summary>Past the first character, and the letters and digits that follow it.</summary>
    private SourceLocation EndOfWord()
    {
        string line = SourceLine ?? "";
        if (Location.Column < 1 || Location.Column > line.Length)
        {
            return Location;
        }

        int end = Location.Column;
        while (end < line.Length && (char.IsLetterOrDigit(line[end]) || line[end] == '_' || char.IsLowSurrogate(line[end])))
        {
            end++;
        }

        return Location with { Column = end + 1 };
    }
}
