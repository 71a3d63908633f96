using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>What a term of selt means: a formula, or a number, which is true when it is not 0.</summary>
internal abstract record SeltValue
{
    /// <summary>Its number of operators and names when it is written out in full.</summary>
    public long Size { get; init; } = 1;

    public int Depth { get; init; } = 1;

    /// <summary>A number is written out once more for each transition that it counts.</summary>
    public long SizeAsFormula => Size * (1 + ((this as Number)?.Transitions.Length ?? 0));

    public abstract Formula AsFormula();

    internal sealed record Truth(Formula Formula) : SeltValue
    {
        public override Formula AsFormula() => Formula;
    }

    /// <summary>A transition counts 1 at a step that fires it, and 0 at any other, so a number may depend on the step.</summary>
    /// <param name="Transitions">Those that it counts.</param>
    /// <param name="When">Its value at a step that fires one of them, or given null, at any other step.</param>
    internal sealed record Number(int[] Transitions, Func<int?, Expression> When) : SeltValue
    {
        public static Number Of(Expression value) => new([], _ => value);

        public static Number OfTransition(int transition) =>
            new([transition], fired => fired == transition ? Constant.True : Constant.False);

        public static Number Combine(Number[] operands, Func<Expression[], Expression> operation) => new(
            [.. operands.SelectMany(operand => operand.Transitions).Distinct()],
            fired => Folded(operation([.. operands.Select(operand => operand.When(fired))])));

        public override Formula AsFormula()
        {
            var otherwise = ConditionAt(null);
            if (Transitions.Length == 0)
            {
                return new Formula.Atom(otherwise);
            }

            // Steps with the same constant outcome share one case.
            var cases = Transitions.GroupBy(transition => ConditionAt(transition))
                .Select(group => Case(new Formula.Fires([.. group]), group.Key))
                .Append(Case(Formula.Negate(new Formula.Fires(Transitions)), otherwise));
            return Formula.Join(all: false, [.. cases.OfType<Formula>()]);
        }

        private static Formula? Case(Formula step, Expression condition) =>
            condition == Constant.False ? null
            : condition == Constant.True ? step
            : Formula.Join(all: true, [step, new Formula.Atom(condition)]);

        // Constants need neither a marking nor a firing rule.
        private static Expression Folded(Expression value) =>
            value.Operands.All(operand => operand is Constant) ? new Constant(value.Evaluate([], null!)) : value;

        private Expression ConditionAt(int? fired) => When(fired) switch
        {
            Constant constant => constant.Value.Sign == 0 ? Constant.False : Constant.True,
            var value when value is Condition or PlaceValue { Variable: null } => value,
            var value => new Comparison(value, Relation.NotEqual, new Constant(0)),
        };
    }
}
