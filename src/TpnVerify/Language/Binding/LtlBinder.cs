using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds an LTL formula. Each largest part without a temporal operator is an ordinary condition.</summary>
internal sealed class LtlBinder(ExpressionBinder expressions)
{
    private BindingContext Context => expressions.Context;

    public EveryRun? Bind(LtlSyntax syntax)
    {
        Context.BeginExpression();
        if (BindFormula(syntax.Formula) is not { } formula)
        {
            return null;
        }

        return formula.WhyTooLarge() is { } cause
            ? Context.Report<EveryRun>(Problem.Limit, syntax.Formula.Span, cause, Formula.SplitIt)
            : new EveryRun(formula);
    }

    private static bool IsTemporal(ExpressionSyntax syntax) => syntax switch
    {
        TemporalSyntax => true,
        NotSyntax not => IsTemporal(not.Operand),
        ContestedSyntax contested => IsTemporal(contested.Reading),
        LogicSyntax logic => logic.Operands.Any(IsTemporal),
        CallSyntax { Function: "all" or "any" } call => call.Arguments.Any(IsTemporal),
        _ => false,
    };

    /// <summary>As with conditions, the operands after a constant that settles the result are never bound.</summary>
    private static Formula? Join(bool conjunction, IEnumerable<Formula?> operands)
    {
        List<Formula> open = [];
        bool failed = false;
        foreach (var operand in operands)
        {
            if (operand is null)
            {
                failed = true;
            }
            else if (operand is not Formula.Atom { Condition: Constant constant })
            {
                open.Add(operand);
            }
            else if ((constant.Value.Sign != 0) != conjunction)
            {
                return failed ? null : operand;
            }
        }

        return failed ? null : Formula.Join(conjunction, open);
    }

    private Formula? BindFormula(ExpressionSyntax syntax)
    {
        if (!IsTemporal(syntax))
        {
            var value = Context.Affordable(expressions.BindPart(syntax), syntax.Span);
            return expressions.Logic.AsCondition(new Operand(syntax.Span, value)) is { } condition
                ? new Formula.Atom(condition)
                : null;
        }

        return !Context.Admits(syntax) ? null : syntax switch
        {
            NotSyntax not => BindNegated(not.Operand),
            ContestedSyntax contested => expressions.Names.IsUncontested(contested) ? BindFormula(contested.Reading) : null,
            LogicSyntax logic => BindConnective(logic),
            CallSyntax call => Join(call.Function == "all", expressions.ArgumentsOf(call, BindFormula)),
            TemporalSyntax temporal => ApplyTemporal(temporal.Operator, [.. temporal.Operands.Select(BindFormula)]),
            _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
        };
    }

    private Formula? BindConnective(LogicSyntax logic)
    {
        var operands = logic.Operands.Select(
            (operand, position) => LogicBinder.IsPremise(logic, position) ? BindNegated(operand) : BindFormula(operand));
        return Join(logic.Connective == Connective.And, operands);
    }

    private static Formula? ApplyTemporal(string @operator, Formula?[] operands) => (@operator, operands) switch
    {
        ("[]", [{ } operand]) => Formula.Henceforth(operand),
        ("<>", [{ } operand]) => Formula.Eventually(operand),
        ("next", [{ } operand]) => new Formula.Next(operand),
        ("until", [{ } before, { } goal]) => new Formula.Until(before, goal),
        _ => null,
    };

    private Formula? BindNegated(ExpressionSyntax syntax) =>
        BindFormula(syntax) is { } operand ? Formula.Negate(operand) : null;
}
