using System.Globalization;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds one random delay, such as exp(mean = 5 s). Each method gives null after an error that has been reported.</summary>
internal sealed class DistributionBinder(Frame frame, CallSyntax call, Transition transition)
{
    private const int MaxStages = 10_000;

    private readonly Dictionary<string, ExpressionSyntax> _given = DistributionForms.ArgumentsOf(frame, call);

    /// <summary>The transition with this delay.</summary>
    public Transition? Bind()
    {
        if (call.Function == "uniform")
        {
            return TimingBinder.WithTiming(frame, new TimingSyntax(_given["from"], false, _given["to"], false), transition);
        }

        if (BindDistribution() is not { } delay)
        {
            return null;
        }

        // With all its pieces at one time, it is a fixed delay.
        bool isFixed = delay.Support.Latest == delay.Support.Earliest;
        return transition with { Interval = delay.Support, Delay = isFixed ? null : delay };
    }

    private Distribution? BindDistribution() => call.Function switch
    {
        "exp" => Rate() is { } rate ? new Exponential(rate) : null,
        "percentile" => (Number("share"), Time("within")) is ({ } share, { } time)
            ? new Exponential(new Constant(Hazard(share) / time))
            : null,
        "erlang" => (Stages(), ConstantRate()) is ({ } stages, { } rate)
            ? new Erlang(stages, (_given.ContainsKey("rate") ? stages : 1) / rate)
            : null,
        "weibull" => (Number("shape"), Time("scale")) is ({ } shape, { } scale) ? new Weibull(shape, scale) : null,
        "lognormal" => (Time("median"), Number("sigma")) is ({ } median, { } sigma) ? new LogNormal(median, sigma) : null,
        "normal" => (Time("mean", mayBeZero: true), Time("deviation")) is ({ } mean, { } deviation)
            ? new CutNormal(mean, deviation)
            : null,
        _ => Pieces(_given.Values.Single(), byDensity: _given.ContainsKey("density")),
    };

    private string Subject(string name) => $"the {name} of '{transition.Name}'";

    private InputException Invalid(TextSpan span, string message, string hint) =>
        frame.Error(Problem.InvalidValue, span, message, hint);

    private Quantity Positive(string name, Quantity value) => value.Constant is { Sign: <= 0 } constant
        ? throw Invalid(_given[name].Span, $"{Subject(name)} must be above zero, but is {value.Unit.Format(constant)}",
            "give a positive value")
        : value;

    private Rational? Time(string name, bool mayBeZero = false)
    {
        if (ConstantBinder.Bind(frame, _given[name], Subject(name)) is not { } value)
        {
            return null;
        }

        bool isAllowedZero = mayBeZero && value.Constant is { Sign: 0 };
        return TimingBinder.DelayOf(frame, _given[name].Span, isAllowedZero ? value : Positive(name, value));
    }

    private Rational? Number(string name)
    {
        if (ConstantBinder.Bind(frame, _given[name], Subject(name)) is not { } value)
        {
            return null;
        }

        UnitCheck.Require(frame, _given[name].Span, value, Unit.None, Subject(name));
        return Positive(name, value).Constant;
    }

    /// <summary>Minus the logarithm of 1 - share, to 15 digits.</summary>
    private Rational Hazard(Rational share)
    {
        // For a tiny share the subtraction would lose the digits, so a series stands in.
        if (share.ToDouble() < 1e-4)
        {
            return share * (1 + (share * (6 + (share * (4 + (share * 3)))) / 12));
        }

        string digits = (-Math.Log((1 - share).ToDouble())).ToString("G15", CultureInfo.InvariantCulture);
        return share < 1 && Rational.TryParse(digits, out var hazard)
            ? hazard
            : throw Invalid(
                _given["share"].Span, $"{Subject("share")} must be below 100 %", "write it as in 'percentile(80 %, 5 s)'");
    }

    private int? Stages() => ConstantBinder.BindCount(frame, _given["stages"], Subject("number of stages"), 1) switch
    {
        > MaxStages => throw frame.Error(
            Problem.Limit, _given["stages"].Span, $"'{transition.Name}' has more than {MaxStages:N0} stages",
            "use a normal or a fixed delay"),
        var stages => stages,
    };

    private Rational? ConstantRate() => Rate() switch
    {
        null => null,
        Constant { Value: { Sign: > 0 } rate } => rate,
        _ => throw Invalid(call.Span, $"{Subject("delay")} needs a constant mean or rate above zero",
            "only exp(…) may depend on the marking"),
    };

    /// <summary>The argument 'rate', or one over the argument 'mean'.</summary>
    private Expression? Rate()
    {
        bool isMean = _given.ContainsKey("mean");
        string name = isMean ? "mean" : "rate";
        var syntax = _given[name];
        if (frame.NewBinder().BindValue(syntax) is not { } value)
        {
            return null;
        }

        TransitionBinder.OfMarking(frame, syntax.Span, value.Expression);
        if (!isMean && value.Constant is { Sign: < 0 } rate)
        {
            throw Invalid(syntax.Span, $"{Subject(name)} is negative: {value.Unit.Format(rate)}", "give a rate of 0 or more");
        }

        if (Units.HasDimension(value.Unit))
        {
            UnitCheck.Require(frame, syntax.Span, value, isMean ? Unit.Second : Units.PerHour, Subject(name));
        }

        var expression = isMean
            ? Folding.Fold(new Arithmetic(ArithmeticOperator.Divide, Constant.True, Positive(name, value).Expression))
            : value.Expression;
        if (!value.IsPlainZero)
        {
            frame.Context.TimeUnit.Note(frame, syntax.Span, value.Unit);
        }

        return expression;
    }

    private Piecewise? Pieces(ExpressionSyntax syntax, bool byDensity)
    {
        if (KindBinder.Bind(NameKind.Const, frame, syntax, "a list of pieces") is not { } list)
        {
            return null;
        }

        List<Piece> pieces = [];
        foreach (var row in ItemsOf(list))
        {
            if (ItemsOf(row) is not [Quantity start, Quantity end, Quantity height])
            {
                throw Malformed();
            }

            var from = TimingBinder.DelayOf(frame, syntax.Span, start);
            var to = TimingBinder.DelayOf(frame, syntax.Span, end);
            var unit = byDensity ? Distributions.RateUnit(frame.TimeUnit) : Unit.None;
            UnitCheck.Require(frame, syntax.Span, height, unit, byDensity ? "a density" : "a share");
            if (to < from || height.Constant is { Sign: < 0 })
            {
                string fault = to < from ? "ends before it starts" : "has a negative probability";
                throw Invalid(syntax.Span, $"piece {pieces.Count + 1} of '{transition.Name}' {fault}",
                    "write each piece as [FROM, TO, HEIGHT], with the earlier time first and a height of 0 or more");
            }

            pieces.Add(new Piece(from, to, height.Constant!.Value * (byDensity ? to - from : 1)));
        }

        pieces.RemoveAll(piece => piece.Share.Sign == 0);
        return pieces.Count > 0
            ? new Piecewise(pieces)
            : throw Invalid(syntax.Span, $"the pieces of '{transition.Name}' have no probability at all",
                "give one of them a share above zero");

        Value?[] ItemsOf(Value? value) =>
            value is ArrayValue array
                ? [.. array.Items.OrderBy(item => item.Key).Select(item => item.Value.Force())]
                : throw Malformed();

        InputException Malformed() =>
            frame.Error(Problem.WrongKind, syntax.Span, "expected a list of pieces, each of three values",
                DistributionForms.HintFor("piecewise"));
    }
}
