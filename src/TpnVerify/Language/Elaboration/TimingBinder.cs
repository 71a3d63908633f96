using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds intervals and fixed delays. Each method gives null after an error that has been reported.</summary>
internal static class TimingBinder
{
    public static Transition? WithTiming(Frame frame, TimingSyntax timing, Transition transition)
    {
        if (timing is { IsAfter: true, Earliest: CallSyntax call })
        {
            if (DistributionForms.IsCalled(frame, call))
            {
                return new DistributionBinder(frame, call, transition).Bind();
            }

            DistributionForms.RefuseMistyped(frame, call);
        }

        return BindInterval(frame, timing) is { } interval ? transition with { Interval = interval } : null;
    }

    public static Rational? BindDelay(Frame frame, ExpressionSyntax syntax)
    {
        if (syntax is CallSyntax call && DistributionForms.IsCalled(frame, call))
        {
            throw frame.Error(Problem.WrongKind, call.Span, $"expected a time, found the distribution '{call.Function}'",
                $"write it alone, as in 'after {call.Function}(…)'");
        }

        return ConstantBinder.Bind(frame, syntax, "a delay") is { } delay ? DelayOf(frame, syntax.Span, delay) : null;
    }

    /// <summary>The value of a constant, once it is known to be a time that the model allows.</summary>
    public static Rational DelayOf(Frame frame, TextSpan span, Quantity delay)
    {
        var time = delay.Constant!.Value;
        if (delay.Unit.Dimension != Dimension.None)
        {
            UnitCheck.Require(frame, span, delay, Unit.Second, "a delay");
        }

        if (time.Sign < 0 || time > NetLimits.MaxTime)
        {
            throw frame.Error(
                Problem.InvalidValue, span, $"a delay cannot be {delay.Unit.Format(time)}",
                $"give a time from 0 to {NetLimits.MaxTime:N0}");
        }

        if (time.Sign != 0 || Units.HasDimension(delay.Unit))
        {
            frame.Context.TimeUnit.Note(frame, span, delay.Unit);
        }

        return time;
    }

    private static Interval? BindInterval(Frame frame, TimingSyntax timing)
    {
        var earliest = BindDelay(frame, timing.Earliest);
        bool isFixed = ReferenceEquals(timing.Latest, timing.Earliest);
        var latest = isFixed ? earliest : timing.Latest is null ? null : BindDelay(frame, timing.Latest);
        if (earliest is null || (latest is null && timing.Latest is not null))
        {
            return null;
        }

        var interval = new Interval(earliest.Value, timing.EarliestOpen, latest, timing.LatestOpen);
        if (interval.IsEmpty)
        {
            throw frame.Error(
                Problem.InvalidValue, timing.Earliest.Span, $"the interval {interval.Format(frame.TimeUnit)} is empty",
                "put the earliest time first, and close both ends when they are equal");
        }

        return interval;
    }
}
