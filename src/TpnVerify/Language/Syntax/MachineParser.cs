using TpnVerify.Machines;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses a state machine: its vertices, activities and edges.</summary>
internal sealed class MachineParser(StatementReader reader)
{
    private static readonly string[] MachineKeywords =
        ["state", "initial", "final", "region", "choice", "junction", "entry", "do", "exit", "internal", "fault"];

    private static readonly string[] EdgeClauses =
        ["on", "after", "in", "immediately", "when", "do", "send", "priority", "probability", "else"];

    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    public Statement Parse()
    {
        int errors = reader.ErrorCount;
        var word = Tokens.ExpectName();
        var symbol = reader.Declare(word, SymbolKind.Machine);
        var name = reader.ParseIndices(word);
        var items = reader.Inside(symbol, ParseBlock);
        return reader.ErrorCount == errors
            ? new MachineStatement(name, items)
            : new BrokenStatement(name.Word.Span, [name.Word.Text]);
    }

    private static string ItemHint(Token first)
    {
        if (StatementParser.Keywords.Contains(first.Text) && !first.Is("transition"))
        {
            return $"put this '{first.Text}' outside the machine";
        }

        return NearestName.Hint(first.Text, MachineKeywords)
            ?? $"write an edge as 'A -> B', or start with one of: {string.Join(", ", MachineKeywords)}";
    }

    private List<MachineItem> ParseBlock() => reader.InBraces(() => reader.ParseSequence(isInBraces: true, ParseWholeItem));

    private List<MachineItem> ParseWholeItem()
    {
        var items = Tokens.Nested(ParseItem);

        // A list of actions has taken the ';' after it.
        if (!Tokens.Previous.Is(";"))
        {
            reader.ExpectEndOfStatement();
        }

        return items;
    }

    private List<MachineItem> ParseItem()
    {
        var (first, next) = (Tokens.Current, Tokens.Following);
        if (first.Kind != TokenKind.Word || next.Is("->") || next.Is(",") || next.Is(".") || next.Is(":"))
        {
            return [ParseEdge(first)];
        }

        if (!MachineKeywords.Contains(first.Text))
        {
            throw Tokens.Unexpected("a state or an edge", ItemHint(first));
        }

        Tokens.Take();
        if (first.Text is "initial" or "final" && !Tokens.TryTake("state"))
        {
            throw Tokens.Unexpected("'state'", $"declare it as in '{first.Text} state A'");
        }

        return first.Text switch
        {
            "entry" or "do" or "exit" => [ParseActivity(first)],
            "internal" or "fault" => [ParseEdge(first, isInternal: first.Is("internal"), isFault: first.Is("fault"))],
            _ => reader.Separated(() => ParseVertex(first)),
        };
    }

    private MachineItem ParseVertex(Token keyword)
    {
        var kind = keyword.Text switch
        {
            "region" => VertexKind.Region,
            "choice" => VertexKind.Choice,
            "junction" => VertexKind.Junction,
            _ => VertexKind.State,
        };
        var name = Tokens.ExpectName();
        bool hasBlock = kind == VertexKind.Region || (kind == VertexKind.State && Tokens.Current.Is("{"));
        if (name.Text.Length == 0)
        {
            throw Tokens.Error(Problem.Syntax, name.Span, "a name cannot be empty", "write one between the braces");
        }

        var symbol = reader.Declare(name, kind == VertexKind.Region ? SymbolKind.Region : SymbolKind.State);
        var items = hasBlock ? reader.Inside(symbol, ParseBlock) : [];
        return new VertexSyntax(name, kind, keyword.Is("initial"), keyword.Is("final"), items);
    }

