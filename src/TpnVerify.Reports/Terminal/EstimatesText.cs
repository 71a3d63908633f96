using TpnVerify.Reports.Html;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>A solution or a simulation for people.</summary>
internal static class EstimatesText
{
    private const string Indent = "          ";

    public static void Write(OutputContext context, Rates rates)
    {
        var (output, result) = (context.Out, rates.Result);
        foreach (string warning in result.Warnings)
        {
            context.Error.Line($"{Usage.ToolName}: warning: {warning}");
        }

        output.Line(Wording.Heading(rates.Model));
        output.Line();
        foreach (var run in Evidence.Of(rates.Model.Net, result.Scopes))
        {
            CheckText.WriteTrace(context, run, fullTraces: false);
        }

        foreach (var verdict in result.Properties)
        {
            RichText.VerdictLine(output, verdict.Verdict, verdict.Name + Meaning(verdict.Name, verdict.Property.Description ?? verdict.Property.Text));
            Note(verdict.Reason);
        }

        ScopeText.WriteVerdicts(output, result.Scopes, result.Stop);
        foreach (var measure in result.Measures)
        {
            output.Line($"measure   {measure.Name} = {EstimateText.Value(measure)}{Meaning(measure.Name, measure.Measure.Description ?? measure.Measure.Text)}");
            Note(string.Join("; ", new[] { EstimateText.Interval(measure), EstimateText.Band(measure) }.OfType<string>()));
            Note(measure.Reason);
        }

        output.Line();
        if (result.States + result.Events > 0)
        {
            output.Line(EstimateText.Method(result, rates.Simulation));
        }

        if (result.Stop is { } stop)
        {
            output.Line(Wording.Incomplete(stop));
        }

        void Note(string? text)
        {
            if (!string.IsNullOrEmpty(text) && text != result.Stop?.Message)
            {
                output.Line(Indent + text);
            }
        }
    }

    private static string Meaning(string name, string meaning) => meaning == name ? "" : $": {meaning}";
}
