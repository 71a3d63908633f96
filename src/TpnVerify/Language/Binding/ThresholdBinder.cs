using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds the constants that a property or a measure compares with.</summary>
internal sealed class ThresholdBinder(ExpressionBinder expressions)
{
    private BindingContext Context => expressions.Context;

    /// <param name="measure">Null if it had an error.</param>
    public Rational? BindBound(ExpressionSyntax syntax, Measure? measure)
    {
        var limit = BindConstant(syntax, "a bound");
        if (limit is { IsPlainZero: false } && measure is not null && limit.Unit.Dimension != measure.Unit.Dimension)
        {
            string hint = Units.HasDimension(measure.Unit)
                ? $"give the bound a unit such as '{measure.Unit.Symbol}'"
                : "leave out the bound's unit";
            Context.Report(Problem.Unit, syntax.Span,
                $"cannot compare {Units.Describe(measure.Unit)} and {Units.Describe(limit.Unit)}", hint);
            return null;
        }

        return limit?.Constant;
    }

    /// <summary>A time has a unit exactly when the net's times do: nothing says whether a TINA net counts in seconds.</summary>
    public Rational? BindTime(ExpressionSyntax syntax)
    {
        if (BindConstant(syntax, "a time") is not { Constant: { } value, Unit: var unit } time)
        {
            return null;
        }

        bool hasUnits = Units.HasDimension(Context.Environment.TimeUnit);
        bool fitsModel = hasUnits ? unit.Dimension == Dimension.Duration : unit == Unit.None;
        if (!time.IsPlainZero && !fitsModel)
        {
            string hint = hasUnits
                ? $"write a time such as '{value / unit.Factor} s'; the units of time are ms, s, min and h"
                : $"write a number on the model's own scale, such as '{value / unit.Factor}'";
            Context.Report(Problem.Unit, syntax.Span,
                $"this is {Units.Describe(unit)}, but the model's times {(hasUnits ? "have units" : "are plain numbers")}",
                hint);
            return null;
        }

        if (value.Sign < 0)
        {
            Context.Report(Problem.InvalidValue, syntax.Span,
                $"a time cannot be negative, but this is {unit.Format(value)}", "write a time of 0 or more");
            return null;
        }

        return value;
    }

    private Quantity? BindConstant(ExpressionSyntax syntax, string role)
    {
        var value = expressions.BindValue(syntax);
        return value is not { Constant: null } ? value : Context.Report(
            Problem.NotConstant, syntax.Span, $"{role} must be constant, but this depends on the marking",
            "use numbers, parameters and constants");
    }
}
