namespace TpnVerify.Text;

/// <summary>The input is wrong or cannot be read. <see cref="Diagnostics"/> says where and why.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics)) => Diagnostics = diagnostics;

    internal InputException(Problem problem, SourceLocation location, string message, string? hint = null)
        : this([new Diagnostic(Severity.Error, location, message) { Problem = problem, Hint = hint }])
    {
    }

    /// <summary>For a request that cannot be carried out, though no file is at fault.</summary>
    internal InputException(SourceLocation location, string message, string? hint = null)
        : this(Problem.Request, location, message, hint)
    {
    }

    /// <summary>At least one error, and any warnings found on the way.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
