using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Verification;

/// <summary>Asks for the minimal cut sets of a model's safety properties and deadlines.</summary>
public sealed class FaultsRequest(ModelSource source) : AnalysisRequest
{
    private const int UsualOrder = 2;

    /// <summary>The most faults in a set. The default is 2.</summary>
    public int? Order { get; init; }

    internal override FaultsResponse Answer(VerbRun run) => Answer(run, Load(run));

    internal Model Load(VerbRun run)
    {
        var model = run.Load(source);
        if (!model.Properties.Any(CutSetSearch.Takes))
        {
            throw new InputException(
                SourceLocation.StartOf(source.Path),
                "there is no safety property or deadline",
                "name a hazard with --property \"never CONDITION\"");
        }

        return model;
    }

    /// <summary>Checks the same properties with no fault at all.</summary>
    internal static CheckResult CheckHealthy(VerbRun run, Model model)
    {
        var asked = model with { Properties = [.. model.Properties.Where(CutSetSearch.Takes)], Measures = [] };
        return run.Search(run.Options, options => Checker.Check(asked, options));
    }

    internal FaultsResponse Answer(VerbRun run, Model model)
    {
        int order = Order ?? UsualOrder;
        ArgumentOutOfRangeException.ThrowIfNegative(order, nameof(Order));
        var limits = run.Options with { TakesCensus = false };
        return new FaultsResponse(model, run.Search(limits, options => CutSetSearch.Run(model, order, options)));
    }
}

/// <summary>The cut sets of a model.</summary>
public sealed class FaultsResponse : VerbResponse
{
    internal FaultsResponse(Model model, CutSetResult result)
        : base(Conclusions.Of(Verdicts.Worst(result.Properties.Select(found => found.Verdict))), result.Stop) =>
        (Model, Result) = (model, result);

    /// <summary>As it was loaded.</summary>
    public Model Model { get; }

    /// <summary>
    /// Each set of faults with the violation that it allows, by property and then by size. A set is sure to be minimal only if
    /// there is no <see cref="VerbResponse.Stop"/>.
    /// </summary>
    public IReadOnlyList<(IReadOnlyList<string> Faults, PropertyResult Violation)> CutSets =>
        [.. Result.CutSets.Select(set => (set.Faults, set.Violation))];

    internal CutSetResult Result { get; }
}
