using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Revisions;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Terminal;

/// <summary>A diff for people: the changes, a counterexample for each regression, then the verdicts and bounds.</summary>
internal static class DiffText
{
    private const int MostChanges = 200;

    public static void Write(OutputContext context, DiffResult diff)
    {
        var output = context.Out;
        foreach (string warning in diff.Warnings)
        {
            context.Error.Line($"{Usage.ToolName}: warning: {warning}");
        }

        output.Line($"Old {Wording.Heading(diff.Old)}");
        output.Line($"New {Wording.Heading(diff.New)}");
        output.Line();
        WriteChanges(output, diff);
        foreach (var property in diff.Properties.Where(property => property.Regressed && DiffWords.Telling(property)?.Trace is not null))
        {
            context.PrintTrace(draft => WriteCounterexample(draft, diff.New.Net, property));
        }

        foreach (var run in Evidence.Of(diff.New.Net, diff.Scopes))
        {
            CheckText.WriteTrace(context, run, fullTraces: false, " in the new model");
        }

        foreach (var property in diff.Properties)
        {
            output.Line($"{(property.Regressed ? "REGRESSED" : "property"),-10}{property.Name}: {DiffWords.Verdicts(property)}");
            if (DiffWords.Telling(property) is { Verdict: not Verdict.Holds, Reason: { } reason } && reason != diff.Stop?.Message)
            {
                output.Line($"{"",-10}{reason}");
            }
        }

        ScopeText.WriteVerdicts(output, diff.Scopes, diff.Stop);
        foreach (var measure in diff.Measures)
        {
            output.Line($"{(measure.Moved ? "moved" : "measure"),-10}{measure.Name}: {DiffWords.Values(measure)}");
        }

        output.Lines((diff is { Properties: [], Measures: [] } ? "" : "\n") + Summary(diff));
        if (diff.Stop is { } stop)
        {
            output.Line(Wording.Incomplete(stop));
        }
    }

    private static void WriteChanges(Channel output, DiffResult diff)
    {
        foreach (var change in diff.Changes.Take(MostChanges))
        {
            output.Line($"{DiffWords.Word(change.Kind),-10}{DiffWords.Describe(diff, change)}");
        }

        if (diff.Changes.Count is 0 or > MostChanges)
        {
            output.Line(diff.Changes.Count == 0 ? "No changes." : $"and {diff.Changes.Count - MostChanges:N0} more; --json lists them all");
        }

        output.Line();
    }

    private static void WriteCounterexample(Channel output, Net revised, PropertyRevision property)
    {
        if (DiffWords.Telling(property) is { Verdict: Verdict.Violated, Trace: { } trace } result)
        {
            var net = revised.WithFaultsOf(trace);
            var replay = Replayer.Run(net, trace);
            output.Line($"Counterexample to {(result == property.After ? "" : "the old claim of ")}\"{property.Name}\" in the new model:");
            TraceText.Write(output, net, replay, TraceMark.Of(net, replay, result));
            output.Line();
        }
    }

    private static string Summary(DiffResult diff)
    {
        int regressed = diff.Properties.Count(property => property.Regressed);
        int violated = diff.Properties.Count(property => property is { Regressed: false, After.Verdict: Verdict.Violated });
        return (diff.Properties.Count == 0 ? "Neither model has a property, so no verdict was compared. Add one with --property."
            : regressed > 0 ? $"{Plural.Of(regressed, "property", "properties")} regressed."
            : diff.IsUndecided ? "No regression was found, but some results are unknown."
            : "No property regressed.")
            + (violated == 0 ? "" : $" The new model violates {Plural.Of(violated, "property", "properties")} that the old one did not prove.");
    }
}
