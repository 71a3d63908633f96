using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Formats.TimeNet;

/// <summary>
/// The items of a TimeNET measure: a condition's probability, a place's mean and a transition's throughput. "IF c" after one
/// averages it over the time in which c holds. Older releases write P{…} and E{…} around the first two.
/// </summary>
internal sealed class TimeNetMeasureParser : MeasureParser
{
    private readonly ConditionSpans _conditions;

    public TimeNetMeasureParser(FormulaScope scope, Net net, Field measure)
        : base(scope, net, measure) => _conditions = new ConditionSpans(Tokens);

    protected override Average? Item()
    {
        int start = Tokens.Position;
        if (Tokens.Current == "IF")
        {
            return Average.MeanOf(Formula(_conditions.EndOfGroup(start), FormulaKind.Real));
        }

        if (_conditions.EndOf(start) is { } end)
        {
            return Conditional(Formula(end, FormulaKind.Test));
        }

        if (Tokens.Current is "P" or "E" && Tokens[start + 1] == "{")
        {
            return InBraces(isProbability: Tokens.Take() == "P");
        }

        if (Tokens.Current == "#")
        {
            return Scope.NodeOf(Tokens[start + 1]) is { Kind: NodeKind.Transition } transition
                ? Throughput(transition.Index)
                : Conditional(Formula(start + (Tokens[start + 1] == "(" ? 4 : 2), FormulaKind.Real));
        }

        bool isCall = FormulaTokens.IsWord(Tokens.Current) && Tokens[start + 1] == "(";
        return isCall ? Conditional(Formula(_conditions.EndOfGroup(start + 2) + 1, FormulaKind.Real)) : null;
    }

    private static Average Given(Expression value, Expression condition) =>
        Average.Apply(MeanWhere(value, condition), ArithmeticOperator.Divide, new Average(new Steady(condition)));

    private Average Conditional(FormulaTerm value) => Tokens.TryTake("IF") ? Given(value.Value, Condition()) : Average.MeanOf(value);

    private Average Throughput(int transition)
    {
        Tokens.TakeUpTo(Tokens.Position + 2);
        return Tokens.TryTake("IF") ? Given(RateOf(transition), Condition()) : new Average(new FiringFrequency([transition]));
    }

    private Average InBraces(bool isProbability)
    {
        Tokens.Expect("{");
        int close = ClosingBrace();
        bool hasCases = Enumerable.Range(Tokens.Position, close - Tokens.Position).Any(index => Tokens[index] == "ELSE");
        int end = Tokens.Position;
        while (end < close && (hasCases || Tokens[end] != "IF"))
        {
            end++;
        }

        var inner = Formula(end, FormulaKind.Real);
        var value = isProbability ? Truth(inner) : inner.Value;
        var average = Tokens.TryTake("IF") ? Given(value, Truth(Formula(close, FormulaKind.Test))) : new Average(new Steady(value));
        Tokens.Expect("}");
        return average;
    }

    private Expression Condition() => _conditions.EndOf(Tokens.Position) is { } end
        ? Truth(Formula(end, FormulaKind.Test))
        : throw Tokens.Unexpected("a condition");
}
