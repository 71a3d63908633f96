using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

// A transition: its arcs, and its clauses in any order.
internal sealed partial class StatementParser
{
    public static readonly string[] Clauses =
        ["in", "after", "immediately", "when", "running", "priority", "weight", "servers", "do", "reset", "above", "case"];

    private TransitionStatement ParseTransition(bool isFault)
    {
        const string Form = "write 'inputs -> outputs', with '+' between places and 'nothing' for an empty side";
        var name = ParseDeclaredName();
        string? label = ParseLabelAndColon();
        var inputs = tokens.Current.Is("->") ? throw tokens.Unexpected("the inputs", Form) : _expressions.ParseSum();
        if (!tokens.TryTake("->"))
        {
            throw tokens.Unexpected("'->'", Form);
        }

        var outputs = tokens.Current.Kind == TokenKind.End ? throw tokens.Unexpected("the outputs", Form) : _expressions.ParseSum();
        var transition = new TransitionStatement(name, label, isFault, inputs, outputs);
        while (tokens.Current is { Kind: TokenKind.Word } word && !(word.StartsLine && Keywords.Contains(word.Text)))
        {
            transition = Clauses.Contains(word.Text) ? ParseClause(transition, tokens.Take()) : throw tokens.Unexpected("a clause", ClauseHint(word.Text));
        }

        return tokens.Current.Is(",") && tokens.Previous.Span.End == outputs.Span.End ? throw tokens.Unexpected("'+' or a clause", Form) : transition;
    }

    private string ClauseHint(string word) => word switch
    {
        "if" => "write a guard as 'when C'",
        "within" => "write an interval, as in 'in [0 s, 2 s]'",
        _ when Units.Find(word) is not null && (tokens.Previous.Is("]") || tokens.Previous.Is(")")) => $"give each number its unit, as in [1 {word}, 2 {word}]",
        _ => NearestName.Hint(word, Clauses) ?? $"join places with '+'; the clauses are {string.Join(", ", Clauses)}",
    };

    private TransitionStatement ParseClause(TransitionStatement transition, Token clause)
    {
        return clause.Text switch
        {
            "case" => transition with { Cases = [.. transition.Cases, ParseCase()] },
            _ when transition.Cases.Count > 0 => throw tokens.Error(
                clause.Span, "a case takes only one 'weight' and 'do'", "put the transition's own clauses before its first case"),
            "when" => transition with { Guard = Once(transition.Guard, _expressions.ParseExpression) },
            "running" => transition with { Running = Once(transition.Running, () => ParseAfter("when") ?? throw tokens.Unexpected("'when'")) },
            "priority" => transition with { Priority = Once(transition.Priority, _expressions.ParseExpression) },
            "weight" => transition with { Weight = Once(transition.Weight, _expressions.ParseExpression) },
            "servers" => transition with { Servers = Once(transition.Servers, _expressions.ParseExpression) },
            "reset" => transition with { Resets = [.. transition.Resets, .. Separated(_expressions.ParseName)] },
            "above" => transition with { Above = [.. transition.Above, .. Separated(_expressions.ParseName)] },
            "do" => transition with { Updates = [.. transition.Updates, .. ParseUpdates()] },
            _ => transition with { Timing = Once(transition.Timing, () => ParseTiming(clause)) },
        };

        T Once<T>(T? earlier, Func<T> parse)
            where T : class => earlier is null ? parse() : throw tokens.Error(
                clause.Span, $"this transition already has {(earlier is TimingSyntax ? "a timing" : $"a '{clause.Text}' clause")}",
                clause.Text is "when" or "running" ? "join the conditions with 'and'" : "keep one of them");
    }

    private CaseSyntax ParseCase()
    {
        const string Form = "write a case as in 'case lost: nothing weight 5 %'";
        var name = tokens.Current.Kind == TokenKind.Number ? throw tokens.Unexpected("the name of the case", Form) : tokens.ExpectName();
        var outputs = tokens.TryTake(":") ? _expressions.ParseSum() : throw tokens.Unexpected("':'", Form);
        var weight = ParseAfter("weight");
        var updates = tokens.TryTake("do") ? ParseUpdates() : [];
        return new CaseSyntax(name, outputs, weight ?? ParseAfter("weight"), updates);
    }

    private TimingSyntax ParseTiming(Token clause)
    {
        const string Form = "write an interval such as [1 s, 2 s] or (0 s, inf)";
        if (!clause.Is("in"))
        {
            var delay = clause.Is("after") ? _expressions.ParseExpression() : new NumberSyntax(clause.Span, 0, Unit.None);
            return new TimingSyntax(delay, false, delay, false) { IsAfter = true };
        }

        bool earliestOpen = TakeEnd("[", "(");
        var earliest = _expressions.ParseExpression();
        if (!tokens.TryTake(","))
        {
            throw tokens.Unexpected("','", tokens.Current.Kind == TokenKind.Symbol ? Form : null);
        }

        int comma = tokens.Previous.Span.Start;
        var latest = tokens.TryTake("inf") ? null : _expressions.ParseExpression();
        bool latestOpen = TakeEnd("]", ")") || latest is null;

        // An interval has two ends, so the only comma in it is no decimal one.
        tokens.Numbers.Dismiss(comma);
        return new TimingSyntax(earliest, earliestOpen, latest, latestOpen);

        bool TakeEnd(string closed, string open) =>
            !tokens.TryTake(closed) && (tokens.TryTake(open) ? true : throw tokens.Unexpected($"'{closed}' or '{open}'", Form));
    }

    private List<UpdateSyntax> ParseUpdates()
    {
        var updates = new List<UpdateSyntax>();
        do
        {
            var target = _expressions.ParseName();
            updates.Add(new UpdateSyntax(target, ParseAfter("=") ?? throw tokens.Unexpected("'='", "write an update as 'do x = x + 1'")));
        }
        while (tokens.TryTake(";") && StartsUpdate());
        return updates;
    }

    private bool StartsUpdate() => tokens.Current.Is("{") || (tokens.Current.Kind == TokenKind.Word
        && (tokens.Following.Is("=") || tokens.Following.Is(".") || (tokens.Following.Is("[") && !tokens.Current.Is("in"))));
}
