using TpnVerify.Checking;

namespace TpnVerify.Verification;

/// <summary>How a run ended. Where several apply, the latest in this list stands.</summary>
public enum Conclusion
{
    /// <summary>Everything asked was done, and every property holds.</summary>
    Success = 1,

    /// <summary>Nothing is violated, but something is undecided. Never treat it as safe.</summary>
    Inconclusive = 2,

    /// <summary>A property is violated, or a trace or a certificate is rejected.</summary>
    Violated = 3,

    /// <summary>An input is wrong, or an output cannot be written.</summary>
    BadInput = 4,

    /// <summary>A reporter's run was cancelled. A call of <see cref="Verifier"/> says so in its stop instead.</summary>
    Interrupted = 5,

    /// <summary>The run met a defect in TpnVerify.</summary>
    Defect = 6,
}

internal static class Conclusions
{
    public static Conclusion Worst(params IEnumerable<Conclusion?> parts) => parts.Max() ?? Conclusion.Success;

    public static Conclusion Of(Verdict verdict) => verdict switch
    {
        Verdict.Holds => Conclusion.Success,
        Verdict.Violated => Conclusion.Violated,
        _ => Conclusion.Inconclusive,
    };

    /// <param name="isComplete">All else that was asked is known.</param>
    public static Conclusion Of(Verdict verdict, bool isComplete) => Worst(Of(verdict), Of(isComplete));

    public static Conclusion Of(bool isComplete) => isComplete ? Conclusion.Success : Conclusion.Inconclusive;
}
