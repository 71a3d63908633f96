using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>Writes out the declared operators of a file's terms. Each use of one can double a formula, so the work is limited.</summary>
internal sealed class SeltEvaluator
{
    /// <summary>The most names and operators in all formulas of a file, written out in full.</summary>
    public const int MaxSize = 2_000_000;

    private long _steps;
    private long _size;

    public Formula FormulaOf(SeltTerm term)
    {
        var value = Evaluate(term, []);
        _size += value.SizeAsFormula;
        return _size > MaxSize ? throw TooLarge(term) : value.AsFormula();
    }

    private SeltValue Evaluate(SeltTerm term, SeltValue[] arguments)
    {
        if (++_steps > MaxSize)
        {
            throw TooLarge(term);
        }

        SeltValue[] operands = [.. term.Operands.Select(operand => Evaluate(operand, arguments))];
        return term.Head switch
        {
            SeltOperator.Parameter parameter => arguments[parameter.Index],
            SeltOperator.Declared declared => Evaluate(declared.Body, operands),
            _ => Apply(term, (SeltOperator.Primitive)term.Head, operands),
        };
    }

    private SeltValue Apply(SeltTerm term, SeltOperator.Primitive primitive, SeltValue[] operands)
    {
        long size = 1 + primitive.SizeOfOperands(operands);
        int depth = 1 + operands.Select(operand => operand.Depth).DefaultIfEmpty().Max();
        if (_size + size > MaxSize)
        {
            throw TooLarge(term);
        }

        if (depth > NetLimits.MaxNesting)
        {
            throw SeltParser.TooDeep(term);
        }

        try
        {
            return primitive.Apply(operands) with { Size = size, Depth = depth };
        }
        catch (SeltTypeException)
        {
            throw term.Error(
                Problem.WrongKind, "this operator takes numbers, but is given a formula",
                "a prefix binds tighter than a comparison, so write [] (p = 1) and - (p = 1); the minus of numbers is ~");
        }
    }

    private static InputException TooLarge(SeltTerm term) => term.Error(
        Problem.Limit, $"with their operators written out, the formulas have more than {MaxSize:N0} parts",
        "simplify them, or split the file");
}
