using TpnVerify.Models;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Terminal;

/// <summary>Cut sets for people: the traces, the table of sets, and a verdict for each property.</summary>
internal static class FaultsText
{
    private const int FewTraces = 3, FewSteps = 20;

    public static void Write(OutputContext context, Model model, CutSetResult result, bool allTraces)
    {
        var output = context.Out;
        foreach (string warning in result.Warnings)
        {
            context.Error.Line($"{Usage.ToolName}: warning: {warning}");
        }

        output.Line($"{Wording.Heading(model)}, {Plural.Of(result.Faults.Count, "fault")}");
        output.Line();
        CutSet[] cutSets = [.. result.CutSets];
        var traces = CutSetReport.Traces(model, result);
        bool showsTraces = allTraces || (traces.Count <= FewTraces && traces.TrueForAll(evidence => evidence.Trace.Steps.Count <= FewSteps));
        foreach (var evidence in showsTraces ? traces : [])
        {
            string circumstance = $" with cut set {evidence.Index + 1}, {CutSetReport.Set(cutSets[evidence.Index].Faults)}";
            CheckText.WriteTrace(context, evidence, fullTraces: false, circumstance);
        }

        foreach (var scope in result.Scopes)
        {
            foreach (var run in Evidence.Of(model.Net, [scope.Result]))
            {
                CheckText.WriteTrace(context, run, fullTraces: false, $" with {CutSetReport.Set(scope.Faults)}");
            }
        }

        WriteTables(output, result, cutSets);
        foreach (var found in result.Properties)
        {
            RichText.VerdictLine(output, found.Verdict, $"{found.Property.Name}: {CutSetReport.Outcome(found, result.Order)}");
        }

        ScopeText.WriteVerdicts(output, result.Scopes.Select(scope => scope.Result), result.Stop);
        output.Line();
        foreach (var group in result.Skipped.GroupBy(property => property.IsStochastic ? "solve and simulate" : "check"))
        {
            output.Line($"Left to {group.Key}, since cut sets do not apply: {string.Join(", ", group.Select(property => property.Name))}.");
        }

        output.Line($"Searched {Plural.Of(result.SetsSearched, "set")} of faults, and {Plural.Of(result.Classes, "state class")}."
            + (showsTraces ? "" : $" --witnesses prints the {Plural.Of(traces.Count, "trace")}."));
        if (result.Stop is { } stop)
        {
            output.Line(Wording.Incomplete(stop));
        }
    }

    private static void WriteTables(Channel output, CutSetResult result, CutSet[] cutSets)
    {
        if (cutSets.Length > 0)
        {
            output.Line($"Minimal cut sets up to order {result.Order}:");
            RichText.Table(output, ["Set", "Order", "Property", "Faults"], numberColumns: 2, cutSets.Select((cut, index) => new[]
            {
                $"{index + 1}",
                $"{cut.Faults.Count}",
                cut.Violation.Name,
                CutSetReport.Set(cut.Faults) + (cut.IsMinimal ? "" : " (may not be minimal: a subset is unknown)"),
            }));
            output.Line();
        }

        string[][] undecided =
            [.. result.Properties.SelectMany(found => found.Undecided, (found, open) => new[] { found.Property.Name, CutSetReport.Set(open.Faults), open.Reason })];
        if (undecided.Length > 0)
        {
            output.Line("Unknown sets, which may be cut sets:");
            RichText.Table(output, ["Property", "Faults", "Why"], numberColumns: 0, undecided);
            output.Line();
        }
    }
}
