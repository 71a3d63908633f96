using TpnVerify.Reports.Revisions;
using TpnVerify.Studies.Revisions;

namespace TpnVerify.Reports.JUnit;

/// <summary>A suite's results as one test for each case.</summary>
internal static class RegressJUnit
{
    public static string Of(SuiteResult suite)
    {
        var ofMove = suite.Updated ? TestOutcome.Passed : TestOutcome.Failure;
        var dropped = suite.Dropped.Select(name => new TestResult(name, ofMove, SuiteWords.Dropped));
        return JUnitReport.Of("regress", [new(suite.Path, [.. suite.Cases.Select(result => Test(result, ofMove)), .. dropped])]);
    }

    private static TestResult Test(CaseResult result, TestOutcome ofMove)
    {
        var outcome = result.Status switch
        {
            CaseStatus.Passed => TestOutcome.Passed,
            CaseStatus.Moved => ofMove,
            CaseStatus.Failed => TestOutcome.Failure,
            _ => TestOutcome.Error,
        };
        string[] findings = [.. SuiteWords.Findings(result).DefaultIfEmpty("as expected")];
        var foundRun = result.Expectations.Where(expected => expected is { IsMet: false, Actual: not null })
            .SelectMany(expected => CheckJUnit.Details(result.Model!.Net, expected.Actual!).Prepend(""));
        return new TestResult(result.Case.Name, outcome, findings[0]) { Details = [.. findings[1..], .. foundRun] };
    }
}
