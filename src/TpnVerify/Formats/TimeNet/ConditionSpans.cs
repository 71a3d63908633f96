using TpnVerify.Formats.Gspn;

namespace TpnVerify.Formats.TimeNet;

/// <summary>
/// Finds the conditions in a measure. TimeNET compares only arithmetic with no condition in it, so in (#a > 0) + #b > 1 the
/// sum joins two conditions. One pass from the right finds, for each token, how far each kind of phrase reaches from it.
/// </summary>
internal sealed class ConditionSpans
{
    private readonly int[] _groupEnds, _arithmeticEnds;
    private readonly int?[] _conditionEnds;

    public ConditionSpans(FormulaTokens tokens)
    {
        // Two slots past the end spare the checks of the index.
        int count = tokens.Count;
        _groupEnds = [.. Enumerable.Repeat(count, count + 2)];
        _arithmeticEnds = [.. _groupEnds];
        _conditionEnds = new int?[count + 2];
        for (int index = count - 1; index >= 0; index--)
        {
            string token = tokens[index];
            int next = token == "(" ? _groupEnds[index + 1] + 1 : index + 1;
            _groupEnds[index] = token == ")" ? index : _groupEnds[next];

            bool isArithmetic = token == "(" ? _arithmeticEnds[index + 1] == next - 1 : IsArithmetic(token);
            _arithmeticEnds[index] = isArithmetic ? _arithmeticEnds[next] : index;

            int? end = Notation.TimeNet.Not.Contains(token) ? _conditionEnds[index + 1]
                : token == "(" && _conditionEnds[index + 1] == next - 1 ? next
                : ComparisonEnd(tokens, index);
            _conditionEnds[index] = end is { } first ? Continued(tokens, first) : null;
        }
    }

    /// <summary>The end of the longest condition that starts at a token; null if none does.</summary>
    public int? EndOf(int start) => _conditionEnds[start];

    /// <summary>The bracket that closes around a token, or else the end of the measure.</summary>
    public int EndOfGroup(int start) => _groupEnds[start];

    private static bool IsArithmetic(string token) =>
        token is not (")" or "{" or "}" or ";" or ":" or "IF" or "ELSE")
        && FormulaTokens.RelationOf(token) is null
        && !Notation.TimeNet.IsConnective(token);

    private int? ComparisonEnd(FormulaTokens tokens, int start)
    {
        int relation = _arithmeticEnds[start];
        return relation > start && FormulaTokens.RelationOf(tokens[relation]) is not null ? _arithmeticEnds[relation + 1] : null;
    }

    private int Continued(FormulaTokens tokens, int end)
    {
        string next = tokens[end];
        bool joins = Notation.TimeNet.And.Contains(next) || Notation.TimeNet.Or.Contains(next);
        return joins ? _conditionEnds[end + 1] ?? end : end;
    }
}
