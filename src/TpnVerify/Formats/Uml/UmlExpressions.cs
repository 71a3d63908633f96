using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Restates the expressions that OCL, C, Java and Alf have in common in our own syntax. It evaluates nothing.</summary>
internal sealed partial class UmlExpressions
{
    private const int MaxLength = 10_000;
    private const int Or = 1, And = 2, Negation = 3, Comparison = 4, Sum = 5, Product = 6, Atom = 7;
    private const string Grammar = "use attributes, numbers, + - *, comparisons, and, or, not and in(State)";

    private readonly Phrase _phrase;
    private readonly UmlScope _scope;
    private readonly bool _isQuantity;
    private readonly Queue<string> _tokens;
    private readonly HashSet<Element> _reads = [];
    private bool _namesStates;
    private int _depth;

    private UmlExpressions(string text, Phrase phrase, UmlScope scope, bool isQuantity)
    {
        (_phrase, _scope, _isQuantity) = (phrase, scope, isQuantity);
        _tokens = text.Length <= MaxLength
            ? new(Token().Matches(text).Select(match => match.Groups["token"].Value))
            : throw phrase.Error(Problem.Limit, $"is longer than {MaxLength} characters", "split it");
    }

    private string Next => _tokens.TryPeek(out string? token) ? token : "";

    public static UmlCondition ConditionOf(string text, Phrase phrase, UmlScope scope)
    {
        var parser = new UmlExpressions(text, phrase, scope, isQuantity: false);
        return new UmlCondition(parser.Whole(isCondition: true), parser._reads, parser._namesStates);
    }

    public static string Integer(string text, Phrase phrase, UmlScope scope) => new UmlExpressions(text, phrase, scope, false).Whole(isCondition: false);

    /// <summary>A duration or probability, which may divide and have units.</summary>
    public static string Quantity(string text, Phrase phrase, UmlScope scope) => new UmlExpressions(text, phrase, scope, true).Whole(isCondition: false);

    /// <summary>A plain number or expression, times a unit of time; null if the word is no such unit.</summary>
    public static string? WithUnit(string amount, string word)
    {
        (Rational Factor, string? Symbol) unit = word switch
        {
            "ns" => (Rational.Of(1, 1_000_000), "ms"),
            "us" or "µs" or "μs" => (Rational.Of(1, 1000), "ms"),
            "ms" => (1, "ms"),
            "s" or "sec" or "second" or "seconds" => (1, "s"),
            "min" or "minute" or "minutes" => (1, "min"),
            "h" or "hr" or "hrs" or "hour" or "hours" => (1, "h"),
            "day" or "days" => (24, "h"),
            "wks" => (168, "h"),
            _ => (1, null),
        };
        return unit.Symbol is null ? null
            : !amount.Contains('/', StringComparison.Ordinal) && Rational.TryParse(amount, out var number) ? $"{number * unit.Factor} {unit.Symbol}"
            : $"({amount}) * {unit.Factor} {unit.Symbol}";
    }

    private static (int Level, string Ours) Operator(string token) => token switch
    {
        "or" or "OR" or "||" => (Or, "or"),
        "and" or "AND" or "&&" => (And, "and"),
        "=" or "==" => (Comparison, "="),
        "!=" or "<>" or "≠" => (Comparison, "!="),
        "<=" or "≤" => (Comparison, "<="),
        ">=" or "≥" => (Comparison, ">="),
        "<" or ">" => (Comparison, token),
        "+" or "-" => (Sum, token),
        "*" or "/" => (Product, token),
        _ => (0, token),
    };

    [GeneratedRegex(@"(?:(?:self|this)(?:\.|->)|\$)?(?<token>[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|[\p{L}_]\w*|'[^']+'|[<>=!]=|<>|&&|\|\||\+\+|--|\S)")]
    private static partial Regex Token();

    private string Whole(bool isCondition)
    {
        var whole = Binary(Or);
        return _tokens.Count == 0 ? As(whole, isCondition, Or) : throw Unexpected(Next);
    }

