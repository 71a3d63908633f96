using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Reports.Drawing;

/// <summary>An expression short enough for a label. A long one is summed up by the places that it reads.</summary>
/// <param name="module">The module in whose box it stands. The names of that module's places are short.</param>
internal sealed class ExpressionText(Net net, ModuleInstance? module = null) : ExpressionPrinter
{
    private const int MaxParts = 24;
    private const int MaxPlaces = 6;

    /// <summary>Short, unless that is also the full name of another place.</summary>
    public string Name(int place) => ModuleClusters.LocalName(net.Places[place].Name, module) is var local && net.FindPlace(local) is null
        ? local
        : net.Places[place].Name;

    /// <param name="unit">The unit of its value, for the constants that share it.</param>
    public string Of(Expression expression, Unit? unit = null)
    {
        if (IsShort(expression))
        {
            return Compose(expression, unit ?? Unit.None).Text;
        }

        var places = Phrases.Shorten([.. expression.PlacesRead().Order()], MaxPlaces, Name);
        return $"a formula of {string.Join(", ", places.DefaultIfEmpty("constants"))}";
    }

    // Counts a shared part each time that it would be spelled, which Expression.Parts does not.
    private static bool IsShort(Expression expression)
    {
        var parts = new List<Expression> { expression };
        for (int next = 0; next < parts.Count && parts.Count <= MaxParts; next++)
        {
            parts.AddRange(parts[next].Operands.Take(MaxParts));
        }

        return parts.Count <= MaxParts;
    }

    protected override string PlaceName(int place) => Name(place);

    protected override string TransitionName(int transition) => net.Transitions[transition].Name;

    protected override (string Text, Level Level) Literal(Rational value, Unit unit) => (unit.Format(value), Level.Primary);

    protected override (string Text, Level Level) Other(Expression expression, Unit unit) =>
        (expression is Undefined ? "undefined" : "a formula", Level.Primary);

    /// <summary>A label is read at a glance, so it has more brackets than precedence calls for.</summary>
    protected override bool HasBrackets(Expression parent, Expression operand, bool bindsTooLoosely) => (operand, parent) switch
    {
        (Constant constant, Arithmetic) => !constant.Value.IsDecimal,
        ({ Operands.Count: 0 }, _) => false,
        (Comparison or Not, AllOf or AnyOf or Choice) => false,
        (Arithmetic, Comparison or Choice) => false,
        _ => !IsCall(operand) && !IsCall(parent),
    };

    protected override Unit UnitOfOperand(Expression parent, int index, Unit unit)
    {
        bool isTested = parent is Comparison || (parent is Choice && index == 0);
        var inherited = isTested ? Unit.None : unit;
        return Peers(parent).Contains(parent.Operands[index]) ? SharedUnit(parent) ?? inherited : Unit.None;
    }

    /// <summary>The operands that have one dimension, so that a constant among them reads in the unit of a variable among them.</summary>
    private static IEnumerable<Expression> Peers(Expression parent) => parent switch
    {
        Comparison or Arithmetic { Operator: not (ArithmeticOperator.Multiply or ArithmeticOperator.Divide) } => parent.Operands,
        Choice => parent.Operands.Skip(1),
        _ => [],
    };

    private static Unit? SharedUnit(Expression parent) => Peers(parent)
        .Select(peer => peer switch { PlaceValue value => value.Variable?.Unit, Condition => null, _ => SharedUnit(peer) })
        .FirstOrDefault(unit => unit is not null);

    protected override string Spell(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => "≠",
        Relation.Less => "<",
        Relation.LessOrEqual => "≤",
        Relation.Greater => ">",
        _ => "≥",
    };

    protected override string Spell(ArithmeticOperator operation) => Symbol(operation) ?? operation.ToString().ToLowerInvariant();

    private static bool IsCall(Expression expression) => expression is Arithmetic arithmetic && Symbol(arithmetic.Operator) is null;

    private static string? Symbol(ArithmeticOperator @operator) => @operator switch
    {
        ArithmeticOperator.Add => "+",
        ArithmeticOperator.Subtract => "−",
        ArithmeticOperator.Multiply => "×",
        ArithmeticOperator.Divide => "/",
        _ => null,
    };
}
