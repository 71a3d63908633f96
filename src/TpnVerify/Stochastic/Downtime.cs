using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic;

/// <summary>
/// Infers the share of time in service for a frequency whose model does not state it. Time is out of service while the event's outcome
/// lasts, and so is the time by which a cycle from one outcome to the next exceeds the mean time to the first.
/// </summary>
internal sealed class Downtime
{
    /// <summary>Per second. A marking that is entered more often than once in 1,000 hours is part of ordinary operation.</summary>
    private const double OrdinaryFrequency = 1e-3 / 3600;

    private readonly bool _countsFirings;
    private readonly StochasticQuery _notInOutcome;
    private readonly EntryFrequency _cycles;
    private readonly MeanTime? _firstTime;

    private Downtime(Expression outcome, bool countsFirings, bool withMeanTime)
    {
        _countsFirings = countsFirings;
        _notInOutcome = new Combined(new Known(1), ArithmeticOperator.Subtract, new Steady(new AllOf(outcome)));
        _cycles = new EntryFrequency(outcome);
        _firstTime = withMeanTime ? new MeanTime(outcome) : null;
    }

    /// <summary>What <see cref="ServiceShare"/> needs estimated.</summary>
    public IEnumerable<StochasticQuery> Queries => _firstTime is null ? [_notInOutcome, _cycles] : [_notInOutcome, _cycles, _firstTime];

    /// <summary>Null if the event leaves no trace in the marking.</summary>
    public static Downtime? After(Frequency frequency, Net net, bool withMeanTime)
    {
        int[] start = net.InitialMarking();
        if (frequency is EntryFrequency entries)
        {
            return new Downtime(entries.Condition, countsFirings: false, withMeanTime && !entries.Condition.Holds(start, net.Rule));
        }

        var counted = ((FiringFrequency)frequency).Transitions;
        Expression[] outcomes = [.. counted.Select(transition => OutcomeOf(transition, net, start)).OfType<Expression>()];
        var noneCanFire = new Not(new AnyOf([.. counted.Select(transition => new IsEnabled(transition))]));
        return outcomes.Length == 0 ? null : new Downtime(new AllOf(new AnyOf(outcomes), noneCanFire), countsFirings: true, withMeanTime);
    }

    /// <summary>Between 0 and 1. Its value is NaN if nothing is known.</summary>
    public Estimate ServiceShare(Func<StochasticQuery, Estimate> estimateOf)
    {
        Estimate share = estimateOf(_notInOutcome), cycles = estimateOf(_cycles);
        if (_countsFirings && cycles.Low > OrdinaryFrequency)
        {
            return Estimate.Exactly(1);
        }

        if (_firstTime is not null && estimateOf(_firstTime) is { Value: not double.PositiveInfinity } firstTime)
        {
            share = Estimate.Least(share, Estimate.Of(firstTime, ArithmeticOperator.Multiply, cycles));
        }

        return share.Within(0, 1);
    }

    /// <summary>What a firing makes true that is false at the start.</summary>
    private static Expression? OutcomeOf(int index, Net net, int[] start)
    {
        var transition = net.Transitions[index];
        var marked = transition.Arcs.Where(arc => arc.Kind == ArcKind.Output).Select(arc => (Expression)ValueOf(arc.Place));
        var assigned = transition.Updates.Where(update => update.Value is Constant)
            .Select(update => new Comparison(ValueOf(update.Place), Relation.Equal, update.Value));
        Expression[] changes = [.. marked.Concat(assigned).Where(change => !change.Holds(start, net.Rule))];
        return changes.Length > 0 ? new AllOf(changes)
            : net.Rule.IsEnabled(index, start) ? new Not(new IsEnabled(index))
            : null;

        PlaceValue ValueOf(int place) => new(place, net.Places[place].Variable);
    }
}
