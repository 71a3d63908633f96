using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses the statements 'plot' and 'timeline'.</summary>
internal sealed class PlotParser(StatementReader reader)
{
    private TokenCursor Tokens => reader.Tokens;

    private ExpressionParser Expressions => reader.Expressions;

    public PlotStatement Parse(bool isTimeline)
    {
        var title = reader.ExpectString("a title");
        Tokens.Expect(":");
        var series = reader.Separated(
            () => ParseSeries() with { Range = Tokens.TryTake("for") ? Expressions.ParseRange() : null });
        if (isTimeline && Tokens.Current.Is("against"))
        {
            throw Tokens.Error(Problem.Misplaced, Tokens.Current.Span, "a timeline always runs against time",
                "use 'plot' for another horizontal axis");
        }

        return new PlotStatement(title, isTimeline, series, Tokens.TryTake("against") ? ParseSeries() : null);
    }

    private SeriesSyntax ParseSeries() =>
        new(Expressions.ParseExpression(), Tokens.TryTake("as") ? reader.ExpectString("a label").Text : null);
}
