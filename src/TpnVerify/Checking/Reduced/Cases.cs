using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Reductions;

namespace TpnVerify.Checking.Reduced;

/// <summary>One of the ways in which a target can be met, as far as a cone can tell.</summary>
internal sealed record Case(Expression Target, IReadOnlyList<Expression> Conjuncts, Cone Cone)
{
    /// <summary>
    /// What the case implies within a cone. Dropping conjuncts only weakens it, and so does reading deadlock as that of the slice,
    /// since a net that enables nothing enables nothing in a part.
    /// </summary>
    public Expression Within(Cone cone, bool isWhole) =>
        Conjuncts.Where(conjunct => isWhole || conjunct is IsDeadlock || cone.Decides(conjunct)).ToArray() is var kept && kept is [var only] ? only : new AllOf(kept);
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
    public List<Case>? Of(Expression target)
    {
        if (target == Shortcuts.NothingAnywhere)
        {
            return Gather(EachPlace(net).Select(place => new Case(target, [target, place], influence.ConeOf(place))));
        }

        if (influence.ConeOf(target) is var whole && IsSmall(whole))
        {
            return [new Case(target, [target], whole)];
        }

        return Influence.MayFail(target) ? null : Gather(Operands(net, target, conjunction: false).SelectMany(disjunct => CasesOf(target, disjunct)));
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
    private IEnumerable<Case> CasesOf(Expression target, Expression disjunct)
    {
        Expression[] conjuncts = [.. Operands(net, disjunct, conjunction: true)];
        if (influence.ConeOf(disjunct) is var own && (IsSmall(own) || conjuncts.Length is 0 or > MostCases))
        {
            return [new Case(target, conjuncts, own)];
        }

        var widest = conjuncts.MaxBy(conjunct => Operands(net, conjunct, conjunction: false).Count())!;
        Expression[] others = Array.FindAll(conjuncts, conjunct => conjunct != widest);
        Cone[] cones = [.. others.Where(other => other is not IsDeadlock).Select(other => influence.ConeOf(other)).OrderBy(cone => cone.Size)];
        return Operands(net, widest, conjunction: false).Select(operand =>
            new Case(target, [operand, .. others], Array.Find(cones, cone => IsSmall(cone) && cone.Decides(operand)) ?? influence.ConeOf(operand)));
    }
}
