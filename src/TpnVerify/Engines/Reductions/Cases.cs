using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>One of the ways in which a goal can be met, as far as a cone can tell.</summary>
internal sealed record Case(MarkingObligation Goal, IReadOnlyList<Expression> Conjuncts, Cone Cone)
{
    /// <summary>
    /// What the case implies within a cone. Dropping conjuncts only weakens it, and so does reading deadlock as that of the slice,
    /// since a net that enables nothing enables nothing in a part.
    /// </summary>
    public Expression Within(Cone cone, bool isWhole)
    {
        Expression[] kept = [.. Conjuncts.Where(conjunct => isWhole || conjunct is IsDeadlock || cone.Decides(conjunct))];
        return kept.Length == 1 ? kept[0] : new AllOf(kept);
    }
}

/// <summary>Splits a condition about many components into cases that each need few. If no case can be met, the condition cannot.</summary>
internal sealed class Cases(Net net, Influence influence)
{
    public const int MostCases = 20_000;

    public static IEnumerable<Expression> EachPlace(Net net) => Enumerable.Range(0, net.Places.Count).Select(place => new PlaceValue(place));

    /// <summary>The operands of a condition that is read as a conjunction, or as a disjunction, with negations pushed inwards.</summary>
    public static IEnumerable<Expression> Operands(Net net, Expression condition, bool conjunction, bool holds = true) => condition switch
    {
        Not negation => Operands(net, negation.Operands[0], conjunction, !holds),
        AllOf or AnyOf when (condition is AllOf == holds) == conjunction => condition.Operands.SelectMany(operand => Operands(net, operand, conjunction, holds)),
        IsDeadlock when !holds && !conjunction => Enumerable.Range(0, net.Transitions.Count).Where(index => !net.Transitions[index].IsFault).Select(index => new IsEnabled(index)),
        _ => [holds ? condition : new Not(condition)],
    };

    public static bool IsSmall(Cone cone, Net net) => 2 * cone.Size <= net.Transitions.Count;

    /// <summary>Null unless every case needs at most half of the net.</summary>
    public List<Case>? Of(MarkingObligation goal)
    {
        var target = goal.Target;
        if (goal is Boundedness)
        {
            // Nothing meets these cases, but each brings its place into view, and a search that ends has found it bounded.
            return Gather(EachPlace(net).Select(place => new Case(goal, [target, place], influence.ConeOf(place))));
        }

        var whole = influence.ConeOf(target);
        if (IsSmall(whole))
        {
            return [new Case(goal, [target], whole)];
        }

        return Influence.MayFail(target) ? null : Gather(Operands(net, target, conjunction: false).SelectMany(disjunct => CasesOf(goal, disjunct)));
    }

    private List<Case>? Gather(IEnumerable<Case> candidates)
    {
        List<Case> cases = [];
        foreach (var found in candidates)
        {
            influence.Budget?.ThrowIfExpired();
            if (!IsSmall(found.Cone) || cases.Count == MostCases)
            {
                return null;
            }

            cases.Add(found);
        }

        return cases;
    }

    private bool IsSmall(Cone cone) => IsSmall(cone, net);

    /// <summary>Distributes the widest disjunction. Each of its operands is searched with the least conjunct that depends on it.</summary>
    private IEnumerable<Case> CasesOf(MarkingObligation goal, Expression disjunct)
    {
        Expression[] conjuncts = [.. Operands(net, disjunct, conjunction: true)];
        var own = influence.ConeOf(disjunct);
        if (IsSmall(own) || conjuncts.Length is 0 or > MostCases)
        {
            return [new Case(goal, conjuncts, own)];
        }

        var widest = conjuncts.MaxBy(conjunct => Operands(net, conjunct, conjunction: false).Count())!;
        Expression[] others = Array.FindAll(conjuncts, conjunct => conjunct != widest);
        Cone[] cones = [.. others.Where(other => other is not IsDeadlock).Select(other => influence.ConeOf(other)).OrderBy(cone => cone.Size)];
        return Operands(net, widest, conjunction: false).Select(operand =>
            new Case(goal, [operand, .. others], Array.Find(cones, cone => IsSmall(cone) && cone.Decides(operand)) ?? influence.ConeOf(operand)));
    }
}
