using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using static TpnVerify.Formats.Tina.Selt.SeltOperator;
using static TpnVerify.Formats.Tina.Selt.SeltValue;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>The constants and operators that selt starts with, after the manual page selt(n) of TINA 3.7.</summary>
internal static class SeltPrimitives
{
    public const int MaxPrecedence = 5;

    public static Dictionary<string, SeltOperator> For(Net net)
    {
        var primitives = Common(net);
        if (net.IsTimed)
        {
            primitives["div"] = Leaf(() => Number.Of(NoneRuns(net, transition => transition.Interval.Latest is not null)));
        }

        return primitives;
    }

    public static Primitive Leaf(Func<SeltValue> make)
    {
        var value = new Lazy<SeltValue>(make);
        return new Primitive(0, _ => value.Value);
    }

    private static Dictionary<string, SeltOperator> Common(Net net) => new(StringComparer.Ordinal)
    {
        ["T"] = Leaf(() => new Truth(new Formula.Atom(Constant.True))),
        ["F"] = Leaf(() => new Truth(new Formula.Atom(Constant.False))),
        ["dead"] = Leaf(() => Number.Of(Dead(net))),

        // It marks the states that a partial search left open. A verdict here never rests on one.
        ["sub"] = Leaf(() => Number.Of(Constant.False)),
        ["[]"] = Prefix(Formula.Henceforth),
        ["<>"] = Prefix(Formula.Eventually),
        ["()"] = Prefix(operand => new Formula.Next(operand)),
        ["-"] = Prefix(Formula.Negate),
        ["~"] = new Primitive(1, operands => Number.Combine(Numbers(operands), Negative)) { Fixity = Fixity.Prefix },
        ["U"] = Logical(0, sides => new Formula.Until(sides[0], sides[1])),
        ["V"] = Logical(0, sides => Formula.Negate(new Formula.Until(Formula.Negate(sides[0]), Formula.Negate(sides[1])))),
        ["=>"] = Logical(1, sides => Implies(sides[0], sides[1])),
        ["<=>"] = Logical(1, sides => Join(all: true, [Implies(sides[0], sides[1]), Implies(sides[1], sides[0])])) with
        {
            SizeOfOperands = sides => 2 * sides.Sum(side => side.SizeAsFormula),
        },
        [@"/\"] = Logical(2, sides => Join(all: true, sides)) with { IsAssociative = true },
        [@"\/"] = Logical(2, sides => Join(all: false, sides)) with { IsAssociative = true },
        ["="] = Comparing(Relation.Equal),
        ["<="] = Comparing(Relation.LessOrEqual),
        ["le"] = Comparing(Relation.LessOrEqual),
        [">="] = Comparing(Relation.GreaterOrEqual),
        ["ge"] = Comparing(Relation.GreaterOrEqual),
        ["lt"] = Comparing(Relation.Less),
        ["gt"] = Comparing(Relation.Greater),

        // selt lacks these two, though its manual's examples use one.
        ["<"] = Comparing(Relation.Less),
        [">"] = Comparing(Relation.Greater),
        ["+"] = Computing(4, ArithmeticOperator.Add),
        ["*"] = Computing(5, ArithmeticOperator.Multiply),
    };

    private static Primitive Prefix(Func<Formula, Formula> apply) =>
        new(1, operands => new Truth(apply(operands[0].AsFormula()))) { Fixity = Fixity.Prefix };

    private static Primitive Infix(int precedence, Func<SeltValue[], SeltValue> apply) =>
        new(2, apply) { Fixity = Fixity.Infix, Precedence = precedence };

    private static Primitive Logical(int precedence, Func<Formula[], Formula> apply) =>
        Infix(precedence, operands => new Truth(apply(Array.ConvertAll(operands, operand => operand.AsFormula()))));

    private static Primitive Comparing(Relation relation)
    {
        Number Compared(SeltValue[] operands) => Number.Combine(Numbers(operands), sides => new Comparison(sides[0], relation, sides[1]));
        return Infix(3, operands => new Truth(Compared(operands).AsFormula())) with
        {
            SizeOfOperands = sides => sides.Sum(side => side.Size) * (1 + sides.OfType<Number>().Sum(side => side.Transitions.Length)),
        };
    }

    private static Primitive Computing(int precedence, ArithmeticOperator operation) =>
        Infix(precedence, operands => Number.Combine(Numbers(operands), parts => new Arithmetic(operation, parts))) with
        {
            IsAssociative = true,
            SizeOfOperands = operands => operands.Sum(operand => operand.Size),
        };

    private static Arithmetic Negative(Expression[] operand) => new(ArithmeticOperator.Subtract, new Constant(0), operand[0]);

    private static Formula Implies(Formula premise, Formula conclusion) => Join(all: false, [Formula.Negate(premise), conclusion]);

    /// <summary>A choice among transitions becomes one atom, since a formula may have only so many.</summary>
    private static Formula Join(bool all, Formula[] parts)
    {
        int[] fired = all ? [] : [.. parts.OfType<Formula.Fires>().SelectMany(step => step.Transitions).Distinct()];
        return Formula.Join(all, fired.Length == 0 ? parts : [new Formula.Fires(fired), .. parts.Where(part => part is not Formula.Fires)]);
    }

    private static Number[] Numbers(SeltValue[] operands) =>
        Array.ConvertAll(operands, operand => operand as Number ?? throw new SeltTypeException());

    // A state in which stopwatches suspend every enabled transition has no successor either.
    private static Condition Dead(Net net) =>
        net.Transitions.Any(transition => transition.HasStopwatch) ? NoneRuns(net, _ => true) : new IsDeadlock();

    private static Not NoneRuns(Net net, Func<Transition, bool> counts)
    {
        var counted = net.Transitions.Index().Where(entry => !entry.Item.IsFault && counts(entry.Item));
        return new Not(new AnyOf([new Constant(0), .. counted.Select(entry => Runs(entry.Index, entry.Item))]));
    }

    private static AllOf Runs(int index, Transition transition)
    {
        var stopwatches = transition.Arcs
            .Where(arc => arc.Kind is ArcKind.Stopwatch or ArcKind.StopwatchInhibitor)
            .Select(arc => new Comparison(
                new PlaceValue(arc.Place),
                arc.Kind == ArcKind.Stopwatch ? Relation.GreaterOrEqual : Relation.Less,
                arc.VaryingWeight ?? new Constant(arc.Weight)));
        return new AllOf([new IsEnabled(index), .. stopwatches, transition.Running ?? Constant.True]);
    }
}

/// <summary>An operator on numbers was given a formula.</summary>
internal sealed class SeltTypeException : Exception;
