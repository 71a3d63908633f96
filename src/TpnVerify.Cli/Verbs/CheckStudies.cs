using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Models;
using TpnVerify.Reports.Html;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Faults;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Cli.Verbs;

/// <summary>The margins, cut sets and rates that a check adds to its report. Their options are read before the check starts.</summary>
internal sealed class CheckStudies
{
    private readonly Model _model;
    private readonly IReadOnlyList<GridAxis> _axes;
    private readonly int? _order;
    private readonly Model? _ofRates;

    public CheckStudies(Model model, IReadOnlyList<GridAxis> axes, string? order, Model? ofRates, bool hasReport)
    {
        if (!hasReport && (axes.Count > 0 || order is not null || ofRates is not null))
        {
            throw Usage.Error("--vary, --order and --rates add to a report", "add --report DIR, or use the verb margins, faults or solve");
        }

        if ((axes.Count > 0 && model.Properties.All(property => property.IsStochastic)) || (order is not null && !model.Properties.Any(CutSetSearch.Takes)))
        {
            throw Usage.Error("there is no property to find the margins or cut sets of", "name a hazard with --property \"never CONDITION\"");
        }

        (_model, _axes, _order) = (model, axes, order is null ? null : Amounts.CountFromZero("--order", order));
        MarginStudy.RequireNominalsWithin(_axes);
        if ((_ofRates = ofRates) is not null)
        {
            EstimateVerb.RequireSomethingToEstimate(_ofRates);
        }
    }

    /// <summary>What the verbs margins, faults and solve would exit with, whichever is worst.</summary>
    public static ExitCode ExitCodeOf(Findings findings) =>
        findings.CutSets?.CutSets.Any() == true ? ExitCode.Violated
        : findings.Rates is { } rates && EstimateVerb.ExitCodeOf(rates.Result) is not ExitCode.Success and var code ? code
        : findings.Margins is { IsComplete: false } || findings.CutSets?.Properties.All(found => found.IsComplete) == false ? ExitCode.Inconclusive
        : ExitCode.Success;

    /// <param name="options">Gives the limits as they stand when a study starts.</param>
    public Findings AddTo(Findings findings, Func<string, Model> load, Func<AnalysisOptions> options) => findings with
    {
        Margins = _axes.Count == 0 ? null : new MarginStudy(_model, load, options() with { TakesCensus = false }).Run(_axes),
        CutSets = _order is { } order ? CutSetSearch.Run(_model, order, options() with { TakesCensus = false }) : null,
        Rates = _ofRates is null ? null : Estimate(_ofRates, options),
    };

    public static void Print(Invocation invocation, Findings findings)
    {
        if (findings.Margins is { } margins)
        {
            invocation.Out.Line();
            MarginsText.WriteMargins(invocation.Out, margins, listPoints: false);
        }

        if (findings.CutSets is { } cutSets)
        {
            invocation.Out.Line();
            FaultsText.Write(invocation, findings.Model, cutSets, allTraces: false);
        }

        if (findings.Rates is { } rates)
        {
            invocation.Out.Line();
            EstimatesText.Write(invocation, rates);
        }
    }

    private static Rates Estimate(Model model, Func<AnalysisOptions> options)
    {
        if (Solver.Solve(model, options()) is { Stop: null or { Reason: not (StopReason.Unsupported or StopReason.Unbounded) } } solved)
        {
            return new Rates(model, solved, null);
        }

        var simulation = new SimulationOptions { Limits = options() };
        return new Rates(model, Simulator.Simulate(model, simulation), simulation);
    }
}
