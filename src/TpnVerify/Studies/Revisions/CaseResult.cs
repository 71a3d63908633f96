using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Studies.Revisions;

internal enum CaseStatus
{
    /// <summary>Its verdicts are as expected, and only sizes differ from the baseline, if anything.</summary>
    Passed,

    /// <summary>Its verdicts are as expected, and the baseline differs or lacks it.</summary>
    Moved,

    /// <summary>A limit or an interruption kept it from a result.</summary>
    Incomplete,

    /// <summary>A verdict is not the expected one.</summary>
    Failed,

    /// <summary>Its model does not load, or does not fit the case.</summary>
    Broken,
}

/// <summary>A figure that differs from the baseline. A side that lacks it is null.</summary>
internal sealed record Movement(FigureGroup Group, string Name, string? Before, string? After);

/// <param name="Actual">Null when the model has no such property.</param>
internal sealed record ExpectedVerdict(string Name, Verdict Expected, PropertyResult? Actual)
{
    public bool IsMet => Actual?.Verdict == Expected;
}

internal sealed record CaseResult(SuiteCase Case, CaseStatus Status)
{
    /// <summary>Null if it was not loaded.</summary>
    public Model? Model { get; init; }

    public IReadOnlyList<ExpectedVerdict> Expectations { get; init; } = [];

    public IReadOnlyList<BaselineFigure> Figures { get; init; } = [];

    public IReadOnlyList<Movement> Movements { get; init; } = [];

    /// <summary>The baseline has no entry for it.</summary>
    public bool IsNew { get; init; }

    public IReadOnlyList<Diagnostic> Errors { get; init; } = [];

    public Stop? Stop { get; init; }

    /// <summary>Only such a case may replace its entry in the baseline.</summary>
    public bool IsSound => Status is CaseStatus.Passed or CaseStatus.Moved;
}

/// <param name="Dropped">The cases that the baseline has and the suite does not.</param>
/// <param name="Updated">The baseline was rewritten, so what moved is accepted.</param>
internal sealed record SuiteResult(string Path, IReadOnlyList<CaseResult> Cases, IReadOnlyList<string> Dropped, bool Updated)
{
    public int Count(CaseStatus status) => Cases.Count(result => result.Status == status);

    public bool Regressed => Count(CaseStatus.Failed) > 0 || (!Updated && Count(CaseStatus.Moved) + Dropped.Count > 0);
}
