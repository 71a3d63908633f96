using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds a plot or a timeline.</summary>
internal static class PlotBinder
{
    /// <returns>Null after an error.</returns>
    public static Plot? Bind(Frame frame, PlotStatement statement)
    {
        List<(TextSpan Span, PlotSeries? Series)> bound = [];
        foreach (var syntax in statement.Series)
        {
            var indices = syntax.Range is { } range ? ConstantBinder.BindRange(frame, range.Low, range.High) : (0, 1);
            if (indices is not var (low, count))
            {
                return null;
            }

            if (bound.Count + count > Plot.MaxSeries)
            {
                throw frame.Error(
                    Problem.Limit, syntax.Value.Span, $"this picture has more than {Plot.MaxSeries} series",
                    "split it, or use a smaller range");
            }

            bound.AddRange(
                Enumerable.Range(0, (int)count).Select(step => (syntax.Value.Span, BindSeries(frame, syntax, low + step))));
        }

        var against = statement.Against is null ? null : BindSeries(frame, statement.Against, 0);
        if (bound.Exists(item => item.Series is null) || (against is null && statement.Against is not null))
        {
            return null;
        }

        string owner = frame.Instance.Prefix.TrimEnd('.');
        string title = owner.Length == 0 ? statement.Title.Text : $"{statement.Title.Text} ({owner})";
        (TextSpan Span, PlotSeries Series)[] all = [.. bound.Select(item => (item.Span, item.Series!))];
        PlotSeries[] series = statement.IsTimeline ? [.. all.Select(item => item.Series)] : OnOneAxis(frame, all);
        return new Plot(title, series) { IsTimeline = statement.IsTimeline, Against = against };
    }

    /// <summary>Gives every series the unit of the first, since they share an axis.</summary>
    private static PlotSeries[] OnOneAxis(Frame frame, (TextSpan Span, PlotSeries Series)[] bound)
    {
        var measured = bound.Where(item => !new Quantity(item.Series.Value, item.Series.Unit).IsPlainZero).ToList();
        var unit = measured.Count == 0 ? Unit.None : measured[0].Series.Unit;
        foreach (var (span, series) in measured.Where(item => item.Series.Unit.Dimension != unit.Dimension))
        {
            throw frame.Error(
                Problem.Unit, span, $"cannot plot {Units.Describe(unit)} and {Units.Describe(series.Unit)} on one axis",
                "give this series a plot of its own, or use 'timeline', where each has its own lane");
        }

        return [.. bound.Select(item => item.Series with { Unit = unit })];
    }

    /// <param name="index">The value of the series' own 'for' variable, if it has one.</param>
    private static PlotSeries? BindSeries(Frame frame, SeriesSyntax syntax, long index)
    {
        string text = frame.TextOf(syntax.Value.Span);
        string label = (syntax.Range, syntax.Label) switch
        {
            (null, var given) => given ?? text,
            ({ } range, null) => SourceExcerpt.WithIndex(text, range.Variable, index),
            _ => $"{syntax.Label} {(Rational)index}",
        };
        var inner = syntax.Range is null ? frame : frame.Inner(Block.Empty, (syntax.Range.Variable, index));
        return inner.NewBinder().BindValue(syntax.Value) is { } value
            ? new PlotSeries(label, value.Expression, value.Unit)
            : null;
    }
}
