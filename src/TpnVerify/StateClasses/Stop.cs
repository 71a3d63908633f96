using System.Globalization;
using TpnVerify.Nets;

namespace TpnVerify.StateClasses;

/// <summary>Why an analysis is incomplete. A later release may add reasons.</summary>
public enum StopReason
{
    /// <summary>It reached <see cref="AnalysisOptions.MaxClasses"/>.</summary>
    ClassLimit,

    /// <summary>It reached <see cref="AnalysisOptions.MaxMemory"/>.</summary>
    MemoryLimit,

    /// <summary>It reached <see cref="AnalysisOptions.Timeout"/>.</summary>
    Timeout,

    /// <summary>It was cancelled through <see cref="AnalysisOptions.Cancellation"/>.</summary>
    Interrupted,

    /// <summary>Some place grows without bound, so the search could never end.</summary>
    Unbounded,

    /// <summary>The net uses a feature that this analysis cannot decide.</summary>
    Unsupported,

    /// <summary>A firing or a condition has no value, such as a division by zero or an update out of range.</summary>
    Undefined,

    /// <summary>An over-approximation proves only absence, and what it found could not be confirmed on the net.</summary>
    Approximate,

    /// <summary>A simulation used up its events before it was precise enough.</summary>
    EventLimit,

    /// <summary>A run leaves one of the model's scopes, past which the model does not stand for reality.</summary>
    OutOfScope,
}

/// <summary>Why a search ended before it was complete. The message is for people, and names the cause.</summary>
public sealed record Stop(StopReason Reason, string Message)
{
    internal static Stop Interrupted { get; } = new(StopReason.Interrupted, "the run was interrupted");

    internal static Stop Timeout(TimeSpan timeout) =>
        new(StopReason.Timeout, string.Create(CultureInfo.InvariantCulture, $"the timeout of {timeout.TotalSeconds} s was reached"));

    internal static Stop MemoryLimit(long bytes) =>
        new(StopReason.MemoryLimit, string.Create(CultureInfo.InvariantCulture, $"the memory limit of {bytes / 1048576.0:0.#} MB was reached"));

    internal static Stop Approximate(string cause) => new(StopReason.Approximate, $"stopwatches make the search an over-approximation, and {cause}");

    internal static Stop OutOfScope(IEnumerable<Scope> left) =>
        new(StopReason.OutOfScope, $"a run leaves {string.Join(", and a run leaves ", left.Select(scope => scope.Describe()))}");

    internal static Stop Undefined(string cause) => new(StopReason.Undefined, $"the model is undefined in a reachable state: {cause}");
}
