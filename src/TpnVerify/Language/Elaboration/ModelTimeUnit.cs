using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Whether a model's times have units. Its first delay decides, and all others must agree.</summary>
internal sealed class ModelTimeUnit
{
    private (SourceLocation At, Unit Unit)? _firstDelay;

    /// <summary>Seconds when the model gives units to its delays, else none.</summary>
    public Unit Current { get; private set; } = Unit.None;

    /// <param name="written">The unit of a time or of a rate.</param>
    public void Note(Frame frame, TextSpan span, Unit written)
    {
        var (at, unit) = _firstDelay ??= (frame.Locate(span), written);
        Current = Units.HasDimension(unit) ? Unit.Second : Unit.None;
        if (Units.HasDimension(unit) != Units.HasDimension(written))
        {
            throw frame.Error(Problem.Unit, span,
                $"this delay is {Units.Describe(written)}, but the one at {at} is {Units.Describe(unit)}",
                "give units to all of a model's delays, or to none");
        }
    }
}
