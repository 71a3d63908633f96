using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Studies.Grid;

/// <param name="Value">In SI units.</param>
/// <param name="Setting">The "NAME=VALUE" that gives the parameter exactly this value when a model is loaded.</param>
internal sealed record GridPoint(Rational Value, string Setting);

/// <summary>The values that one parameter takes in a study.</summary>
/// <param name="Parameter">With its nominal value.</param>
/// <param name="Points">A range runs upwards; a list keeps the order in which it was given. No value comes twice.</param>
/// <param name="Step">Null for a list.</param>
/// <param name="End">The upper end as it was given, which the last step may fall short of.</param>
internal sealed record GridAxis(Parameter Parameter, IReadOnlyList<GridPoint> Points, Rational? Step, Rational End)
{
    /// <summary>About the text that it was read from.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public string Name => Parameter.Name;

    public Rational Start => Points.Min(point => point.Value);

    /// <summary>A value of the parameter as people read it.</summary>
    public string Format(Rational value) => (Parameter with { Value = value }).Text;
}
