using TpnVerify.Checking;
using TpnVerify.Cli.Output;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

/// <summary>What solve and simulate share: all but the engine.</summary>
internal abstract class EstimateVerb(string name) : ReportingVerb, IPropertyOptions, IMeasureOptions, IJUnitOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? JUnitPath { get; set; }

    public static ExitCode ExitCodeOf(StochasticResult result) =>
        result.Properties.Any(property => property.Verdict == Verdict.Violated) ? ExitCode.Violated
        : result.Properties.Any(property => property.Verdict != Verdict.Holds) ? ExitCode.Inconclusive
        : result.Measures.Any(measure => measure is { Value: null, Unbounded: false }) ? ExitCode.Inconclusive
        : ExitCodeOf(result.Stop);

    public static void RequireSomethingToEstimate(Model model)
    {
        if (!Bounds.Of(model).Any() && !model.Measures.Any(measure => measure.Query is StochasticQuery))
        {
            throw new InputException(
                SourceLocation.StartOf(model.Path),
                "there is no rate or probability to estimate" + (model.Properties.Count + model.Measures.Count > 0 ? "; 'check' handles what the model asks" : ""),
                "add --measure \"steady(CONDITION)\", or frequency, chance or meanTime");
        }
    }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        var model = Load(invocation);
        RequireSomethingToEstimate(model);
        var junit = JUnitOutput.For(invocation, JUnitPath);
        var report = PrepareReport(invocation, limits);
        var rates = WithOthersNamed(Search(invocation, limits, options => Estimate(model, options)));
        string json = EstimatesJson.Of(model, rates.Result, rates.Simulation);
        if (Json)
        {
            invocation.Out.Raw(json);
        }
        else
        {
            EstimatesText.Write(invocation, rates);
        }

        junit?.Write(EstimatesJUnit.Of(name, model, rates.Result), Json ? invocation.Error : invocation.Out);
        report?.Write(new Findings(model, new CheckResult(), json) { Rates = rates });
        return ExitCodeOf(rates.Result);
    }

    protected abstract Rates Estimate(Model model, AnalysisOptions options);

    private static Rates WithOthersNamed(Rates rates)
    {
        string[] others =
        [
            .. rates.Model.Properties.Where(property => property.Claim is not (MeasureBound { Measure.Query: StochasticQuery } or Ranges)).Select(property => property.Name),
            .. rates.Model.Measures.Where(measure => measure.Query is not StochasticQuery).Select(measure => measure.Name),
        ];
        return others.Length == 0 ? rates : rates with { Result = rates.Result with { Warnings = [.. rates.Result.Warnings, $"left to 'check': {NameList.Of(others)}"] } };
    }
}
