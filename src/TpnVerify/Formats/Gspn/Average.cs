using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>A part of a measure: a long-run average, or arithmetic on averages.</summary>
/// <param name="Linear">The formula whose mean it is, if it can join others in one mean. That keeps a simulation's interval narrow.</param>
/// <param name="Terms">The averages and constants that it combines.</param>
internal sealed record Average(StochasticQuery Query, FormulaTerm? Linear = null, int Terms = 1)
{
    public static Average MeanOf(FormulaTerm formula) => new(formula.Value is Constant known ? new Known(known.Value) : new Steady(formula.Value), formula);

    public static Average Apply(Average left, ArithmeticOperator @operator, Average right)
    {
        if (@operator == ArithmeticOperator.Divide && right.Query is Known { Value.Sign: 0 })
        {
            throw new FormulaException(Problem.InvalidValue, "it divides by zero", "correct it, or the parameters in it");
        }

        bool staysLinear = @operator switch
        {
            ArithmeticOperator.Multiply => left.Query is Known || right.Query is Known,
            ArithmeticOperator.Divide => right.Query is Known,
            _ => true,
        };
        if (staysLinear && left.Linear is { } a && right.Linear is { } b)
        {
            return MeanOf(FormulaTerm.Apply(@operator, a, b));
        }

        int terms = left.Terms + right.Terms;
        return terms <= NetLimits.MaxNesting
            ? new Average(new Combined(left.Query, @operator, right.Query), null, terms)
            : throw new FormulaException(
                Problem.Limit, $"it has more than {NetLimits.MaxNesting} terms", "split it into several measures");
    }

    /// <summary>The sum of some parts less that of others. A long one that is linear stays flat.</summary>
    public static Average Sum(List<Average> added, List<Average> taken)
    {
        if (added.Concat(taken).Any(part => part.Linear is null))
        {
            var sum = added.Aggregate((left, right) => Apply(left, ArithmeticOperator.Add, right));
            return taken.Aggregate(sum, (left, right) => Apply(left, ArithmeticOperator.Subtract, right));
        }

        var gain = added is [{ Linear: { } only }] ? only : FormulaTerm.Apply(ArithmeticOperator.Add, [.. FormulasOf(added)]);
        return MeanOf(taken.Count == 0 ? gain : FormulaTerm.Apply(ArithmeticOperator.Subtract, [gain, .. FormulasOf(taken)]));

        static IEnumerable<FormulaTerm> FormulasOf(List<Average> parts) => parts.Select(part => part.Linear).OfType<FormulaTerm>();
    }

    public Average ToPower(Average exponent)
    {
        if (Query is Known && exponent.Query is Known && Linear is { } root && exponent.Linear is { } power)
        {
            return MeanOf(Functions.Power(root, power));
        }

        if (exponent.Query is not Known known || !known.Value.TryGetInteger(out long times))
        {
            throw new FormulaException(Problem.NotConstant, "the exponent of an average must be a constant whole number",
                "measure the average, and raise it afterwards");
        }

        // Past the limit on terms, Apply refuses.
        var one = MeanOf(FormulaTerm.Whole(1));
        var factors = Enumerable.Repeat(this, (int)Math.Min(Math.Abs(times), NetLimits.MaxNesting + 1)).DefaultIfEmpty(one);
        var product = factors.Aggregate((left, right) => Apply(left, ArithmeticOperator.Multiply, right));
        return times < 0 ? Apply(one, ArithmeticOperator.Divide, product) : product;
    }
}
