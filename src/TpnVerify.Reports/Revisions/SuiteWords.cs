using TpnVerify.Reports.Json;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Reports.Revisions;

/// <summary>The wording of a suite's results that its text and JUnit share.</summary>
internal static class SuiteWords
{
    public const string Dropped = "the baseline has this case, and the suite does not";

    /// <summary>All that keeps a case from being just as expected, a line each.</summary>
    public static IEnumerable<string> Findings(CaseResult result) => result.Errors.Where(error => error.Severity == Severity.Error).Select(error => error.ToString())
        .Concat(result.Expectations.Where(expected => !expected.IsMet).Select((expected, earlier) => Describe(result, expected, earlier)))
        .Concat(result is { IsSound: false, Stop: { } stop } ? [stop.Message] : [])
        .Concat(result.IsNew ? ["the baseline has no entry for this case"] : [])
        .Concat(result.Movements.Where(movement => !result.IsNew || movement.Group != FigureGroup.Properties).Select(movement => Describe(movement, result.IsNew)));

    private static string Describe(CaseResult result, ExpectedVerdict expected, int earlier) => expected.Actual is { } actual
        ? $"{expected.Name}: expected {expected.Expected.Word()}, found {actual.Verdict.Word()}"
            + (actual.Reason is { } reason && reason != result.Stop?.Message ? $" ({reason})" : "")
        : $"{expected.Name}: expected {expected.Expected.Word()}, but the model has no such property"
            + (earlier < NearestName.MostSearches ? Suggestion(result, expected.Name) : "");

    private static string Suggestion(CaseResult result, string name) =>
        NearestName.Hint(name, result.Model!.Properties.Select(property => property.Name)) is { } hint ? $"; {hint}" : "";

    private static string Describe(Movement movement, bool isNew)
    {
        string subject = movement.Group switch { FigureGroup.Properties => "property ", FigureGroup.Bounds or FigureGroup.Estimates => "measure ", _ => "" } + movement.Name;
        return isNew
            ? $"{subject}: {movement.After}"
            : $"{subject} moved: {movement.Before ?? "absent"} → {movement.After ?? "gone"}{UnseenChange(movement)}";
    }

    /// <summary>Why two texts that look the same differ.</summary>
    private static string UnseenChange(Movement movement)
    {
        if (movement is not { Before: { } before, After: { } after } || Typography.Plain(before).Trim() != Typography.Plain(after).Trim())
        {
            return "";
        }

        return $" ({Typography.Find(before + after)?.Cause ?? "only the blanks at its ends differ"})";
    }
}
