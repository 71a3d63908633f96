using TpnVerify.Language;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Studies.Grid;

/// <summary>Reads "NAME=A..B:STEP" and "NAME=A,B,C".</summary>
internal sealed class GridParser
{
    public const string Label = "--vary";

    /// <summary>The most values of one parameter.</summary>
    public const int MaxPoints = 10_000;

    private const string Forms = "write NAME=A..B:STEP or NAME=A,B,C, as in travel=1s..10s:0.5s";

    private readonly Model _model;
    private readonly SourceText _source;
    private readonly TokenCursor _tokens;
    private readonly Token _name;
    private Parameter _parameter;

    private GridParser(Model model, string text)
    {
        (_model, _source) = (model, new SourceText(Label, text));
        _tokens = new TokenCursor(_source);
        _name = _tokens.ExpectName();
        string[] names = [.. model.Parameters.Select(parameter => parameter.Name)];
        _parameter = model.Parameters.FirstOrDefault(parameter => parameter.Name == _name.Text) ?? throw _tokens.Error(
            Problem.UnknownName, _name.Span, $"the model has no param '{_name.Text}'",
            NearestName.Hint(_name.Text, names) ?? (names.Length == 0 ? "it has none to vary" : $"its params are {NameList.Of(names)}"));
    }

    /// <exception cref="InputException">A text is wrong, or two of them name one parameter.</exception>
    public static List<GridAxis> Parse(Model model, IEnumerable<string> texts)
    {
        List<GridAxis> axes = [];
        foreach (var parser in texts.Select(text => new GridParser(model, text)))
        {
            axes.Add(axes.Exists(axis => axis.Name == parser._name.Text)
                ? throw parser._tokens.Error(Problem.Duplicate, parser._name.Span, $"'{parser._name.Text}' is varied twice",
                    "give each param one range or list")
                : parser.ParseAxis());
        }

        return axes;
    }

    private GridAxis ParseAxis()
    {
        try
        {
            return ParseValues() with { Warnings = _tokens.Numbers.Warnings([]) };
        }
        catch (InputException error)
        {
            // In "1,5s" the error comes before the comma that explains it.
            while (_tokens.Current.Kind != TokenKind.End)
            {
                if (!_tokens.TryTake(","))
                {
                    _tokens.Take();
                }
            }

            throw new InputException([.. error.Diagnostics, .. _tokens.Numbers.Warnings(error.Diagnostics)]);
        }
    }

    private GridAxis ParseValues()
    {
        Expect("=");
        var first = ParseValue();
        var axis = _tokens.TryTake("..") ? ParseRange(first) : ParseList(first);
        return _tokens.Current.Kind == TokenKind.End ? axis : throw _tokens.Unexpected("the end of the text", Forms);
    }

    private GridAxis ParseRange(Written low)
    {
        var high = ParseValue();
        Expect(":");
        var step = ParseValue();
        if (_parameter.IsSwitch)
        {
            throw NotASwitchValue(low.Span);
        }

        if (step.Value.Sign <= 0)
        {
            throw _tokens.Error(Problem.InvalidValue, step.Span, "the step must be above zero",
                "put the lowest value first, and step upwards");
        }

        if (high.Value < low.Value)
        {
            throw _tokens.Error(Problem.InvalidValue, low.Span, $"the range from {Format(low)} to {Format(high)} is empty",
                "put the lowest value first");
        }

        if (high.Value > low.Value && low.Value + step.Value > high.Value)
        {
            throw _tokens.Error(Problem.InvalidValue, step.Span, $"a step of {Format(step)} is longer than the range",
                "use a smaller step");
        }

        if (!((high.Value - low.Value) / step.Value).Floor().TryGetInteger(out long steps) || steps >= MaxPoints)
        {
            throw TooMany(step.Span);
        }

        // The user's own words are reused, since not every unit that arithmetic derives can be written.
        var points = Enumerable.Range(0, (int)steps + 1).Select(count =>
            PointAt(low.Value + (step.Value * count), $"({TextOf(low.Span)}) + {(Rational)count} * ({TextOf(step.Span)})"));
        return new GridAxis(_parameter, [.. points], step.Value, high.Value);
    }

    private GridAxis ParseList(Written first)
    {
        List<Written> items = [first];
        while (_tokens.TryTake(","))
        {
            items.Add(items.Count < MaxPoints ? ParseValue() : throw TooMany(_tokens.Current.Span));
        }

        // No one varies a count over the single value 1.2.
        bool isCount = _parameter.Unit == Unit.None && _parameter.Value.IsInteger;
        if (isCount && items.Count == 2 && !NumberSpelling.IsGrouped(TextOf(first.Span.To(items[1].Span))))
        {
            _tokens.Numbers.Dismiss(first.Span.End);
        }

        var points = items.DistinctBy(item => item.Value).Select(item => PointAt(item.Value, TextOf(item.Span)));
        return new GridAxis(_parameter, [.. points], null, items.Max(item => item.Value));
    }

    private Written ParseValue()
    {
        var syntax = new ExpressionParser(_tokens).ParseSum();
        var diagnostics = new List<Diagnostic>();
        var binder = new ExpressionBinder(_source, new NetEnvironment(_model.Net), diagnostics);
        var quantity = binder.BindValue(syntax) ?? throw new InputException(diagnostics);
        var value = quantity.Constant ?? throw _tokens.Error(
            Problem.NotConstant, syntax.Span, "a value must be constant, but this depends on the marking", Forms);
        if (_parameter.IsSwitch && (quantity.Unit != Unit.None || (value != 0 && value != 1)))
        {
            throw NotASwitchValue(syntax.Span);
        }

        // A plain 0 goes with any unit, so the first value that has one settles it.
        if (_parameter is { Value.Sign: 0, IsSwitch: false } && _parameter.Unit == Unit.None)
        {
            _parameter = _parameter with { Unit = quantity.Unit };
        }

        var unit = _parameter.Unit;
        return quantity.IsPlainZero || quantity.Unit.Dimension == unit.Dimension
            ? new Written(syntax.Span, value)
            : throw _tokens.Error(Problem.Unit, syntax.Span,
                $"'{_name.Text}' takes {Units.Describe(unit)}, but this is {Units.Describe(quantity.Unit)}",
                Units.HasDimension(unit) ? $"give each value and the step a unit such as '{unit.Symbol}'" : "leave out the unit");
    }

    private void Expect(string symbol)
    {
        if (!_tokens.TryTake(symbol))
        {
            throw _tokens.Unexpected($"'{symbol}'", Forms);
        }
    }

    private GridPoint PointAt(Rational value, string text) => new(value, $"{TextOf(_name.Span)}={text}");

    private string TextOf(TextSpan span) => span.In(_source.Text);

    private string Format(Written written) => _parameter.Unit.Format(written.Value);

    private InputException NotASwitchValue(TextSpan span) =>
        _tokens.Error(Problem.WrongKind, span, $"'{_name.Text}' is a switch", $"write {_name.Text}=false,true");

    private InputException TooMany(TextSpan span) =>
        _tokens.Error(
            Problem.Limit, span, $"this grid has more than {MaxPoints:N0} points", "use a longer step, or fewer values");

    private readonly record struct Written(TextSpan Span, Rational Value);
}
