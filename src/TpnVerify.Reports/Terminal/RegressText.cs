using TpnVerify.Reports.Revisions;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>A suite's results for people, each case as soon as it ends.</summary>
internal static class RegressText
{
    private const int Margin = -12;

    public static void Write(Channel output, CaseResult result, bool updating) => Write(output, result.Status, updating, result.Case.Name, SuiteWords.Findings(result));

    public static void WriteSummary(Channel output, SuiteResult suite)
    {
        foreach (string name in suite.Dropped)
        {
            Write(output, CaseStatus.Moved, suite.Updated, name, [SuiteWords.Dropped]);
        }

        var counts = suite.Cases.Select(result => result.Status).Concat(suite.Dropped.Select(_ => CaseStatus.Moved)).Order().CountBy(status => status).ToList();
        output.Line();
        output.Line($"{Plural.Of(counts.Sum(count => count.Value), "case")}: {string.Join(", ", counts.Select(count => $"{count.Value} {Word(count.Key, suite.Updated)}"))}.");
        if (suite.Updated && suite.Cases.Any(result => !result.IsSound))
        {
            output.Line("The baseline is unchanged for a case that failed, is broken or is incomplete.");
        }
        else if (!suite.Updated && (suite.Dropped.Count > 0 || suite.Cases.Any(result => result.Movements.Count > 0)))
        {
            output.Line("If what moved is intended, --update accepts it into the baseline.");
        }
    }

    private static void Write(Channel output, CaseStatus status, bool updating, string name, IEnumerable<string> findings)
    {
        bool isFine = status == CaseStatus.Passed || (status == CaseStatus.Moved && updating);
        output.Line($"{(isFine ? Word(status, updating) : Word(status, updating).ToUpperInvariant()),Margin}{name}");
        foreach (string finding in findings)
        {
            output.Line($"{"",Margin}  {finding}");
        }
    }

    private static string Word(CaseStatus status, bool updating) => status == CaseStatus.Moved && updating ? "updated" : DiffWords.Word(status);
}
