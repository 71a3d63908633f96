using TpnVerify.Reports.JUnit;

namespace TpnVerify.Reports.Qualification;

/// <summary>A group for each requirement, and a test for each case.</summary>
internal static class QualificationJUnit
{
    public static string Of(QualificationResult result) =>
        JUnitReport.Of("qualify", [.. result.Catalogue.Requirements.Select(requirement => new TestGroup(requirement.Id, [.. result.Of(requirement).Select(Test)]))]);

    private static TestResult Test(CaseOutcome outcome) => outcome.Status switch
    {
        Status.Passed => new(outcome.Case.Id, TestOutcome.Passed, "as expected"),
        Status.Failed => new(outcome.Case.Id, TestOutcome.Failure, outcome.Failures.First()) { Details = [.. outcome.Failures.Skip(1)] },
        _ => new(outcome.Case.Id, TestOutcome.Error, "not run: interrupted"),
    };
}
