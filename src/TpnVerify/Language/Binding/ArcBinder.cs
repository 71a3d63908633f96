using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds one side of a transition, which is written as a sum of places with weights.</summary>
internal sealed class ArcBinder(ExpressionBinder expressions, ArcKind kind)
{
    private const string Form = "write arcs as in 'a + 2*b', with the weight first, and 'nothing' for none";

    private BindingContext Context => expressions.Context;

    /// <summary>The arcs in the order written, where a place may come more than once. Null after an error.</summary>
    public List<Arc>? Bind(ExpressionSyntax side) => ArcsOf(side, Constant.True);

    private static List<Arc>? Concatenated(IEnumerable<List<Arc>?> parts)
    {
        List<Arc>?[] all = [.. parts];
        return all.Contains(null) ? null : [.. all.SelectMany(part => part!)];
    }

    private List<Arc>? ArcsOf(ExpressionSyntax syntax, Expression weight) => syntax switch
    {
        NameSyntax { BareWord: "nothing" } when Context.Environment.FindValue("nothing") is null => [],
        NameSyntax { BareWord: "nothing" } =>
            NoArcs(Problem.Ambiguous, syntax.Span, "'nothing' is also a place here",
                "rename the place, or write {nothing} for it"),
        SumSyntax sum when !sum.Terms.Any(term => term.Inverted) =>
            Concatenated(sum.Terms.Select(term => ArcsOf(term.Operand, weight))),
        ProductSyntax product when !product.Terms[^1].Inverted => ArcsOfProduct(product, weight),
        CallSyntax { Function: "sum", Range: not null } call =>
            Concatenated(expressions.ArgumentsOf(call, body => ArcsOf(body, weight))),
        IfSyntax choice => ArcsOfChoice(choice, weight),
        _ => ArcToPlace(syntax, weight),
    };

    private List<Arc>? ArcsOfProduct(ProductSyntax product, Expression weight)
    {
        if (expressions.Arithmetic.BindProduct(product with { Terms = [.. product.Terms.SkipLast(1)] }) is not { } factor)
        {
            return null;
        }

        if (Units.HasDimension(factor.Unit))
        {
            return NoArcs(Problem.Unit, product.Span, $"a weight is a plain number, not {Units.Describe(factor.Unit)}", Form);
        }

        var total = ReferenceEquals(weight, Constant.True)
            ? factor.Expression
            : Folding.Fold(new Arithmetic(ArithmeticOperator.Multiply, weight, factor.Expression));
        return ArcsOf(product.Terms[^1].Operand, total);
    }

    private List<Arc>? ArcsOfChoice(IfSyntax choice, Expression weight) => expressions.Logic.ConditionOf(choice.Condition) switch
    {
        null => null,
        Constant constant => ArcsOf(constant.Value.Sign != 0 ? choice.WhenTrue : choice.WhenFalse, weight),
        _ => NoArcs(Problem.NotConstant, choice.Condition.Span, "a choice between arcs must be constant",
            "use a weight: (if c then 1 else 0)*p"),
    };

    private List<Arc>? ArcToPlace(ExpressionSyntax syntax, Expression weight) => expressions.BindPart(syntax)?.Expression switch
    {
        null => null,
        PlaceValue { Variable: null } place when syntax is NameSyntax =>
            Weighted(syntax.Span, new Arc(kind, place.Place), weight),
        PlaceValue { Variable: not null } =>
            NoArcs(Problem.WrongKind, syntax.Span, "a variable has no arcs", "test it with 'when' and set it with 'do'"),
        _ => NoArcs(Problem.WrongKind, syntax.Span, "an arc needs one fixed place, and this is not one", Form),
    };

    private List<Arc>? Weighted(TextSpan span, Arc arc, Expression weight)
    {
        if (weight is not Constant { Value: var value })
        {
            return Context.Affordable(Quantity.Plain(weight), span) is null ? null : [arc with { VaryingWeight = weight }];
        }

        if (!value.TryGetInteger(out long count) || count is < 0 or > NetLimits.MaxTokens)
        {
            return NoArcs(Problem.InvalidValue, span, $"the weight of this arc is {value}",
                $"a weight is a whole number from 0 to {NetLimits.MaxTokens}");
        }

        return count == 0 ? [] : [arc with { Weight = (int)count }];
    }

    private List<Arc>? NoArcs(Problem problem, TextSpan span, string message, string hint) =>
        Context.Report<List<Arc>>(problem, span, message, hint);
}
