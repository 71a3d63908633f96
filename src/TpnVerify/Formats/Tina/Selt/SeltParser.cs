using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>Parses one term of selt. Prefixes bind tightest, then application, then the infixes, which all group to the right.</summary>
/// <param name="parameters">Those of the operator that is being declared.</param>
internal sealed class SeltParser(SeltScanner scanner, SeltNames names, IReadOnlyDictionary<string, int> parameters, SourceFiles files)
{
    private const int LongestSymbol = 16;

    private int _nesting;

    public static InputException TooDeep(SeltTerm term) =>
        term.Error(Problem.Limit, $"the formula is nested more than {NetLimits.MaxNesting} deep", "simplify it");

    public SeltTerm ParseTerm() => ParseInfixes(0);

    private SeltTerm Term(SeltOperator head, SeltTerm[] operands, int offset)
    {
        var term = new SeltTerm(head, operands, scanner.Source, offset);
        return term.Depth > NetLimits.MaxNesting ? throw TooDeep(term) : term;
    }

    private SeltTerm ParseInfixes(int precedence)
    {
        if (precedence > SeltPrimitives.MaxPrecedence)
        {
            return ParseApplication();
        }

        List<SeltTerm> operands = [ParseInfixes(precedence + 1)];
        List<(SeltOperator Infix, int Offset)> infixes = [];
        while (Peek() is { Fixity: Fixity.Infix } infix && infix.Precedence == precedence)
        {
            infixes.Add((infix, scanner.Take().Start));
            operands.Add(ParseInfixes(precedence + 1));
        }

        // A run of one associative operator becomes one term, so that a long sum or conjunction is wide rather than deep.
        var right = operands[^1];
        for (int end = infixes.Count; end > 0;)
        {
            var (infix, offset) = infixes[end - 1];
            int start = end - 1;
            while (infix.IsAssociative && start > 0 && ReferenceEquals(infixes[start - 1].Infix, infix))
            {
                start--;
            }

            right = Term(infix, [.. operands[start..end], right], offset);
            end = start;
        }

        return right;
    }

    private SeltTerm ParseApplication()
    {
        if (Peek() is not { Fixity: Fixity.Functional, Arity: > 0 } head)
        {
            var operand = ParseOperand();
            return AtOperand() ? throw scanner.Unexpected("an infix operator or ';'", MissingInfixHint()) : operand;
        }

        var name = scanner.Take();
        List<SeltTerm> operands = [];
        while (AtOperand())
        {
            operands.Add(ParseOperand());
        }

        return operands.Count == head.Arity
            ? Term(head, [.. operands], name.Start)
            : throw scanner.Error(
                Problem.Arguments, name.Start,
                $"{Quantities.Quote(name.Text)} takes {head.Arity} operands, but has {operands.Count}",
                "put each operand that is more than a name in parentheses");
    }

    private string MissingInfixHint() =>
        scanner.Current.Is("-") ? "'-' is 'not' in selt; subtract with a + ~ b" : @"end each formula with ';', and join parts with /\ or \/";

    private bool AtOperand() => scanner.Current.Kind == SeltTokenKind.Open || Peek() is { Fixity: not Fixity.Infix };

    private SeltTerm ParseOperand()
    {
        if (!AtOperand())
        {
            throw scanner.Unexpected("a name, a prefix operator or '('", "complete the formula; a comment starts with #");
        }

        if (++_nesting > NetLimits.MaxNesting)
        {
            throw scanner.Error(Problem.Limit, scanner.Current.Start,
                $"the formula is nested more than {NetLimits.MaxNesting} deep", "simplify it");
        }

        var head = Peek();
        var token = scanner.Take();
        var term = head switch
        {
            null => ParseParenthesised(),
            { Fixity: Fixity.Prefix } => Term(head, [ParseOperand()], token.Start),
            { Arity: 0 } => Term(head, [], token.Start),
            _ => throw scanner.Error(
                Problem.Arguments, token.Start,
                $"{Quantities.Quote(token.Text)} takes {head.Arity} operands, but has none here",
                "put it in parentheses with its operands"),
        };
        _nesting--;
        return term;
    }

    private SeltTerm ParseParenthesised()
    {
        var term = ParseTerm();
        if (scanner.Current.Kind != SeltTokenKind.Close)
        {
            throw scanner.Unexpected("')'", "close each parenthesis");
        }

        scanner.Take();
        return term;
    }

    /// <summary>What the current token stands for; null if it is no name.</summary>
    private SeltOperator? Peek()
    {
        var token = scanner.Current;
        if (!token.IsName)
        {
            return null;
        }

        if (token.Qualifier is null && parameters.TryGetValue(token.Key, out int index))
        {
            return new SeltOperator.Parameter(index);
        }

        if (names.Hidden(token) is { } qualified)
        {
            files.Warn(
                Problem.Ambiguous, scanner.Source.LocationOf(token.Start),
                $"{Quantities.Quote(token.Text)} has selt's own meaning here, though the net has a node of that name",
                $"write {qualified} for the node");
        }

        return names.Find(token) ?? LeadingSymbol(token) ?? throw Unknown(token);
    }

    // selt wants a blank between two symbols, but people write []<> and =>-.
    private SeltOperator? LeadingSymbol(SeltToken token)
    {
        int longest = token is { Kind: SeltTokenKind.Symbol, Qualifier: null } && token.Text.Length <= LongestSymbol ? token.Text.Length - 1 : 0;
        for (int length = longest; length > 0; length--)
        {
            if (names.Find(token with { Text = token.Text[..length] }) is { } found)
            {
                scanner.Shorten(length);
                return found;
            }
        }

        return null;
    }

    private InputException Unknown(SeltToken token)
    {
        if (token.Is("div"))
        {
            return scanner.Error(Problem.Misplaced, token.Start, "'div' has no meaning in a net without intervals",
                "remove it: no run of such a net waits");
        }

        string what = token.Qualifier switch
        {
            'S' => "a place of the net",
            'E' => "a transition of the net",
            'L' => "one of selt's operators",
            _ => "a place, a transition or a declared operator",
        };
        string hint = token.Kind == SeltTokenKind.Symbol || token.Text is "G" or "X" or "not" or "and" or "or" or "true" or "false"
            ? @"selt writes [] <> () for always, eventually and next, - /\ \/ => for not, and, or and implies, T and F, and # before a comment"
            : NearestName.Hint(token.Text, names.All) ?? "check that the file is for this net; a formula names nodes, not their labels";
        return scanner.Error(Problem.UnknownName, token.Start, $"{Quantities.Quote(token.Text)} is not {what}", hint);
    }
}
