namespace TpnVerify.Reports.Qualification;

/// <summary>Ordered so that the greatest status of some cases is that of them all.</summary>
internal enum Status
{
    Passed,
    NotRun,
    Failed,
}

internal sealed record ValueComparison(string Subject, string Expected, string Observed, bool IsMet);

/// <param name="Action">A command line, or the description of an edit.</param>
internal sealed record StepResult(string Action, bool IsCommand, IReadOnlyList<ValueComparison> Comparisons);

/// <param name="Steps">None if the case was not run to its end.</param>
internal sealed record CaseOutcome(ValidationCase Case, IReadOnlyList<StepResult> Steps)
{
    public Status Status => Steps.Count == 0 ? Status.NotRun : Failures.Any() ? Status.Failed : Status.Passed;

    public IEnumerable<string> Failures => Steps.SelectMany(
        step => step.Comparisons.Where(comparison => !comparison.IsMet),
        (step, unmet) => $"{step.Action}: {unmet.Subject}: expected {unmet.Expected}, observed {unmet.Observed}");
}

/// <param name="Outcomes">One for each case of the catalogue, in its order.</param>
internal sealed record QualificationResult(Catalogue Catalogue, Installation Installation, int Threads, IReadOnlyList<CaseOutcome> Outcomes)
{
    public Status Status => Outcomes.Max(outcome => outcome.Status);

    public bool IsComplete => Count(Status.NotRun) == 0;

    public int Count(Status status) => Outcomes.Count(outcome => outcome.Status == status);

    public IEnumerable<CaseOutcome> Of(Requirement requirement) => Outcomes.Where(outcome => requirement.Cases.Contains(outcome.Case));

    public Status StatusOf(Requirement requirement) => Of(requirement).Max(outcome => outcome.Status);
}
