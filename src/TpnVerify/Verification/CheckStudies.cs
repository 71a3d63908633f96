using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Faults;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Margins;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Verification;

/// <summary>The margins, cut sets and rates that go with a check. What they need is read before the check starts.</summary>
internal sealed class CheckStudies
{
    private readonly CheckRequest _request;
    private readonly VerbRun _run;
    private readonly Model _model;
    private readonly IReadOnlyList<GridAxis> _axes;
    private readonly Model? _ofRates;

    public CheckStudies(CheckRequest request, VerbRun run, Model model)
    {
        (_request, _run, _model) = (request, run, model);
        _ofRates = request.RatesPath is { } path ? run.Limits.Require($"loading {path}", () => LoadRates(path)) : null;
        _axes = run.ReadGrid(model, request.Vary);
        bool lacksMargins = _axes.Count > 0 && model.Properties.All(property => property.IsStochastic);
        bool lacksCutSets = request.Order is not null && !model.Properties.Any(CutSetSearch.Takes);
        if (lacksMargins || lacksCutSets)
        {
            throw Usage.Error(
                "there is no property to find the margins or cut sets of",
                "name a hazard with --property \"never CONDITION\"");
        }

        MarginStudy.RequireNominalsWithin(_axes);
        if (_ofRates is not null)
        {
            EstimateRequest.RequireSomethingToEstimate(_ofRates);
        }
    }

    public CheckResponse AddTo(CheckResponse check)
    {
        var options = _run.Options with { TakesCensus = false };
        var margins = _axes.Count == 0
            ? null
            : new MarginsRequest(_request.Source, _request.Vary).Answer(_run, _model, _axes, options);
        var cutSets = _request.Order is { } order
            ? new FaultsRequest(_request.Source) { Order = order }.Answer(_run, _model)
            : null;
        var rates = _ofRates is null ? null : SolveOrSimulate(_ofRates);
        return new CheckResponse(_model, check.Result, margins, cutSets, rates) { Certificate = check.Certificate };
    }

    private EstimateResponse SolveOrSimulate(Model model)
    {
        var solved = _run.Search(_run.Options, options => Solver.Solve(model, options));
        if (solved.Stop?.Reason is not (StopReason.Unsupported or StopReason.Unbounded))
        {
            return new EstimateResponse(model, solved, null);
        }

        return _run.Search(
            _run.Options,
            options => SimulateRequest.Estimate(model, new SimulationOptions { Limits = options }));
    }

    /// <summary>Another model gets those of the settings for which it has a param, so that both describe one design.</summary>
    private Model LoadRates(string path)
    {
        if (path == _model.Path || OutputFile.AreSame(path, _model.Path))
        {
            return _model;
        }

        // It is read once, since it may be a pipe.
        var plain = new LoadOptions { Sources = _request.Source.Options.Sources };
        var text = plain.Reader.Read(path);
        var names = ModelLoader.Load(text, plain).Parameters.Select(parameter => parameter.Name).ToHashSet();
        var shared = _request.Source.Options.Settings.Where(setting => names.Contains(setting.Split('=')[0].Trim()));
        return ModelLoader.Load(text, plain with { Settings = [.. shared] });
    }
}
