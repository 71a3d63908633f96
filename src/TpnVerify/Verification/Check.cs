using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Asks for the verdicts and the exact bounds of a model, and for any studies to go with them.</summary>
public sealed class CheckRequest(ModelSource source) : AnalysisRequest
{
    /// <summary>The most distinct faults in a run. By default faults are left out.</summary>
    public int Faults { get; init; }

    /// <summary>A file to save the evidence in, for <see cref="Verifier.Audit"/> to check.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>Parameters to find the margins of, each with its grid, as in "travel=1s..10s:0.5s".</summary>
    public IReadOnlyList<string> Vary { get; init; } = [];

    /// <summary>Find the minimal cut sets of up to this many faults.</summary>
    public int? Order { get; init; }

    /// <summary>A model, which may be the same one, whose rates are solved if they can be, and else simulated.</summary>
    public string? RatesPath { get; init; }

    internal ModelSource Source => source;

    internal override CheckResponse Answer(VerbRun run)
    {
        var model = Load(run);
        var studies = new CheckStudies(this, run, model);
        var response = Decide(run, model);
        return studies.AddTo(Certify(run, response));
    }

    internal Model Load(VerbRun run)
    {
        var model = run.Load(source);
        if (StochasticClaims.Without(model) is { Properties: [], Measures: [], Net.Scopes: [] })
        {
            string cause = StochasticClaims.WhyLeftOut(model) is { } rest
                ? $"there is nothing for 'check' to decide; {rest}"
                : "there is no property to check, and no measure";
            throw new InputException(
                SourceLocation.StartOf(source.Path),
                cause,
                "name a hazard with --property \"never CONDITION\", or try --property \"no deadlock\"");
        }

        return model;
    }

    internal CheckResponse Decide(VerbRun run, Model model) =>
        new(model, run.Search(run.Options, options => Checker.Check(model, options, Faults)));

    internal CheckResponse Certify(VerbRun run, CheckResponse response) => CertificatePath is null
        ? response
        : new(response.Model, response.Result) { Certificate = Certification.Write(run, response, CertificatePath) };
}

/// <summary>The verdicts and bounds of a model. Its conclusion covers the studies too.</summary>
public sealed class CheckResponse : VerbResponse
{
    internal CheckResponse(
        Model model,
        CheckResult result,
        MarginsResponse? margins = null,
        FaultsResponse? cutSets = null,
        EstimateResponse? rates = null)
        : base(
            Conclusions.Worst(ConclusionOf(result), margins?.Conclusion, cutSets?.Conclusion, rates?.Conclusion),
            result.Stop) =>
        (Model, Result, Margins, CutSets, Rates) = (model, result, margins, cutSets, rates);

    /// <summary>As it was loaded.</summary>
    public Model Model { get; }

    /// <summary>The verdicts and measures, with their traces.</summary>
    public CheckResult Result { get; }

    /// <summary>Null unless <see cref="CheckRequest.Vary"/> asked for them.</summary>
    public MarginsResponse? Margins { get; }

    /// <summary>Null unless <see cref="CheckRequest.Order"/> asked for them.</summary>
    public FaultsResponse? CutSets { get; }

    /// <summary>Null unless <see cref="CheckRequest.RatesPath"/> asked for them.</summary>
    public EstimateResponse? Rates { get; }

    internal Certification? Certificate { get; init; }

    private static Conclusion ConclusionOf(CheckResult result) =>
        Conclusions.Of(Verdicts.Worst(result.Properties), result.Complete && result.Measures.All(measure => measure.IsKnown));
}
