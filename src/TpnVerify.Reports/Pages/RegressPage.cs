using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Revisions;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>A suite's results for people, in parts, so that each case can be shown as soon as it ends.</summary>
internal static class RegressPage
{
    private const int NameColumn = 12, FindingColumn = 14;

    public static IEnumerable<DocumentBlock> Of(SuiteResult suite) =>
        suite.Cases.SelectMany(result => Case(result, suite.Updated)).Concat(Totals(suite));

    public static IEnumerable<DocumentBlock> Case(CaseResult result, bool updating) =>
    [
        LineOf(result.Status, updating, result.Case.Name, SuiteWords.Findings(result)),
        new DiagnosticList(result.Errors),
    ];

    public static IEnumerable<DocumentBlock> Totals(SuiteResult suite)
    {
        CaseStatus[] statuses =
        [
            .. suite.Cases.Select(result => result.Status),
            .. suite.Dropped.Select(_ => CaseStatus.Moved),
        ];
        var counts = statuses.Order().CountBy(status => status);
        var tally = counts.Select(count => $"{count.Value} {Word(count.Key, suite.Updated)}");
        return
        [
            .. suite.Dropped.Select(name => LineOf(CaseStatus.Moved, suite.Updated, name, [SuiteWords.Dropped])),
            new BlankLine(),
            new Paragraph($"{Plural.Of(statuses.Length, "case")}: {string.Join(", ", tally)}."),
            .. Wording.Paragraphs(Advice(suite)),
        ];
    }

    private static string? Advice(SuiteResult suite)
    {
        if (suite.Updated)
        {
            bool isSound = suite.Cases.All(result => result.IsSound);
            return isSound ? null : "The baseline is unchanged for a case that failed, is broken or is incomplete.";
        }

        bool hasMoved = suite.Dropped.Count > 0 || suite.Cases.Any(result => result.Movements.Count > 0);
        return hasMoved ? "If what moved is intended, --update accepts it into the baseline." : null;
    }

    private static ResultLine LineOf(CaseStatus status, bool updating, string name, IEnumerable<string> findings)
    {
        bool isFine = status == CaseStatus.Passed || (status == CaseStatus.Moved && updating);
        string word = Word(status, updating);
        return new ResultLine(isFine ? word : word.ToUpperInvariant(), name)
        {
            Details = [.. findings],
            TextColumn = NameColumn,
            DetailColumn = FindingColumn,
        };
    }

    private static string Word(CaseStatus status, bool updating) =>
        status == CaseStatus.Moved && updating ? "updated" : DiffWords.Word(status);
}
