using TpnVerify.StateClasses;

namespace TpnVerify.Verification;

/// <summary>What one verb is asked to do.</summary>
public abstract class VerbRequest
{
    private protected VerbRequest()
    {
    }

    /// <summary>The threads, the limits and the cancellation. The timeout is for the whole call, loading included.</summary>
    public AnalysisOptions Limits { get; set; } = new();

    /// <summary>Is told, from any thread, how the work is going.</summary>
    public IProgress<RunProgress>? Progress { get; set; }
}

/// <summary>A request that <see cref="Verifier"/> answers.</summary>
public abstract class AnalysisRequest : VerbRequest
{
    private protected AnalysisRequest()
    {
    }

    internal abstract VerbResponse Answer(VerbRun run);
}
