using System.Text.RegularExpressions;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>The tokens of one formula, and a cursor over them. Past the end, every token is empty.</summary>
internal sealed partial class FormulaTokens
{
    private readonly string _text;
    private readonly List<Range> _ranges = [];

    public FormulaTokens(string text)
    {
        _text = text;
        foreach (var match in Token().EnumerateMatches(text))
        {
            _ranges.Add(match.Index..(match.Index + match.Length));
        }

        Current = this[0];
    }

    public int Count => _ranges.Count;

    public int Position { get; private set; }

    public string Current { get; private set; }

    public string this[int index] => index >= 0 && index < _ranges.Count ? _text[_ranges[index]] : "";

    public static bool IsWord(string token) => token is [var first, ..] && (char.IsLetter(first) || first == '_');

    public static bool IsNumber(string token) => token is [>= '0' and <= '9', ..] or ['.', _, ..];

    public static Relation? RelationOf(string token) => token switch
    {
        "=" or "==" => Relation.Equal,
        "!=" or "/=" or "<>" => Relation.NotEqual,
        "<" => Relation.Less,
        "<=" => Relation.LessOrEqual,
        ">" => Relation.Greater,
        ">=" => Relation.GreaterOrEqual,
        _ => null,
    };

    public bool Contains(string token) => _ranges.Exists(range => _text.AsSpan(range).SequenceEqual(token));

    public string Take() => TakeUpTo(Position + 1);

    /// <summary>Moves to a later token, and returns the text that it passes.</summary>
    public string TakeUpTo(int end)
    {
        end = Math.Min(end, Count);
        string passed = end > Position ? _text[_ranges[Position].Start.._ranges[end - 1].End] : "";
        (Position, Current) = (end, this[end]);
        return passed;
    }

    public bool TryTake(string token) => Current == token && Take() == token;

    public bool TryTakeAny(IReadOnlyList<string> tokens) => tokens.Contains(Current) && TryTake(Current);

    public void Expect(string token)
    {
        if (!TryTake(token))
        {
            throw Unexpected($"'{token}'");
        }
    }

    /// <summary>A formula may end in a semicolon.</summary>
    public void ExpectEnd()
    {
        TryTake(";");
        if (Position < Count)
        {
            throw Unexpected("an operator");
        }
    }

    public FormulaException Unexpected(string wanted) =>
        new(Problem.Syntax, $"expected {wanted}, but found {(Current.Length == 0 ? "the end" : Quantities.Quote(Current))}", "correct the formula");

    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[\p{L}_][\w\p{Cs}]*|<?->|<>|[<>=!/]=|&&|\|\||\S")]
    private static partial Regex Token();
}
