using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>What solving and simulating share: all but the method.</summary>
public abstract class EstimateRequest : AnalysisRequest
{
    private readonly ModelSource _source;

    private protected EstimateRequest(ModelSource source) => _source = source;

    internal static void RequireSomethingToEstimate(Model model)
    {
        if (!Bounds.Of(model).Any() && !model.Measures.Any(measure => measure.Query is StochasticQuery))
        {
            string others = model.Properties.Count + model.Measures.Count > 0 ? "; 'check' handles what the model asks" : "";
            throw new InputException(
                SourceLocation.StartOf(model.Path),
                $"there is no rate or probability to estimate{others}",
                "add --measure \"steady(CONDITION)\", or frequency, chance or meanTime");
        }
    }

    internal override EstimateResponse Answer(VerbRun run) => Answer(run, Load(run));

    internal Model Load(VerbRun run)
    {
        var model = run.Load(_source);
        RequireSomethingToEstimate(model);
        return model;
    }

    internal EstimateResponse Answer(VerbRun run, Model model)
    {
        var response = run.Search(run.Options, options => Estimate(model, options));
        var properties = model.Properties
            .Where(property => property.Claim is not (MeasureBound { Measure.Query: StochasticQuery } or Ranges));
        var measures = model.Measures.Where(measure => measure.Query is not StochasticQuery);
        string[] others = [.. properties.Select(property => property.Name), .. measures.Select(measure => measure.Name)];
        if (others.Length == 0)
        {
            return response;
        }

        string warning = $"left to 'check': {NameList.Of(others)}";
        var warned = response.Result with { Warnings = [.. response.Result.Warnings, warning] };
        return new EstimateResponse(model, warned, response.Simulation);
    }

    private protected abstract EstimateResponse Estimate(Model model, AnalysisOptions options);
}

/// <summary>Asks for rates and probabilities with error bounds.</summary>
public sealed class SolveRequest(ModelSource source) : EstimateRequest(source)
{
    private protected override EstimateResponse Estimate(Model model, AnalysisOptions options) =>
        new(model, Solver.Solve(model, options), null);
}

/// <summary>Asks for rates and probabilities with confidence intervals.</summary>
public sealed class SimulateRequest(ModelSource source) : EstimateRequest(source)
{
    /// <summary>The seed, the precision and so on. The request's limits replace the ones in it.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    internal static EstimateResponse Estimate(Model model, SimulationOptions simulation) =>
        new(model, Simulator.Simulate(model, simulation), simulation);

    private protected override EstimateResponse Estimate(Model model, AnalysisOptions options) =>
        Estimate(model, Simulation with { Limits = options });
}

/// <summary>The stochastic reading of a model.</summary>
public sealed class EstimateResponse : VerbResponse
{
    internal EstimateResponse(Model model, StochasticResult result, SimulationOptions? simulation)
        : base(ConclusionOf(result), result.Stop) => (Model, Result, Simulation) = (model, result, simulation);

    /// <summary>As it was loaded.</summary>
    public Model Model { get; }

    /// <summary>The estimates, and the verdicts on their bounds.</summary>
    public StochasticResult Result { get; }

    /// <summary>How it was simulated; null for a numerical solution.</summary>
    public SimulationOptions? Simulation { get; }

    private static Conclusion ConclusionOf(StochasticResult result)
    {
        bool areKnown = result.Measures.All(measure => measure.Value is not null || measure.Unbounded);
        return Conclusions.Of(Verdicts.Worst(result.Properties), result.Complete && areKnown);
    }
}
