using TpnVerify.Models;
using TpnVerify.StateClasses;

namespace TpnVerify.Verification;

/// <summary>Asks for the size of a model's state class graph.</summary>
public sealed class ExploreRequest(ModelSource source) : AnalysisRequest
{
    internal override ExploreResponse Answer(VerbRun run) => Answer(run, Load(run));

    internal Model Load(VerbRun run) => run.Load(source);

    internal static ExploreResponse Answer(VerbRun run, Model model) =>
        new(model, run.Search(run.Options, options => Explorer.Explore(model, options)));
}

/// <summary>The size of a state class graph.</summary>
public sealed class ExploreResponse : VerbResponse
{
    internal ExploreResponse(Model model, ExploreResult result)
        : base(Conclusions.Of(result.Complete), result.Stop) => (Model, Result) = (model, result);

    /// <summary>As it was loaded.</summary>
    public Model Model { get; }

    /// <summary>The counts.</summary>
    public ExploreResult Result { get; }
}
