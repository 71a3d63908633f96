using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Gives transitions their rates and weights, minding that a check looks at neither.</summary>
internal static class Shares
{
    /// <summary>Where its rate is 0 a transition never fires, so there it is disabled.</summary>
    public static Transition WithRate(Transition transition, Expression rate) =>
        transition with { Delay = new Exponential(rate), Guard = Signs.Both(transition.Guard, UnlessImplied(Signs.NotZero(rate), transition)) };

    public static Transition WithWeight(Transition transition, Expression weight, NetBuilder builder, SourceLocation at)
    {
        if (UnlessImplied(Signs.NotZero(weight), transition) is not null)
        {
            builder.Warn(Problem.Assumed, at, $"a check lets '{transition.Name}' fire even where its weight is 0",
                "if it can be 0, disable the transition there");
        }

        return Weighted(transition, weight);
    }

    public static Transition Weighted(Transition transition, Expression weight) =>
        transition with { Weight = weight is Constant constant && constant.Value == 1 ? null : weight };

    /// <summary>Disables a transition where its rate or weight is 0 or less.</summary>
    public static Transition WherePositive(Transition transition, Expression share) =>
        transition with { Guard = Signs.Both(transition.Guard, UnlessImplied(Signs.Positive(share), transition)) };

    /// <summary>The usual rate k * #p, on a transition that takes from p, needs no test.</summary>
    private static Expression? UnlessImplied(Expression? test, Transition transition) => test switch
    {
        AllOf => Signs.Both([.. test.Operands.Select(part => UnlessImplied(part, transition))]),
        Comparison { Operands: [PlaceValue tokens, _] }
            when transition.Arcs.Any(arc => arc is { Kind: ArcKind.Input, VaryingWeight: null } && arc.Place == tokens.Place) => null,
        _ => test,
    };
}
