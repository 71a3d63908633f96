using TpnVerify.Nets.Expressions;

namespace TpnVerify.Properties;

/// <summary>A formula of linear temporal logic over markings and firings. Its factories keep each part without time as one condition.</summary>
internal abstract record Formula
{
    /// <summary>The most temporal operators in a formula, and the most conditions. Each takes one bit of a word.</summary>
    public const int MaxSize = 60;

    public const string SplitIt = "split it into several properties";

    public static Formula Eventually(Formula operand) => new Until(new Atom(Constant.True), operand);

    public static Formula Henceforth(Formula operand) => Negate(Eventually(Negate(operand)));

    public static Formula Negate(Formula operand) => operand switch
    {
        Atom { Condition: Constant constant } => new Atom(constant.Value.Sign == 0 ? Constant.True : Constant.False),
        Atom atom => new Atom(new Not(atom.Condition)),
        Negation negation => negation.Operand,
        _ => new Negation(operand),
    };

    public static Formula Join(bool all, IReadOnlyList<Formula> operands)
    {
        Expression[] conditions = [.. operands.OfType<Atom>().Select(atom => atom.Condition)];
        List<Formula> parts = [.. operands.Where(operand => operand is not Atom)];
        if (conditions.Length > 0 || parts.Count == 0)
        {
            parts.Insert(0, new Atom(conditions is [var only] ? only : all ? new AllOf(conditions) : new AnyOf(conditions)));
        }

        return parts is [var single] ? single : new Junction(all, parts);
    }

    /// <summary>This formula and everything in it.</summary>
    public IEnumerable<Formula> Parts()
    {
        for (var pending = new Stack<Formula>([this]); pending.TryPop(out var part);)
        {
            yield return part;
            IReadOnlyList<Formula> operands = part switch
            {
                Negation negation => [negation.Operand],
                Junction junction => junction.Operands,
                Next next => [next.Operand],
                Until until => [until.Before, until.Goal],
                _ => [],
            };
            foreach (var operand in operands)
            {
                pending.Push(operand);
            }
        }
    }

    public IEnumerable<Expression> Conditions() => Parts().OfType<Atom>().Select(atom => atom.Condition).Where(condition => condition is not Constant);

    public string? WhyTooLarge() =>
        Parts().Count(part => part is Next or Until) > MaxSize ? $"the formula has more than {MaxSize} temporal operators"
        : Conditions().Count() + Parts().Count(part => part is Fires) > MaxSize ? $"the formula has more than {MaxSize} conditions between its temporal operators"
        : null;

    internal sealed record Atom(Expression Condition) : Formula;

    /// <summary>The step that leaves this state fires one of some transitions. A dead state fires none.</summary>
    internal sealed record Fires(IReadOnlyList<int> Transitions) : Formula;

    internal sealed record Negation(Formula Operand) : Formula;

    /// <param name="All">A conjunction; otherwise a disjunction.</param>
    internal sealed record Junction(bool All, IReadOnlyList<Formula> Operands) : Formula;

    internal sealed record Next(Formula Operand) : Formula;

    /// <summary>The strong until: the goal must come.</summary>
    internal sealed record Until(Formula Before, Formula Goal) : Formula;
}
