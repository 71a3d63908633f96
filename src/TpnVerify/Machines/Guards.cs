using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Combines conditions, among which null is one that always holds.</summary>
internal static class Guards
{
    public static Expression All(IEnumerable<Expression?> conditions) =>
        Folding.Join(conjunction: true, [.. conditions.OfType<Expression>()]);

    public static Expression Any(IEnumerable<Expression> conditions) => Folding.Join(conjunction: false, [.. conditions]);

    public static Expression? Unless(IReadOnlyCollection<Expression> conditions) =>
        conditions.Count == 0 ? null : new Not(Any(conditions));

    public static Expression? Both(Expression? first, Expression? second) =>
        first is null || second is null ? first ?? second : new AllOf(first, second);
}
