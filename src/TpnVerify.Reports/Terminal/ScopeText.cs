using TpnVerify.Checking;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Terminal;

/// <summary>The verdicts on a model's scopes, for people.</summary>
internal static class ScopeText
{
    private const string Indent = "          ";

    /// <param name="stop">Is printed later, so a reason that repeats it is left out.</param>
    public static void WriteVerdicts(Channel output, IEnumerable<PropertyResult> scopes, Stop? stop)
    {
        foreach (var scope in scopes)
        {
            WriteVerdict(output, scope.Name, scope.Verdict, scope.Property.Description ?? scope.Property.Text);
            if (scope.Reason is { } reason && stop?.Message.Contains(reason, StringComparison.Ordinal) != true)
            {
                output.Line(Indent + reason);
            }
        }
    }

    public static void WriteVerdict(Channel output, string name, Verdict verdict, string meaning)
    {
        string finding = verdict switch { Verdict.Holds => "is never left", Verdict.Violated => "is left", _ => "may be left" };
        output.Line($"scope     {name} {finding}: {meaning}");
    }
}
