using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Terminal;

/// <summary>A check for people: the traces, then the verdicts and measures, which so stay in view after a long trace.</summary>
internal static class CheckText
{
    /// <summary>More witnesses than this, or longer ones, would bury the counterexamples.</summary>
    private const int FewWitnesses = 3, FewSteps = 10;

    private const string Indent = "          ";

    public static void Write(OutputContext context, Model model, CheckResult result, bool allWitnesses, bool fullTraces)
    {
        var output = context.Out;
        foreach (string warning in result.Warnings)
        {
            context.Error.Line($"{Usage.ToolName}: warning: {warning}");
        }

        output.Line(Wording.Heading(model));
        output.Line();
        int hidden = WriteTraces(context, Evidence.Of(model, result), allWitnesses, fullTraces);
        foreach (var verdict in result.Properties)
        {
            var property = verdict.Property;
            RichText.VerdictLine(output, verdict.Verdict, property.Name + Meaning(property.Name, property.Description ?? property.Text));
            Note(verdict.Verdict == Verdict.Holds || property.Description is null || property.Text == property.Name ? null : property.Text);
            Note(verdict.Reason ?? WhyNoTrace(verdict));
        }

        ScopeText.WriteVerdicts(output, result.Scopes, result.Stop);
        foreach (var value in result.Measures)
        {
            output.Line($"measure   {RunText.Value(value)}{Meaning(value.Name, value.Measure.Description ?? value.Measure.Text)}");
            Note(value.Reason);
        }

        output.Line();
        if (FaultsNote(model, result) is { } faults)
        {
            output.Line(faults);
        }

        output.Line($"Searched {Plural.Of(result.Classes, "state class")}."
            + (hidden == 0 ? "" : $" --witnesses prints the {Plural.Of(hidden, "witness")} left out here."));
        output.Lines(string.Join('\n', AbstractionText.Lines(result.Abstraction)));
        if (result.Reductions != 0)
        {
            output.Line($"Reductions: {ReductionText.List(result.Reductions)}. {ReductionText.Caveat}");
        }

        if (result.Stop is { } stop)
        {
            output.Line(Wording.Incomplete(stop));
        }

        void Note(string? text)
        {
            if (text is not null && text != result.Stop?.Message)
            {
                output.Line(Indent + text);
            }
        }
    }

    public static void WriteTrace(OutputContext context, Evidence evidence, bool fullTraces, string circumstance = "") => context.PrintTrace(output =>
    {
        string title = evidence.Subject == Subject.Scope ? "A run that leaves the scope" : evidence.IsCounterexample ? "Counterexample to" : "Witness of";
        var replay = Replayer.Run(evidence.Net, evidence.Trace);
        output.Line($"{title} \"{evidence.Name}\"{circumstance}:");
        TraceText.Write(output, evidence.Net, replay, TraceMark.Of(evidence.Net, replay, evidence.Property), fullTraces);
        output.Line();
    });

    /// <returns>The number of witnesses left out.</returns>
    private static int WriteTraces(OutputContext context, List<Evidence> traces, bool allWitnesses, bool fullTraces)
    {
        bool few = traces.Count(trace => !trace.IsCounterexample) <= FewWitnesses;
        var shown = traces.FindAll(trace => trace.IsCounterexample || allWitnesses || (few && trace.Trace.Steps.Count <= FewSteps));
        foreach (var evidence in shown.OrderBy(trace => trace.IsCounterexample))
        {
            WriteTrace(context, evidence, fullTraces);
        }

        return traces.Count - shown.Count;
    }

    private static string? FaultsNote(Model model, CheckResult result) => (model.Net.Faults().Length, result.FaultsAllowed) switch
    {
        (0, 0) => null,
        (0, _) => "The model has no faults, so --faults changes nothing.",
        (var all, 0) => $"Faults were left out: the model has {all}, and --faults K allows K of them.",
        var (all, allowed) => $"Faults allowed in a run: up to {Math.Min(allowed, all)} of the model's {all}."
            + (model.Properties.Any(property => FaultClaims.NeedsARun(property.Claim)) ? " Claims that some run exists count only runs without faults." : ""),
    };

    private static string Meaning(string name, string meaning) => meaning == name ? "" : $": {meaning}";

    private static string? WhyNoTrace(PropertyResult result) =>
        result is { Verdict: Verdict.Violated, Property.Claim: Reachable } ? "no run reaches this condition" : null;
}
