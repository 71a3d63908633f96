using TpnVerify.Checking;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Margins;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>Margins for people: the counterexamples, then the margins, which so stay in view.</summary>
internal static class MarginsText
{
    public static void Write(OutputContext context, MarginsResult result, bool listPoints, bool fullTraces)
    {
        var output = context.Out;
        WriteWarnings(context.Error, result);
        output.Line(Wording.Heading(result.Nominal.Model));
        output.Line();
        WriteCounterexample(result.Nominal, "the nominal values");
        foreach (var margin in result.Margins)
        {
            foreach (var end in new[] { margin.Below, margin.Above }.OfType<MarginEnd>())
            {
                WriteCounterexample(end.Check, $"{margin.Axis.Name} = {margin.Axis.Format(end.Point.Value)}");
            }
        }

        WriteMargins(output, result, listPoints);

        void WriteCounterexample(CheckedModel? check, string where)
        {
            if (check is not null && Evidence.Of(check.Model, check.Result).Find(trace => trace.IsCounterexample) is { } evidence)
            {
                CheckText.WriteTrace(context, evidence, fullTraces, $" at {where}");
            }
        }
    }

    public static void WriteMargins(Channel output, MarginsResult result, bool listPoints)
    {
        foreach (var margin in result.Margins)
        {
            Write(output, margin);
            if (listPoints)
            {
                RichText.Table(output, ["Value", "Outcome"], numberColumns: 1, margin.Points.Select(point =>
                    new[] { margin.Axis.Format(point.Value), Describe(point) }));
            }

            output.Line();
        }

        output.Line("Each parameter was varied alone. Nothing is claimed for values between the points.");
        if (result.Stop is { } stop)
        {
            output.Line(Wording.Incomplete(stop));
        }
    }

    /// <summary>A proof that turns vacuous inside a margin matters as much as one that is vacuous at the nominal values.</summary>
    private static void WriteWarnings(Channel error, MarginsResult result)
    {
        var nominal = result.Nominal.Result.Warnings;
        var elsewhere = result.Margins.SelectMany(margin => margin.Points.Where(point => point.Outcome == PointOutcome.Holds)
            .SelectMany(point => point.Warnings.Except(nominal).Select(text => (Text: text, point.Value)))
            .GroupBy(found => found.Text, found => margin.Axis.Format(found.Value))
            .Select(values => $"at {margin.Axis.Name} = {values.First()}"
                + $"{(values.Count() > 1 ? $" and {Plural.Of(values.Count() - 1, "other point")}" : "")}: {values.Key}"));
        foreach (string warning in nominal.Concat(elsewhere))
        {
            error.Line($"{Usage.ToolName}: warning: {warning}");
        }
    }

    private static void Write(Channel output, Margin margin)
    {
        var axis = margin.Axis;
        string grid = axis.Step is { } step
            ? $"{axis.Format(axis.Start)} to {axis.Format(axis.Points[^1].Value)} in steps of {axis.Format(step)}"
            : $"only the values {string.Join(", ", axis.Points.Select(point => point.Value).Order().Select(axis.Format))}";
        output.Line($"{axis.Name}: nominal {axis.Parameter.Text}{(margin.NominalIsOnGrid ? "" : " (off the grid, and checked too)")}; {grid}");
        if (margin is not { Low: { } low, High: { } high })
        {
            output.Line($"  no margin: at the nominal value, {Describe(margin.Points.First(point => point.Value == margin.Nominal))}");
            return;
        }

        output.Line(low == high
            ? "  margin  every property holds at the nominal value only"
            : $"  margin  every property holds at each point from {axis.Format(low)} to {axis.Format(high)}");
        output.Line($"  below   {Beyond(margin.Below)}");
        output.Line($"  above   {Beyond(margin.Above)}");

        string Beyond(MarginEnd? end) => end is null ? "not checked: the grid ends here" : $"at {axis.Format(end.Point.Value)}, {Describe(end.Point)}";
    }

    private static string Describe(MarginPoint point) => point.Outcome switch
    {
        PointOutcome.Holds => "every property holds",
        PointOutcome.Violated => "violated: " + string.Join(", ", point.Properties
            .Where(property => property.Verdict == Verdict.Violated).Select(property => property.Name)),
        PointOutcome.Refused => $"the model refuses the value: {point.Reason}",
        _ => $"unknown: {point.Reason}",
    };
}
