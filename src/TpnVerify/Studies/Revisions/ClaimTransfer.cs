using TpnVerify.Language.Elaboration;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Studies.Revisions;

/// <summary>States a claim about one net in terms of another, whose nodes have the same names.</summary>
internal sealed class ClaimTransfer(Net from, Net to)
{
    private readonly Dictionary<Expression, Expression> _moved = [];

    /// <summary>A node that the claim names and the other net lacks; null if there is none.</summary>
    public string? MissingName(Claim claim) => ClaimParts.Of(from, claim).Terms.SelectMany(term => term.Expression.Parts()).Select(part => part switch
    {
        PlaceValue value when from.Places[value.Place].Name is var name && to.FindPlace(name) is null => name,
        IsEnabled enabled when from.Transitions[enabled.Transition].Name is var name && to.FindTransition(name) is null => name,
        _ => null,
    }).FirstOrDefault(name => name is not null);

    /// <summary>The claim must have no <see cref="MissingName"/>.</summary>
    public Claim Move(Claim claim) => LargeStack.Run(() => claim switch
    {
        Never never => new Never(Move(never.Condition)),
        Always always => new Always(Move(always.Condition)),
        Reachable reachable => new Reachable(Move(reachable.Condition)),
        LastsAtMost stay => new LastsAtMost(Move(stay.Condition), stay.Limit),
        LeadsTo deadline => new LeadsTo(Move(deadline.Trigger), Move(deadline.Response), deadline.Within),
        EveryRun run => run with { Formula = Move(run.Formula) },
        MeasureBound bound => bound with { Measure = bound.Measure with { Query = Move(bound.Measure.Query) } },
        NoDeadlock or Bounded or Live or Reversible or Ranges => claim,
        _ => throw Unknown(claim),
    });

    private static InvalidOperationException Unknown(object part) => new($"No transfer is known for {part.GetType().Name}.");

    private Query Move(Query query) => query switch
    {
        Earliest earliest => new Earliest(Move(earliest.Condition)),
        Latest latest => new Latest(Move(latest.Condition)),
        Longest longest => new Longest(Move(longest.Trigger), Move(longest.Response)),
        Extreme extreme => extreme with { Value = Move(extreme.Value) },
        _ => throw Unknown(query),
    };

    private Formula Move(Formula formula) => formula switch
    {
        Formula.Atom atom => new Formula.Atom(Move(atom.Condition)),
        Formula.Fires step => new Formula.Fires([.. step.Transitions.Select(index => to.FindTransition(from.Transitions[index].Name)!.Value)]),
        Formula.Negation negation => new Formula.Negation(Move(negation.Operand)),
        Formula.Junction junction => junction with { Operands = [.. junction.Operands.Select(Move)] },
        Formula.Next next => new Formula.Next(Move(next.Operand)),
        Formula.Until until => new Formula.Until(Move(until.Before), Move(until.Goal)),
        _ => throw Unknown(formula),
    };

    private Expression Move(Expression expression) => _moved.TryGetValue(expression, out var moved) ? moved : _moved[expression] = expression switch
    {
        PlaceValue value when to.FindPlace(from.Places[value.Place].Name)!.Value is var place => new PlaceValue(place, to.Places[place].Variable),
        IsEnabled enabled => new IsEnabled(to.FindTransition(from.Transitions[enabled.Transition].Name)!.Value),
        _ => expression.With([.. expression.Operands.Select(Move)]),
    };
}
