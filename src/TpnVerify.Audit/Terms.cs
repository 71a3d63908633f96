namespace TpnVerify.Audit;

/// <summary>A function of the marking. A condition is 1 or 0, and a number holds when it is not 0.</summary>
internal delegate Fraction Term(Marking marking);

/// <summary>Reads a list of terms, such as ["tokens 4", "number 2", "> 0 1"], in which operands are positions of earlier terms.</summary>
internal static class Terms
{
    private const int MaxDepth = 1000, MaxSize = 10_000_000;

    public static bool Holds(this Term term, Marking marking) => term(marking).Above != 0;

    /// <param name="inProperty">Only a property may ask what is enabled; a guard that did could depend on itself.</param>
    public static (List<Term> Terms, long Size) Read(string[] texts, Net net, bool inProperty)
    {
        List<Term> terms = [];
        List<(int Depth, long Size)> extents = [];
        foreach (string[] words in texts.Select(text => text.Split(' ')))
        {
            net.Limits.Check();
            var leaf = Leaf(words, net, inProperty);
            int[] operands = leaf is null ? [.. words.Skip(1).Select(word => (int)Fraction.Whole(word))] : [];
            terms.Add(leaf ?? Operation(words[0], [.. operands.Select(operand => terms[operand])]));
            extents.Add((1 + operands.Select(i => extents[i].Depth).DefaultIfEmpty().Max(), 1 + HiddenSize(words, net) + operands.Sum(i => extents[i].Size)));
            if (extents[^1] is { Depth: > MaxDepth } or { Size: > MaxSize })
            {
                throw new NotSupportedException($"a term is nested more than {MaxDepth} deep, or has more than {MaxSize} parts");
            }
        }

        return (terms, extents.Select(extent => extent.Size).DefaultIfEmpty().Max());
    }

    public static IEnumerable<int> PlacesIn(string[] texts) =>
        texts.Select(text => text.Split(' ')).Where(words => words is ["tokens" or "value", _]).Select(words => (int)Fraction.Whole(words[1]));

    /// <summary>Asking what is enabled evaluates the terms of transitions.</summary>
    private static long HiddenSize(string[] words, Net net) => words switch
    {
        ["enabled", var text] => net.Transitions[Fraction.Whole(text)].TermSize,
        ["deadlock"] => net.TermSize,
        _ => 0,
    };

    private static Term? Leaf(string[] words, Net net, bool inProperty) => words switch
    {
        ["number", var text] when Fraction.Parse(text) is var number => _ => number,
        ["tokens", var text] when Fraction.Whole(text) is var place => marking => marking.Tokens[(int)place],
        ["value", var text] when Fraction.Whole(text) is var place => marking => net.ValueOf((int)place, marking.Tokens[(int)place]),
        ["enabled", var text] when inProperty && Fraction.Whole(text) is var t => marking => Truth(net.IsEnabled(net.Transitions[t], marking.Tokens)),
        ["deadlock"] when inProperty => marking => Truth(Array.TrueForAll(marking.Enabled, t => t.Entry.Fault) && net.ScopeLeft(marking) is null),
        ["undefined"] => _ => throw new InvalidDataException("a term has no value"),
        _ => null,
    };

    private static Term Operation(string name, Term[] operands) => (name, operands) switch
    {
        ("not", [var a]) => marking => Truth(!a.Holds(marking)),
        ("and", _) => marking => Truth(!AnyIs(false, operands, marking)),
        ("or", _) => marking => Truth(AnyIs(true, operands, marking)),
        ("if", [var condition, var then, var otherwise]) => marking => condition.Holds(marking) ? then(marking) : otherwise(marking),
        ("=", [var a, var b]) => marking => Truth(a(marking) == b(marking)),
        ("!=", [var a, var b]) => marking => Truth(a(marking) != b(marking)),
        ("<", [var a, var b]) => marking => Truth(a(marking) < b(marking)),
        (">", [var a, var b]) => marking => Truth(a(marking) > b(marking)),
        ("<=", [var a, var b]) => marking => Truth(!(a(marking) > b(marking))),
        (">=", [var a, var b]) => marking => Truth(!(a(marking) < b(marking))),
        ("+", _) => FromTheLeft(operands, (a, b) => a + b),
        ("-", _) => FromTheLeft(operands, (a, b) => a - b),
        ("*", _) => FromTheLeft(operands, (a, b) => a * b),
        ("/", _) => FromTheLeft(operands, (a, b) => a / b),
        ("min", _) => FromTheLeft(operands, (a, b) => a < b ? a : b),
        ("max", _) => FromTheLeft(operands, (a, b) => a > b ? a : b),
        ("floor", _) => FromTheLeft(operands, (a, b) => (a / b).Floor() * b),
        ("ceil", _) => FromTheLeft(operands, (a, b) => (a / b).Ceiling() * b),
        _ => throw new InvalidDataException($"'{name}' with {operands.Length} operands is no term"),
    };

    private static Fraction Truth(bool holds) => holds ? 1 : 0;

    private static bool AnyIs(bool wanted, Term[] operands, Marking marking) => Array.Exists(operands, operand => operand.Holds(marking) == wanted);

    private static Term FromTheLeft(Term[] operands, Func<Fraction, Fraction, Fraction> apply) => marking =>
    {
        var value = operands[0](marking);
        for (int i = 1; i < operands.Length; i++)
        {
            value = apply(value, operands[i](marking));
        }

        return value;
    };
}
