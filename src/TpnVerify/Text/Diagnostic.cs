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
    /// <summary>The suggested fix.</summary>
    public string? Hint { get; init; }

    /// <summary>The text of the offending line, for display with a caret.</summary>
    public string? SourceLine { get; init; }

    /// <summary>Further context, such as the module instance that the problem is in.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A warning that the input may not say what its author meant. It is shown wherever errors are, and may explain them.</summary>
    internal bool IsPossibleMisreading { get; init; }

    /// <summary>As "file:line:column: error: cause".</summary>
    public override string ToString() => $"{Location}: {(Severity == Severity.Error ? "error" : "warning")}: {Message}";
}
