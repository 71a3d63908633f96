using TpnVerify.Cli.Verbs;
using TpnVerify.Reports.Json;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Output;

/// <summary>All that a run can say when a limit ends it before it has results.</summary>
internal static class StoppedOutput
{
    public static void Write(Invocation invocation, IVerb verb, Stop stop)
    {
        bool wantsJson = verb is IRunOptions { Json: true };
        if (wantsJson && !invocation.Out.HasWritten)
        {
            invocation.Out.Raw(Json(verb, stop));
        }

        if (stop.Reason == StopReason.Interrupted)
        {
            invocation.Error.Line($"{Tool.Name}: interrupted");
            return;
        }

        (wantsJson ? invocation.Error : invocation.Out).Line($"{Wording.Incomplete(stop)}. Whatever is not shown is unknown.");
    }

    private static string Json(IVerb verb, Stop stop) => JsonReport.Of(json =>
    {
        json.WriteCompletion(stop);
        if (verb is AuditVerb or ReplayVerb)
        {
            json.WriteBoolean(verb is AuditVerb ? "accepted" : "valid", false);
        }

        if (verb is IPropertyOptions)
        {
            json.WriteStrings("properties", []);
        }

        if (verb is IMeasureOptions)
        {
            json.WriteStrings("measures", []);
        }
    });
}
