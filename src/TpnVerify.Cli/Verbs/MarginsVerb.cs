using CommandLine;
using TpnVerify.Checking;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Studies.Margins;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("margins", HelpText = "Find how far each parameter can move from its nominal value, point by point, with every property holding.")]
internal sealed class MarginsVerb : ReportingVerb, IPropertyOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    [Option("vary", MetaValue = "NAME=A..B:STEP", HelpText = "A param and its grid, as in travel=1s..10s:0.5s or segments=4,8,12. Repeatable.")]
    public IEnumerable<string> Varied { get; set; } = [];

    [Option("whole-grid", HelpText = "Check the points beyond the ends of each margin too, and list them all.")]
    public bool WholeGrid { get; set; }

    [Option("full-traces", HelpText = TraceText.FullHelp)]
    public bool FullTraces { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        if (!Varied.Any())
        {
            throw Usage.Error("margins needs a parameter to vary", "add --vary NAME=A..B:STEP, as in --vary travel=1s..10s:0.5s");
        }

        var model = Load(invocation);
        var axes = ReadGrid(invocation, model, Varied);
        if (model.Properties.All(property => property.IsStochastic))
        {
            throw new InputException(
                SourceLocation.StartOf(ModelPath),
                "there is no property to find the margins of" + (model.Properties.Count == 0 ? "" : $"; {StochasticClaims.WhyLeftOut(model)}"),
                "name a hazard with --property \"never CONDITION\"");
        }

        var report = PrepareReport(invocation, limits);
        var result = Search(invocation, limits, options => new MarginStudy(model, setting => LoadWith(invocation, setting), options) { WholeGrid = WholeGrid }.Run(axes));
        if (Json)
        {
            invocation.Out.Raw(invocation.JsonOf(() => MarginsJson.Of(result)));
        }
        else
        {
            MarginsText.Write(invocation, result, WholeGrid, FullTraces);
        }

        report?.Write(new Findings(model, result.Nominal.Result, invocation.JsonOf(() => MarginsJson.Of(result))) { Margins = result });
        return result.NominalOutcome == PointOutcome.Violated ? ExitCode.Violated : result.IsComplete ? ExitCode.Success : ExitCode.Inconclusive;
    }
}
