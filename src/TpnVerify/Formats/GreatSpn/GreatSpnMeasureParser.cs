using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>
/// The items of a GreatSPN measure: P{condition}, E{count} and X{transition}. In E{x / c} and X{t / c} the condition only masks:
/// unlike TimeNET, GreatSPN does not divide by its probability.
/// </summary>
internal sealed class GreatSpnMeasureParser(FormulaScope scope, Net net, Field measure) : MeasureParser(scope, net, measure)
{
    protected override Average? Item()
    {
        if (Tokens[Tokens.Position + 1] != "{")
        {
            return null;
        }

        string letter = Tokens.Take();
        Tokens.Take();
        int close = ClosingBrace();
        var average = letter switch
        {
            "P" => new Average(new Steady(Truth(Formula(close, FormulaKind.Test)))),
            "E" => Mean(close),
            "X" => Throughput(close),
            "p" or "e" => throw new FormulaException(Problem.Unsupported,
                $"{letter}{{…}} is a measure at one instant, which is not supported", "use P{…} or E{…}"),
            _ => throw new FormulaException(
                Problem.UnknownName, $"{Quantities.Quote(letter + "{…}")} is no measure", "use P{…}, E{…} or X{…}"),
        };
        Tokens.Expect("}");
        return average;
    }

    private Average Mean(int close)
    {
        var count = Formula(EndOfCount(close), FormulaKind.Count).Value;
        return Tokens.TryTake("/") ? MeanWhere(count, Condition(close)) : new Average(new Steady(count));
    }

    private Average Throughput(int close)
    {
        if (Scope.NodeOf(Tokens.Current) is not { Kind: NodeKind.Transition } transition)
        {
            throw Tokens.Unexpected("the name of a transition");
        }

        Tokens.Take();
        return Tokens.TryTake("/") ? MeanWhere(RateOf(transition.Index), Condition(close)) : new Average(new FiringFrequency([transition.Index]));
    }

    private Expression Condition(int close) => Truth(Formula(close, FormulaKind.Test));

    /// <summary>The slash before the condition, if there is a condition. Any other slash divides.</summary>
    private int EndOfCount(int close)
    {
        List<int> slashes = [];
        int round = 0, square = 0;
        for (int index = Tokens.Position; index < close; index++)
        {
            string token = Tokens[index];
            round += token switch { "(" => 1, ")" => -1, _ => 0 };
            square += token switch { "[" => 1, "]" => -1, _ => 0 };
            if (token == "/" && round == 0 && square == 0)
            {
                slashes.Add(index);
            }
            else if (square == 0 && slashes.Count > 0 && (FormulaTokens.RelationOf(token) is not null || token is "True" or "False"))
            {
                return slashes is [var only]
                    ? only
                    : throw new FormulaException(
                        Problem.Ambiguous, "it is not clear which / starts the condition", "put each quotient in brackets");
            }
        }

        return close;
    }
}
