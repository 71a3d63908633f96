using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses a transition: its arcs, and its clauses in any order.</summary>
internal sealed class TransitionParser(StatementReader reader)
{
    public static readonly string[] Clauses =
        ["in", "after", "immediately", "when", "running", "priority", "weight", "servers", "do", "reset", "above", "case"];

    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    /// <summary>Whether what follows a ';' is one more update, and not another statement.</summary>
    public static bool StartsUpdate(TokenCursor cursor)
    {
        var (first, next) = (cursor.Current, cursor.Following);
        bool continuesTarget = next.Is("=") || next.Is(".") || (next.Is("[") && !first.Is("in"));
        return first.Is("{") || (first.Kind == TokenKind.Word && continuesTarget);
    }

    public TransitionStatement Parse(bool isFault)
    {
        const string Form = "write 'inputs -> outputs', with '+' between places and 'nothing' for an empty side";
        var name = reader.ParseDeclaredName(isFault ? SymbolKind.Fault : SymbolKind.Transition);
        string? label = reader.ParseLabelAndColon();
        var inputs = Tokens.Current.Is("->") ? throw Tokens.Unexpected("the inputs", Form) : Expressions.ParseSum();
        if (!Tokens.TryTake("->"))
        {
            throw Tokens.Unexpected("'->'", Form);
        }

        var outputs = Tokens.Current.Kind == TokenKind.End
            ? throw Tokens.Unexpected("the outputs", Form)
            : Expressions.ParseSum();
        var transition = new TransitionStatement(name, label, isFault, inputs, outputs);
        while (Tokens.Current is { Kind: TokenKind.Word } word
            && !(word.StartsLine && StatementParser.Keywords.Contains(word.Text)))
        {
            transition = Clauses.Contains(word.Text)
                ? ParseClause(transition, Tokens.Take())
                : throw Tokens.Unexpected("a clause", ClauseHint(word.Text));
        }

        bool commaFollowsOutputs = Tokens.Current.Is(",") && Tokens.Previous.Span.End == outputs.Span.End;
        return commaFollowsOutputs ? throw Tokens.Unexpected("'+' or a clause", Form) : transition;
    }

    private string ClauseHint(string word) => word switch
    {
        "if" => "write a guard as 'when C'",
        "within" => "write an interval, as in 'in [0 s, 2 s]'",
        _ when Units.Find(word) is not null && (Tokens.Previous.Is("]") || Tokens.Previous.Is(")")) =>
            $"give each number its unit, as in [1 {word}, 2 {word}]",
        _ => NearestName.Hint(word, Clauses) ?? $"join places with '+'; the clauses are {string.Join(", ", Clauses)}",
    };

    private TransitionStatement ParseClause(TransitionStatement transition, Token clause)
    {
        return clause.Text switch
        {
            "case" => transition with { Cases = [.. transition.Cases, ParseCase()] },
            _ when transition.Cases.Count > 0 => throw Tokens.Error(
                Problem.Misplaced, clause.Span, "a case takes only one 'weight' and 'do'",
                "put the transition's own clauses before its first case"),
            "when" => transition with { Guard = Once(transition.Guard, Expressions.ParseExpression) },
            "running" => transition with { Running = Once(transition.Running, ParseRunning) },
            "priority" => transition with { Priority = Once(transition.Priority, Expressions.ParseExpression) },
            "weight" => transition with { Weight = Once(transition.Weight, Expressions.ParseExpression) },
            "servers" => transition with { Servers = Once(transition.Servers, Expressions.ParseExpression) },
            "reset" => transition with { Resets = [.. transition.Resets, .. reader.Separated(Expressions.ParseName)] },
            "above" => transition with { Above = [.. transition.Above, .. reader.Separated(Expressions.ParseName)] },
            "do" => transition with { Updates = [.. transition.Updates, .. ParseUpdates()] },
            _ => transition with { Timing = Once(transition.Timing, () => new TimingParser(reader).Parse(clause)) },
        };

        T Once<T>(T? earlier, Func<T> parse)
            where T : class => earlier is null ? parse() : throw Tokens.Error(
                Problem.Duplicate, clause.Span,
                $"this transition already has {(earlier is TimingSyntax ? "a timing" : $"a '{clause.Text}' clause")}",
                clause.Text is "when" or "running" ? "join the conditions with 'and'" : "keep one of them");
    }

    private ExpressionSyntax ParseRunning() => reader.ParseAfter("when") ?? throw Tokens.Unexpected("'when'");

    private CaseSyntax ParseCase()
    {
        const string Form = "write a case as in 'case lost: nothing weight 5 %'";
        var name = Tokens.Current.Kind == TokenKind.Number
            ? throw Tokens.Unexpected("the name of the case", Form)
            : Tokens.ExpectName();
        var outputs = Tokens.TryTake(":") ? Expressions.ParseSum() : throw Tokens.Unexpected("':'", Form);
        var weight = reader.ParseAfter("weight");
        var updates = Tokens.TryTake("do") ? ParseUpdates() : [];
        return new CaseSyntax(name, outputs, weight ?? reader.ParseAfter("weight"), updates);
    }

    private List<UpdateSyntax> ParseUpdates()
    {
        var updates = new List<UpdateSyntax>();
        do
        {
            var target = Expressions.ParseName();
            updates.Add(new UpdateSyntax(
                target, reader.ParseAfter("=") ?? throw Tokens.Unexpected("'='", "write an update as 'do x = x + 1'")));
        }
        while (Tokens.TryTake(";") && StartsUpdate(Tokens));
        return updates;
    }
}
