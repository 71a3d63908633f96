using System.Numerics;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Structure;

namespace TpnVerify.Verification;

/// <summary>Asks for a net's invariants.</summary>
public sealed class InfoRequest(ModelSource source) : AnalysisRequest
{
    internal override InfoResponse Answer(VerbRun run)
    {
        var model = run.Load(source);
        var limits = run.Limits;
        var facts = limits.AwaitPartial(
            "finding invariants",
            () => new StructuralFacts(model.Net, cancellation: limits.Stopped));
        return new InfoResponse(model, facts, facts.Complete ? null : limits.Stop);
    }
}

/// <summary>What a net's structure shows.</summary>
public sealed class InfoResponse : VerbResponse
{
    internal InfoResponse(Model model, StructuralFacts facts, Stop? stop)
        : base(Conclusions.Of(facts.Complete), stop) => (Model, Facts) = (model, facts);

    /// <summary>As it was loaded.</summary>
    public Model Model { get; }

    /// <summary>The most tokens of each place that the structure bounds.</summary>
    public IReadOnlyDictionary<string, BigInteger> Bounds => Model.Net.Places.Zip(Facts.Bounds)
        .Where(pair => pair.Second is not null && pair.First.Variable is null)
        .ToDictionary(pair => pair.First.Name, pair => pair.Second!.Tokens);

    internal StructuralFacts Facts { get; }
}
