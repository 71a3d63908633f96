using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Formats.Gspn;

/// <summary>States as an expression what the servers of an enabled transition do.</summary>
internal static class Servers
{
    public static Expression TotalRate(Transition transition, Exponential delay) =>
        transition.Servers == 1 ? delay.Rate : new Arithmetic(ArithmeticOperator.Multiply, delay.Rate, Busy(transition));

    /// <summary>The enabling degree, up to the number of servers. It is 1 where the transition takes no token.</summary>
    public static Expression Busy(Transition transition)
    {
        var inputs = transition.Arcs.Where(arc => arc.Kind == ArcKind.Input).ToArray();
        if (inputs.Length == 0)
        {
            return new Constant(1);
        }

        var most = new Constant(transition.Servers ?? NetLimits.MaxTokens);
        var tests = Array.ConvertAll(inputs, arc => arc.VaryingWeight is { } weight ? Signs.NotZero(weight) : null);
        var degree = new Arithmetic(ArithmeticOperator.Min, [most, .. inputs.Zip(tests, Degree)]);
        return tests.Contains(null) ? degree : new Choice(new AnyOf([.. tests.OfType<Expression>()]), degree, new Constant(1));

        Expression Degree(Arc arc, Expression? takes)
        {
            var share = new Arithmetic(ArithmeticOperator.Divide, new PlaceValue(arc.Place), arc.VaryingWeight ?? new Constant(arc.Weight));
            var whole = new Arithmetic(ArithmeticOperator.Floor, share, new Constant(1));
            return takes is null ? whole : new Choice(takes, whole, most);
        }
    }
}
