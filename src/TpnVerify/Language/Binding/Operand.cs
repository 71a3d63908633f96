using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Binding;

/// <summary>A bound operand and where it was written. Its value is null after an error.</summary>
internal sealed record Operand(TextSpan Span, Quantity? Value)
{
    public Expression Expression => Value!.Expression;

    public Unit Unit => Value!.Unit;
}