    private ActivitySyntax ParseActivity(Token keyword)
    {
        bool isTimed = Tokens.Current.Is("after") || Tokens.Current.Is("in") || Tokens.Current.Is("immediately");
        var timing = isTimed ? new TimingParser(reader).Parse(Tokens.Take()) : null;
        List<ActionSyntax> actions = [];
        while (!keyword.Is("do") && !Tokens.Previous.Is(";") && (Tokens.Current.Is("send") || Tokens.TryTake("do")))
        {
            actions.AddRange(ParseActions());
        }

        if (timing is not null || actions.Count > 0)
        {
            return new ActivitySyntax(Tokens.SpanFrom(keyword), keyword.Text, timing, actions);
        }

        throw keyword.Is("do")
            ? Tokens.Unexpected(
                "a duration", "write 'do after 5 s'; actions go after 'entry do' or 'exit do'")
            : Tokens.Unexpected("a duration or actions", $"write it as in '{keyword.Text} after 1 s do x = 0; send e'");
    }

    private List<ActionSyntax> ParseActions()
    {
        List<ActionSyntax> actions = [];
        do
        {
            bool sends = !Tokens.Following.Is("=") && Tokens.TryTake("send");
            var target = Expressions.ParseName();
            actions.Add(new ActionSyntax(
                target, sends
                    ? null
                    : reader.ParseAfter("=") ?? throw Tokens.Unexpected("'='", "write an action as 'x = x + 1' or 'send e'")));
        }
        while (Tokens.TryTake(";") && (Tokens.Current.Is("send") || TransitionParser.StartsUpdate(Tokens)));
        return actions;
    }

    private EdgeSyntax ParseEdge(Token first, bool isInternal = false, bool isFault = false)
    {
        var sources = reader.Separated(Expressions.ParseName);
        Token? name = sources is [{ Parts: [{ Indices: [] } only] }] && Tokens.TryTake(":") ? only.Name : null;
        sources = name is null ? sources : reader.Separated(Expressions.ParseName);
        if (isInternal ? sources.Count > 1 : !Tokens.TryTake("->"))
        {
            throw isInternal ? Tokens.Error(Problem.IllFormedMachine, sources[1].Span,
                "an internal edge belongs to one state", "test the others with 'when'")
                : Tokens.Unexpected("'->'", "write an edge as 'A -> B on e when C do x = 0'");
        }

        var edge = new EdgeSyntax(
            first.Span, name, isFault, sources, isInternal ? [] : reader.Separated(Expressions.ParseName));
        var start = Tokens.Current;
        while (Tokens.Current is { Kind: TokenKind.Word } word
            && (EdgeClauses.Contains(word.Text) ? !Tokens.Previous.Is(";") : !EndsEdge(word)))
        {
            edge = EdgeClauses.Contains(word.Text) ? WithClause() : throw Tokens.Unexpected(
                "a clause", NearestName.Hint(word.Text, EdgeClauses)
                    ?? $"the clauses of an edge are {string.Join(", ", EdgeClauses)}");
        }

        return edge;

        EdgeSyntax WithClause() => ParseEdgeClause(edge) with { Clauses = Tokens.SpanFrom(start) };

        bool EndsEdge(Token word) => word.StartsLine || Tokens.Previous.Is(";");
    }

    private EdgeSyntax ParseEdgeClause(EdgeSyntax edge)
    {
        var clause = Tokens.Current.Is("send") ? Tokens.Current : Tokens.Take();
        return clause.Text switch
        {
            "do" or "send" => edge with { Actions = [.. edge.Actions, .. ParseActions()] },
            "else" => edge with { IsElse = true },
            "on" => edge with { Event = Once(edge.Event, Expressions.ParseName) },
            "when" => edge with { Guard = Once(edge.Guard, Expressions.ParseExpression) },
            "priority" => edge with { Priority = Once(edge.Priority, Expressions.ParseExpression) },
            "probability" => edge with { Probability = Once(edge.Probability, Expressions.ParseExpression) },
            _ => edge with { Timing = Once(edge.Timing, () => new TimingParser(reader).Parse(clause)) },
        };

        T Once<T>(T? earlier, Func<T> parse)
            where T : class => earlier is null ? parse() : throw Tokens.Error(
                Problem.Duplicate, clause.Span,
                $"this edge already has {(earlier is TimingSyntax ? "a timing" : $"its '{clause.Text}'")}",
                "keep one of them, or write two edges");
    }
}
