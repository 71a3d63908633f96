using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Pages;

/// <summary>The lines for verdicts, scopes and measures, which are the same under every verb.</summary>
internal static class ResultLines
{
    public static ResultLine OfVerdict(Verdict verdict, string subject)
    {
        var badge = Cell.Badge(verdict);
        return new ResultLine(badge.Text, subject) { Tone = badge.Tone };
    }

    public static ResultLine OfProperty(PropertyResult result)
    {
        var property = result.Property;
        return OfVerdict(result.Verdict, result.Name + Meaning(result.Name, property.Description ?? property.Text));
    }

    public static ResultLine OfMeasure(string name, string value, string meaning) =>
        new("measure", value + Meaning(name, meaning));

    public static ResultLine OfScope(string name, Verdict verdict, string meaning)
    {
        string finding = verdict switch
        {
            Verdict.Holds => "is never left",
            Verdict.Violated => "is left",
            _ => "may be left",
        };
        return new ResultLine("scope", $"{name} {finding}: {meaning}");
    }

    /// <param name="stop">Closes the page, so a reason that repeats it is left out.</param>
    public static IEnumerable<ResultLine> OfScopes(IEnumerable<PropertyResult> scopes, Stop? stop)
    {
        foreach (var scope in scopes)
        {
            var line = OfScope(scope.Name, scope.Verdict, scope.Property.Description ?? scope.Property.Text);
            yield return scope.Reason is { } reason && !Repeats(reason) ? line with { Details = [reason] } : line;
        }

        bool Repeats(string reason) => stop is not null && stop.Message.Contains(reason, StringComparison.Ordinal);
    }

    /// <param name="stop">Closes the page, so a note that repeats it is left out, as are empty ones.</param>
    public static ResultLine WithNotes(this ResultLine line, Stop? stop, params string?[] notes) =>
        line with { Details = [.. notes.OfType<string>().Where(note => note.Length > 0 && note != stop?.Message)] };

    /// <summary>What follows a name, unless it would say the same again.</summary>
    public static string Meaning(string name, string meaning) => meaning == name ? "" : $": {meaning}";
}
