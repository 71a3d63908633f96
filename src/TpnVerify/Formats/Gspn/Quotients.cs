using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>
/// Divides as one tool does, through one formula. In a condition, or under a rounding in a count, GreatSPN's grammar may take a
/// quotient of integers either way. Such a quotient is open until what surrounds it shows that the remainder is dropped.
/// </summary>
internal sealed class Quotients(Integers integers, FormulaKind kind)
{
    private readonly List<(FormulaTerm Exact, FormulaTerm Whole)> _open = [];
    private FormulaKind _kind = kind;

    /// <summary>Stands for the present point in the formula.</summary>
    public int Mark => _open.Count;

    public FormulaTerm Of(FormulaTerm dividend, FormulaTerm divisor)
    {
        var exact = FormulaTerm.Apply(ArithmeticOperator.Divide, dividend, divisor);
        bool drops = integers == Integers.AsInC || (integers == Integers.ByContext && _kind != FormulaKind.Real);
        if (!drops || !dividend.IsWhole || !divisor.IsWhole)
        {
            return exact;
        }

        var whole = exact.Truncated();
        if (integers == Integers.ByContext && _kind == FormulaKind.Test && exact.Value is not Constant { Value.IsInteger: true })
        {
            _open.Add((exact, whole));
        }

        return whole;
    }

    /// <summary>Closes the quotients since a mark.</summary>
    /// <param name="isClear">Whether their remainders are certainly dropped.</param>
    public void Settle(int mark, bool isClear)
    {
        if (_open.Count > mark && !isClear)
        {
            throw new FormulaException(
                Problem.Ambiguous, "it is not clear whether this division of integers drops its remainder",
                "write a / 2.0 to keep it, or Floor[a / 2.0] to drop it");
        }

        _open.RemoveRange(mark, _open.Count - mark);
    }

    public FormulaTerm Within(FormulaKind inner, Func<FormulaTerm> parse)
    {
        var outer = _kind;
        _kind = inner;
        var term = parse();
        _kind = outer;
        return term;
    }

    /// <summary>Parses the argument of Floor, Ceil or Round.</summary>
    public FormulaTerm ToBeRounded(bool isFloor, Func<FormulaTerm> parse)
    {
        int mark = Mark;
        var argument = Within(_kind == FormulaKind.Real ? _kind : FormulaKind.Test, parse);

        // The floor of one quotient is the same either way, unless the quotient is negative.
        bool isOneQuotient = _open.Count == mark + 1 && ReferenceEquals(_open[mark].Whole, argument);
        Settle(mark, isClear: isFloor && isOneQuotient && Signs.IsNeverNegative(_open[mark].Exact.Value));
        return argument;
    }
}
