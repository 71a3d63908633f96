using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

internal static class UnitCheck
{
    /// <summary>Refuses a value of another dimension. A plain 0 goes with any.</summary>
    public static void Require(Frame frame, TextSpan span, Quantity value, Unit unit, string subject)
    {
        if (!value.IsPlainZero && value.Unit.Dimension != unit.Dimension)
        {
            throw frame.Error(
                Problem.Unit, span, $"{subject} takes {Units.Describe(unit)}, but this is {Units.Describe(value.Unit)}",
                Units.HasDimension(unit) ? $"give it a unit such as '{unit.Symbol}'" : "leave out the unit");
        }
    }
}
