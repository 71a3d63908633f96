using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>What one verb found.</summary>
public class VerbResponse
{
    internal VerbResponse(Conclusion conclusion, Stop? stop) => (Conclusion, Stop) = (conclusion, stop);

    /// <summary>All of it in one word. The command's exit code says the same.</summary>
    public Conclusion Conclusion { get; internal set; }

    /// <summary>What first left something undecided or unwritten, if one cause can be named.</summary>
    public Stop? Stop { get; internal set; }

    /// <summary>What looked wrong in the inputs, but did not stop the run.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; internal set; } = [];
}

/// <summary>The conclusion on one part of a run, such as a case of a suite.</summary>
public sealed class PartResult
{
    internal PartResult(string name, Conclusion conclusion, string? reason) =>
        (Name, Conclusion, Reason) = (name, conclusion, reason);

    /// <summary>As the command prints it.</summary>
    public string Name { get; }

    /// <summary>On this part alone.</summary>
    public Conclusion Conclusion { get; }

    /// <summary>What the conclusion rests on, or what kept it from a better one.</summary>
    public string? Reason { get; }
}
