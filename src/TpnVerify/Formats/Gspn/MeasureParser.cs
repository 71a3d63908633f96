using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>
/// Parses a measure. TimeNET and GreatSPN both average each item, and then do the arithmetic; a subclass knows its tool's items.
/// It throws <see cref="FormulaException"/>.
/// </summary>
internal abstract class MeasureParser(FormulaScope scope, Net net, Field measure)
{
    private int _depth;

    protected FormulaTokens Tokens { get; } = new(measure.Text);

    protected FormulaScope Scope => scope;

    public StochasticQuery Parse()
    {
        var whole = Sum();
        Tokens.ExpectEnd();
        return whole.Query is Known known ? new Steady(new Constant(known.Value)) : whole.Query;
    }

    /// <summary>The mean of a value that counts only where a condition holds.</summary>
    protected static Average MeanWhere(Expression value, Expression condition) => new(new Steady(new Choice(condition, value, new Constant(0))));

    protected static Expression Truth(FormulaTerm test) => test.Value is Condition ? test.Value : new AllOf(test.Value);

    /// <summary>The item at the cursor; null if there is only a constant, a sign or a bracket.</summary>
    protected abstract Average? Item();

    /// <summary>Reads the tokens from the cursor up to another as a formula over one marking.</summary>
    protected FormulaTerm Formula(int end, FormulaKind kind) => scope.TermOf(measure with { Text = Tokens.TakeUpTo(end) }, kind);

    /// <summary>Where the braces at the cursor close.</summary>
    protected int ClosingBrace()
    {
        int end = Tokens.Position;
        while (Tokens[end] is not ("}" or ""))
        {
            end++;
        }

        return end;
    }

    /// <summary>The rate at which a transition fires in one marking.</summary>
    protected Expression RateOf(int index)
    {
        var transition = net.Transitions[index];
        return transition.Delay is Exponential delay
            ? new Choice(new IsEnabled(index), Servers.TotalRate(transition, delay), new Constant(0))
            : throw new FormulaException(
                Problem.Unsupported,
                $"a throughput under a condition is supported for exponential transitions only, and '{transition.Name}' is none",
                "remove the condition");
    }

    private Average Sum()
    {
        List<Average> added = [Product()], taken = [];
        while (Tokens.Current is "+" or "-")
        {
            (Tokens.Take() == "+" ? added : taken).Add(Product());
        }

        return Average.Sum(added, taken);
    }

    private Average Product()
    {
        var product = Power();

        // GreatSPN writes a coefficient with no operator, as in 2 P{…}.
        while (Tokens.Current is "*" or "/" || Tokens[Tokens.Position + 1] == "{")
        {
            bool divides = Tokens.TryTake("/");
            if (!divides)
            {
                Tokens.TryTake("*");
            }

            product = Average.Apply(product, divides ? ArithmeticOperator.Divide : ArithmeticOperator.Multiply, Power());
        }

        return product;
    }

    private Average Power()
    {
        var power = Operand();
        while (Tokens.TryTake("^"))
        {
            power = power.ToPower(Operand());
        }

        return power;
    }

    private Average Operand()
    {
        var operand = ++_depth > NetLimits.MaxNesting ? throw FormulaTerm.TooDeep() : Item() ?? Plain();
        _depth--;
        return operand;
    }

    private Average Plain()
    {
        if (Tokens.TryTake("-"))
        {
            return Average.Apply(Average.MeanOf(FormulaTerm.Whole(0)), ArithmeticOperator.Subtract, Operand());
        }

        if (Tokens.TryTake("("))
        {
            var inner = Sum();
            Tokens.Expect(")");
            return inner;
        }

        return FormulaTokens.IsWord(Tokens.Current) || FormulaTokens.IsNumber(Tokens.Current)
            ? Average.MeanOf(Formula(Tokens.Position + 1, FormulaKind.Real))
            : throw Tokens.Unexpected("an average, a number or a name");
    }
}
