using TpnVerify.Nets;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses what follows 'in', 'after' or 'immediately', in a transition or a machine.</summary>
internal sealed class TimingParser(StatementReader reader)
{
    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    public TimingSyntax Parse(Token clause)
    {
        const string Form = "write an interval such as [1 s, 2 s] or (0 s, inf)";
        if (!clause.Is("in"))
        {
            var delay = clause.Is("after") ? Expressions.ParseExpression() : new NumberSyntax(clause.Span, 0, Unit.None);
            return new TimingSyntax(delay, false, delay, false) { IsAfter = true };
        }

        bool earliestOpen = TakeEnd("[", "(");
        var earliest = Expressions.ParseExpression();
        if (!Tokens.TryTake(","))
        {
            throw Tokens.Unexpected("','", Tokens.Current.Kind == TokenKind.Symbol ? Form : null);
        }

        int comma = Tokens.Previous.Span.Start;
        var latest = Tokens.TryTake("inf") ? null : Expressions.ParseExpression();
        bool latestOpen = TakeEnd("]", ")") || latest is null;

        // An interval has two ends, so the only comma in it is no decimal one.
        Tokens.Numbers.Dismiss(comma);
        return new TimingSyntax(earliest, earliestOpen, latest, latestOpen);

        bool TakeEnd(string closed, string open) =>
            !Tokens.TryTake(closed) && (Tokens.TryTake(open) ? true : throw Tokens.Unexpected($"'{closed}' or '{open}'", Form));
    }
}
