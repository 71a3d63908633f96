using TpnVerify.Nets;

namespace TpnVerify.Language.Binding;

/// <summary>What names mean where an expression stands. A name comes with its indices worked out: "segment[2].applied".</summary>
internal interface IEnvironment
{
    /// <summary>The candidates for a mistyped value.</summary>
    IEnumerable<string> ValueNames { get; }

    IEnumerable<string> TransitionNames { get; }

    /// <summary>Seconds when the model gives units to its delays, else none.</summary>
    Unit TimeUnit { get; }

    Quantity? FindValue(string name);

    int? FindTransition(string name);

    bool IsFault(int transition);
}
