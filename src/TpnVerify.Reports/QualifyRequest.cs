using TpnVerify.Reports.Qualification;
using TpnVerify.StateClasses;
using TpnVerify.Verification;

namespace TpnVerify.Reports;

/// <summary>Runs a command line of tpnverify, and gives its exit code.</summary>
public delegate int CommandRunner(IReadOnlyList<string> arguments, TextWriter output, TextWriter error, CancellationToken cancellation);

/// <summary>Asks a <see cref="Reporter"/> to run the built-in validation cases. It needs an <see cref="OutputOptions.ReportPath"/>.</summary>
/// <param name="command">What is validated. Each case is a command line, so that it covers all that a user's script relies on.</param>
public sealed class QualifyRequest(CommandRunner command) : VerbRequest
{
    internal CommandRunner Command => command;

    internal Catalogue Catalogue { get; init; } = new(Catalogue.EmbeddedFiles());
}

/// <summary>A run of the validation cases.</summary>
public sealed class QualifyResponse : VerbResponse
{
    internal QualifyResponse(QualificationResult result, string pagePath, Stop? stop)
        : base(result.IsComplete ? ConclusionOf(result.Status) : Conclusion.Inconclusive, stop) =>
        (Result, PagePath) = (result, pagePath);

    /// <summary>A case that failed is violated, and its reason is the first difference.</summary>
    public IReadOnlyList<PartResult> Cases =>
        [.. Result.Outcomes.Select(test => new PartResult(test.Case.Id, ConclusionOf(test.Status), test.Failures.FirstOrDefault()))];

    internal QualificationResult Result { get; }

    internal string PagePath { get; }

    private static Conclusion ConclusionOf(Status status) => status switch
    {
        Status.Passed => Conclusion.Success,
        Status.Failed => Conclusion.Violated,
        _ => Conclusion.Inconclusive,
    };
}
