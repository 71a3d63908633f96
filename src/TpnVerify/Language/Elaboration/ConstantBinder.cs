using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds what must not depend on the marking. Each method gives null after an error that has been reported.</summary>
internal static class ConstantBinder
{
    /// <param name="role">What it is, for a message: "a delay".</param>
    public static Quantity? Bind(Frame frame, ExpressionSyntax syntax, string role)
    {
        var value = frame.NewBinder().BindValue(syntax);
        return value is { Constant: null } ? throw NotConstant(frame, syntax.Span, role) : value;
    }

    public static bool? BindCondition(Frame frame, ExpressionSyntax syntax, string keyword) =>
        frame.NewBinder().BindCondition(syntax) switch
        {
            null => null,
            Constant constant => constant.Value.Sign != 0,
            _ => throw frame.Error(Problem.NotConstant, syntax.Span,
                $"the condition of '{keyword}' must be constant, but this depends on the marking",
                "test the marking with 'when' on a transition, or in a property"),
        };

    public static int? BindCount(Frame frame, ExpressionSyntax syntax, string role, int least) =>
        frame.NewBinder().BindInteger(syntax, role) switch
        {
            null => null,
            { } count when count >= least && count <= int.MaxValue => (int)count,
            var count => throw frame.Error(
                Problem.InvalidValue, syntax.Span, $"{role} cannot be {count}",
                $"give a whole number from {least} to {int.MaxValue}"),
        };

    public static int? BindPriority(Frame frame, ExpressionSyntax syntax) =>
        BindCount(frame, syntax, "a priority", -int.MaxValue);

    /// <param name="last">Null for a single index.</param>
    public static (long Low, Int128 Count)? BindRange(Frame frame, ExpressionSyntax first, ExpressionSyntax? last)
    {
        var binder = frame.NewBinder();
        long? low = binder.BindInteger(first, last is null ? "an index" : "the start of a range");
        long? high = last is null ? low : binder.BindInteger(last, "the end of a range");
        return low is null || high is null ? null : (low.Value, Int128.Max(0, (Int128)high.Value - low.Value + 1));
    }

    public static InputException NotConstant(Frame frame, TextSpan span, string role) => frame.Error(
        Problem.NotConstant, span, $"{role} must be constant, but this is not",
        "use numbers, params and consts; what depends on the marking is a 'let'");
}
