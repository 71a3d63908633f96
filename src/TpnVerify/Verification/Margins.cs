using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Grid;
using TpnVerify.Studies.Margins;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Asks how far some parameters can move from their nominal values.</summary>
/// <param name="vary">Each parameter with its grid, as in "travel=1s..10s:0.5s" or "segments=4,8,12".</param>
public sealed class MarginsRequest(ModelSource source, IReadOnlyList<string> vary) : AnalysisRequest
{
    /// <summary>Whether to check the points beyond the ends of each margin too.</summary>
    public bool WholeGrid { get; init; }

    internal override MarginsResponse Answer(VerbRun run)
    {
        var (model, axes) = Load(run);
        return Answer(run, model, axes, run.Options);
    }

    internal (Model Model, IReadOnlyList<GridAxis> Axes) Load(VerbRun run)
    {
        if (vary.Count == 0)
        {
            throw Usage.Error(
                "margins needs a parameter to vary",
                "add --vary NAME=A..B:STEP, as in --vary travel=1s..10s:0.5s");
        }

        var model = run.Load(source);
        var axes = run.ReadGrid(model, vary);
        if (model.Properties.All(property => property.IsStochastic))
        {
            string others = model.Properties.Count == 0 ? "" : $"; {StochasticClaims.WhyLeftOut(model)}";
            throw new InputException(
                SourceLocation.StartOf(source.Path),
                $"there is no property to find the margins of{others}",
                "name a hazard with --property \"never CONDITION\"");
        }

        return (model, axes);
    }

    internal MarginsResponse Answer(VerbRun run, Model model, IReadOnlyList<GridAxis> axes, AnalysisOptions limits)
    {
        Model LoadWith(string setting) => run.LoadQuietly(source.With(setting));
        var result = run.Search(
            limits,
            options => new MarginStudy(model, LoadWith, options) { WholeGrid = WholeGrid }.Run(axes));
        return new MarginsResponse(result, WholeGrid);
    }
}

/// <summary>The margins of some parameters.</summary>
public sealed class MarginsResponse : VerbResponse
{
    internal MarginsResponse(MarginsResult result, bool isWholeGrid)
        : base(ConclusionOf(result), result.Stop) => (Result, IsWholeGrid) = (result, isWholeGrid);

    /// <summary>The check at the nominal values.</summary>
    public CheckResult Nominal => Result.Nominal.Result;

    /// <summary>
    /// For each parameter, in SI units, the ends of the unbroken run of points around its nominal value at which every property
    /// holds. It is empty unless they all hold at the nominal values.
    /// </summary>
    public IReadOnlyDictionary<string, (Rational Low, Rational High)> Ranges => Result.Margins
        .Where(margin => margin is { Low: not null, High: not null })
        .ToDictionary(margin => margin.Axis.Name, margin => (margin.Low!.Value, margin.High!.Value));

    internal MarginsResult Result { get; }

    internal bool IsWholeGrid { get; }

    private static Conclusion ConclusionOf(MarginsResult result) =>
        result.NominalOutcome == PointOutcome.Violated ? Conclusion.Violated : Conclusions.Of(result.IsComplete);
}
