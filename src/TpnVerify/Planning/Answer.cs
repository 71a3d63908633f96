using TpnVerify.Engines;
using TpnVerify.Traces;

namespace TpnVerify.Planning;

/// <summary>Evidence that stands.</summary>
/// <param name="Run">Its firings, timed and replayed; null if it has none.</param>
internal sealed record Answer(Evidence Evidence, Run? Run = null)
{
    /// <summary>For a wait: the number of firings after which its observation started.</summary>
    public int ObservedFrom { get; init; }

    /// <summary>For inconclusive evidence: what stands of <see cref="Inconclusive.WithinScopes"/>.</summary>
    public Answer? WithinScopes { get; init; }

    public bool IsConclusive => Evidence is not Inconclusive;
}
