using TpnVerify.Nets.Expressions;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>Finds conditions that have one value in every marking, because token counts are never negative.</summary>
internal static class FixedConditions
{
    /// <summary>Null if the marking may matter.</summary>
    public static bool? ValueOf(Expression condition) => condition switch
    {
        Constant constant => constant.Value.Sign != 0,
        Not negation => !ValueOf(negation.Operands[0]),
        Comparison { Operands: [Constant { Value.Sign: <= 0 }, var count], Relation: Relation.LessOrEqual or Relation.Greater } test when IsCount(count) =>
            test.Relation == Relation.LessOrEqual,
        Comparison { Operands: [var count, Constant { Value.Sign: <= 0 }], Relation: Relation.GreaterOrEqual or Relation.Less } test when IsCount(count) =>
            test.Relation == Relation.GreaterOrEqual,
        _ => null,
    };

    private static bool IsCount(Expression value) =>
        value.Parts().All(part => part is PlaceValue { Variable: null } or Arithmetic { Operator: ArithmeticOperator.Add });
}