    private Part Binary(int least)
    {
        var left = Unary();
        while (Operator(Next) is var (level, ours) && level >= least)
        {
            _tokens.Dequeue();
            if (ours == "/" && !_isQuantity)
            {
                throw _phrase.Error(Problem.Ambiguous, "divides, and languages differ on how integers are divided",
                    "multiply the other side instead");
            }

            var right = Binary(level + 1);
            if (left.IsCondition && ours is "=" or "!=")
            {
                string other = As(right, true, Atom), negated = $"not {other}";
                left = new($"(if {left.Text} then {(ours == "=" ? other : negated)} else {(ours == "=" ? negated : other)})", Atom, true);
                left = left.Text.Length <= 10 * MaxLength
                    ? left
                    : throw _phrase.Error(Problem.Limit, "compares too many conditions", "use and, or and not");
            }
            else
            {
                left = new($"{As(left, level <= And, level)} {ours} {As(right, level <= And, level + 1)}", level, level <= Comparison);
            }
        }

        return left;
    }

    private Part Unary()
    {
        if (++_depth > NetLimits.MaxNesting / 2)
        {
            throw _phrase.Error(Problem.Limit, $"is nested more than {NetLimits.MaxNesting / 2} deep", "simplify it");
        }

        string token = _tokens.TryDequeue(out string? first) ? first : "";
        Part part = token switch
        {
            "not" or "NOT" or "!" => new($"not {As(Unary(), true, Atom)}", Negation, true),
            "-" => new($"-{As(Unary(), false, Atom)}", Sum, false),
            "(" => Closed(Binary(Or)),
            "true" or "false" => new(token, Atom, true),
            "in" or "oclIsInState" or "oclInState" when Next == "(" => InState(),
            [>= '0' and <= '9', ..] => Number(token),
            [var start, ..] when char.IsLetter(start) || start == '_' || (start == '\'' && token.Length > 2) => Attribute(token.Trim('\'')),
            _ => throw Unexpected(token),
        };
        _depth--;
        return part;
    }

    private Part Number(string digits)
    {
        if (digits is ['0', >= '0' and <= '9', ..] && !_isQuantity)
        {
            throw _phrase.Error(Problem.Ambiguous, $"has the number {digits}, which some languages read as octal",
                "leave out the leading zero");
        }

        if (_isQuantity && (Next == "%" ? digits + " %" : WithUnit(digits, Next)) is { } measured)
        {
            _tokens.Dequeue();
            return new(measured, Atom, false);
        }

        return new(digits, Atom, false);
    }

    private Part Attribute(string name)
    {
        if (Next is "(" or ".")
        {
            throw _phrase.Error(Problem.Unsupported,
                $"{(Next == "(" ? "calls" : "looks inside")} '{name}', which cannot be translated", Grammar);
        }

        var attribute = _scope.AttributeNamed(name, _phrase);
        _reads.Add(attribute);
        string spelled = _scope.UseAttribute(attribute);
        return _scope.IsBoolean(attribute) ? new($"{spelled} = 1", Comparison, true) : new(spelled, Atom, false);
    }

    private Part InState()
    {
        _tokens.Dequeue();
        _namesStates = true;
        return Closed(new(_scope.StateNamed(_tokens.TryDequeue(out string? name) ? name.Trim('\'') : "", _phrase), Atom, true));
    }

    private Part Closed(Part inner) => Next == ")" && _tokens.TryDequeue(out _) ? inner : throw Unexpected(Next);

    private string As(Part part, bool isCondition, int level) => part.IsCondition != isCondition
        ? throw _phrase.Error(
            Problem.WrongKind, isCondition
                ? "has a number where a condition belongs"
                : "has a condition where a number belongs",
            "compare numbers, as in n > 0, and give flags the type Boolean")
        : part.Level < level ? $"({part.Text})" : part.Text;

    private InputException Unexpected(string token) =>
        _phrase.Error(Problem.Syntax,
            token.Length == 0 ? "ends too early" : $"cannot be translated at {Quantities.Quote(token)}", Grammar);

    private readonly record struct Part(string Text, int Level, bool IsCondition);
}
