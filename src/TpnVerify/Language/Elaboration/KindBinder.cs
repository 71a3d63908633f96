using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds a value that must be of one kind: a constant, a place, a variable, or an array of these.</summary>
internal static class KindBinder
{
    public static Value? Bind(NameKind kind, Frame frame, ExpressionSyntax syntax, string role)
    {
        var value = frame.NewBinder().BindAny(syntax);
        if (IsOf(kind, value, frame, syntax.Span))
        {
            return value;
        }

        throw kind switch
        {
            NameKind.Place => frame.Error(
                Problem.WrongKind, syntax.Span, $"{role} must be a place",
                "name a place here; a variable goes with 'var', a value with 'let'"),
            NameKind.Var => frame.Error(Problem.WrongKind, syntax.Span, $"{role} must be a variable", "name a 'var' here"),
            _ => ConstantBinder.NotConstant(frame, syntax.Span, role),
        };
    }

    /// <summary>A value with an error passes, since it has been reported.</summary>
    private static bool IsOf(NameKind kind, Value? value, Frame frame, TextSpan span) => (kind, value) switch
    {
        (_, null) or (NameKind.Let, _) => true,
        (_, ArrayValue array) => AreAllOf(kind, array, frame, span),
        (NameKind.Place, _) => value is Quantity { Expression: PlaceValue { Variable: null } },
        (NameKind.Var, _) => value is Quantity { Expression: PlaceValue { Variable: not null } },
        _ => value is Quantity { Constant: not null },
    };

    private static bool AreAllOf(NameKind kind, ArrayValue array, Frame frame, TextSpan span)
    {
        if (array.KnownKind != kind && frame.Limits.Nested(frame.Source, span, CheckItems))
        {
            array.KnownKind = kind;
        }

        return array.KnownKind == kind;

        // Working out an item may add others, so the items are listed first.
        bool CheckItems() => array.Items.Values.ToList().All(item => IsOf(kind, item.Force(), frame, span));
    }
}
