using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using static TpnVerify.Studies.Revisions.Definition;

namespace TpnVerify.Studies.Revisions;

/// <summary>A claim or query taken apart: a text for its form, and its expressions and limits in order.</summary>
internal sealed record ClaimParts(string Form, params Term[] Terms)
{
    public static ClaimParts Of(Net net, Claim claim) => claim switch
    {
        Never or NoDeadlock => new("never", new Term(((StateClaim)claim).Target, null)),
        Always always => new("always", new Term(always.Condition, null)),
        Reachable reachable => new("reachable", new Term(reachable.Condition, null)),
        LeadsTo deadline => new("leads to", new(deadline.Trigger, null), new(deadline.Response, null), new(new Constant(deadline.Within), net.TimeUnit)),
        EveryRun run => new(
            (run.MayWait ? "waiting " : "") + string.Join(' ', run.Formula.Parts().Select(FormOf)),
            [.. run.Formula.Parts().SelectMany(ConditionsOf).Select(condition => new Term(condition, null))]),
        MeasureBound bound when Of(net, bound.Measure) is var measure =>
            new($"{measure.Form} {bound.Relation}", [.. measure.Terms, new(new Constant(bound.Limit), bound.Measure.Unit)]),
        Bounded or Live or Reversible or Ranges => new(claim.GetType().Name),
        _ => throw new InvalidOperationException($"No comparison is known for {claim.GetType().Name}."),
    };

    public static ClaimParts Of(Net net, Measure measure) => measure.Query switch
    {
        Earliest earliest => new("earliest", new Term(earliest.Condition, null)),
        Latest latest => new("latest", new Term(latest.Condition, null)),
        Longest longest => new("longest", new(longest.Trigger, null), new(longest.Response, null)),
        Extreme extreme => new(extreme.Highest ? "highest" : "lowest", new Term(extreme.Value, measure.Unit)),
        Steady steady => new("steady", new Term(steady.Value, measure.Unit)),
        FiringFrequency firings => new($"firings {string.Join('\n', firings.Transitions.Select(index => net.Transitions[index].Name).Order(StringComparer.Ordinal))}"),
        EntryFrequency entries => new("entries", new Term(entries.Condition, null)),
        Chance { By: { } by } chance => new("chance", new(chance.Condition, null), new(new Constant(by), net.TimeUnit)),
        Chance chance => new("chance ever", new Term(chance.Condition, null)),
        MeanTime mean => new("mean time", new Term(mean.Condition, null)),
        Known known => new("constant", new Term(new Constant(known.Value), null)),
        Combined both when (Of(net, measure with { Query = both.Left, Unit = Unit.None }), Of(net, measure with { Query = both.Right, Unit = Unit.None })) is var (left, right) =>
            new($"({left.Form}) {both.Operator} ({right.Form})", [.. left.Terms, .. right.Terms]),
        _ => throw new InvalidOperationException($"No comparison is known for {measure.Query.GetType().Name}."),
    };

    private static string FormOf(Formula part) => part switch
    {
        Formula.Junction join => $"{join.All}{join.Operands.Count}",
        Formula.Fires step => $"Fires{step.Transitions.Count}",
        _ => part.GetType().Name,
    };

    private static IEnumerable<Expression> ConditionsOf(Formula part) => part switch
    {
        Formula.Atom atom => [atom.Condition],
        Formula.Fires step => step.Transitions.Select(transition => new IsEnabled(transition)),
        _ => [],
    };
}
