using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds the values that a variable may take.</summary>
internal static class VariableRangeBinder
{
    public static VariableRange? Bind(Frame frame, VariableSyntax syntax)
    {
        const string Role = "the range of a variable";
        var low = ConstantBinder.Bind(frame, syntax.Low, Role);
        var high = ConstantBinder.Bind(frame, syntax.High, Role);
        var step = syntax.Step is null ? null : ConstantBinder.Bind(frame, syntax.Step, Role);
        if (low is null || high is null || (step is null && syntax.Step is not null))
        {
            return null;
        }

        var span = syntax.Low.Span;
        var unit = new[] { high, low, step }.FirstOrDefault(part => part is not null && part.Unit != Unit.None)?.Unit
            ?? Unit.None;
        UnitCheck.Require(frame, span, low, unit, "this range");
        UnitCheck.Require(frame, syntax.High.Span, high, unit, "this range");
        if (step is not null)
        {
            UnitCheck.Require(frame, syntax.Step!.Span, step, unit, "this range");
        }
        else if (unit.Symbol.Length > 0)
        {
            throw frame.Error(Problem.Missing, span, $"a range in '{unit.Symbol}' needs a step",
                $"add one, as in 'step 1 {unit.Symbol}'");
        }

        Rational from = low.Constant!.Value, to = high.Constant!.Value, size = step?.Constant ?? 1;
        if (size.Sign <= 0 || to < from)
        {
            throw frame.Error(Problem.InvalidValue, span, "a range must run upwards",
                "put the lowest value first, and use a step above zero");
        }

        if (!((to - from) / size).TryGetInteger(out long steps) || steps > NetLimits.MaxTokens)
        {
            throw frame.Error(Problem.InvalidValue, span,
                $"steps of {unit.Format(size)} do not lead from {unit.Format(from)} to {unit.Format(to)}",
                $"make the range a whole number of steps, at most {NetLimits.MaxTokens}");
        }

        return new VariableRange(from, size, (int)steps, unit);
    }
}
