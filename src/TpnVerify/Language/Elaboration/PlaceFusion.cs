using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Replaces a place of an imported net by one of the model that imports it.</summary>
internal static class PlaceFusion
{
    /// <summary>The caller's place that stands for one of an imported net; null if there is none.</summary>
    public static Value? Find(Instance instance, string name, Place own)
    {
        if (instance.Fusions is null || !instance.Fusions.Remove(name, out var fusion))
        {
            return null;
        }

        var caller = instance.Origin!.Value.Frame;
        return caller.Context.Definitions.Defer(caller, fusion.Outer, name, () => Bind(caller, fusion.Outer, name, own));
    }

    private static Value? Bind(Frame frame, ExpressionSyntax syntax, string name, Place own)
    {
        var value = KindBinder.Bind(
            own.Variable is null ? NameKind.Place : NameKind.Var, frame, syntax, $"what '{name}' is fused with");
        if (value is not Quantity { Expression: PlaceValue outer })
        {
            return value is null
                ? null
                : throw frame.Error(Problem.WrongKind, syntax.Span, $"'{name}' cannot be fused with an array", "add an index");
        }

        var kept = frame.Nodes.Places[outer.Place];
        if (own.Variable != kept.Variable)
        {
            throw frame.Error(
                Problem.Conflict, syntax.Span, $"'{name}' and '{kept.Name}' have different ranges", "declare them alike");
        }

        if (own.InitialTokens != kept.InitialTokens)
        {
            var (there, here) = (own.Format(own.InitialTokens), kept.Format(kept.InitialTokens));
            frame.Warn(Problem.Conflict, syntax.Span,
                $"'{name}' starts at {there} in its own file, but here at {here}, as '{kept.Name}' does",
                "give both the same initial value");
        }

        return value;
    }
}
