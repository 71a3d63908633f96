using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.JUnit;

/// <summary>A check as one test for each property, scope and measure.</summary>
internal static class CheckJUnit
{
    /// <summary>The end is kept, since that is where the hazard arises.</summary>
    private const int MostSteps = 200;

    public static string Of(Model model, CheckResult result)
    {
        var verdicts = result.Properties.Concat(result.Scopes).Select(verdict => Test(model.Net, verdict));
        return JUnitReport.Of("check", [new(model.Path, [.. verdicts, .. result.Measures.Select(Test)])]);
    }

    /// <summary>The claim, the reason for its verdict, and its counterexample.</summary>
    public static List<string> Details(Net net, PropertyResult result)
    {
        List<string> lines = [.. new[] { result.Property.Description, result.Property.Text, result.Reason }.OfType<string>()];
        if (result is { Verdict: Verdict.Violated, Trace: { } trace })
        {
            int count = trace.Steps.Count;
            lines.Add(count == 0 ? "Counterexample: no transition fires."
                : count > MostSteps ? $"Counterexample, the last {MostSteps} of {count} steps:" : "Counterexample:");
            lines.AddRange(trace.Steps.Index().TakeLast(MostSteps).Select(step =>
                $"  {net.TimeUnit.Format(step.Item.Time)}  {step.Item.Transition}{(step.Index == trace.LoopStart ? "  (the loop starts here)" : "")}"));
        }

        if (result.Deadline is { } missed)
        {
            lines.Add($"The deadline started at {net.TimeUnit.Format(missed.Started)} and expired at {net.TimeUnit.Format(missed.Expired)}.");
        }

        return lines;
    }

    public static TestResult Test(Net net, PropertyResult result)
    {
        var outcome = result.Verdict switch { Verdict.Holds => TestOutcome.Passed, Verdict.Violated => TestOutcome.Failure, _ => TestOutcome.Error };

        // A run that leaves a scope shows no hazard, only that the model cannot tell.
        var test = result.Property.Claim is not WithinScope ? new TestResult(result.Name, outcome, result.Verdict.Word())
            : new TestResult($"scope {result.Name}", outcome == TestOutcome.Passed ? outcome : TestOutcome.Error, result.Verdict.Word());
        return test with { Details = Details(net, result) };
    }

    private static TestResult Test(MeasureResult result) =>
        new($"measure {result.Name}", result.IsKnown ? TestOutcome.Passed : TestOutcome.Error, RunText.Value(result))
        {
            Details = result.Reason is null ? [] : [result.Reason],
        };
}
