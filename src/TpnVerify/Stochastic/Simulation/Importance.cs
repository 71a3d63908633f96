using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// Derives an importance function from a measure: minus a distance to its condition. A comparison is as far as its two sides are apart,
/// an empty place as far as the nearest transition that could mark it, and a timeout as far as the share of its delay that is left.
/// A poor one costs time, and never biases the estimate.
/// </summary>
internal sealed class Importance
{
    private const int DeepestPlace = 64, MostTransitions = 200, Unreachable = 1 << 20;

    private readonly PreparedNet _prepared;
    private readonly Net _net;
    private readonly int _depth;
    private readonly ILookup<int, int> _writers;
    private readonly HashSet<int> _onPath = [];
    private readonly List<int> _timers = [];
    private int _transitionsLeft = MostTransitions;
    private bool _wasCut, _ignoresTimers;

    private Importance(PreparedNet prepared, ILookup<int, int> writers, int depth) => (_prepared, _net, _writers, _depth) = (prepared, prepared.Stochastic.Net, writers, depth);

    /// <summary>Looks back from the condition as far as a function of modest size allows.</summary>
    public static ImportanceFunction Of(PreparedNet prepared, StochasticQuery query)
    {
        var writers = Enumerable.Range(0, prepared.Timings.Length).Where(transition => prepared.Timings[transition].Kind != DelayKind.Absent)
            .SelectMany(prepared.Rule.PlacesWritten, (transition, place) => (transition, place)).ToLookup(arc => arc.place, arc => arc.transition);
        ImportanceFunction? deepest = null;
        for (int depth = 0; ; depth++)
        {
            var attempt = new Importance(prepared, writers, depth);
            var value = attempt.Of(query);
            deepest = deepest is null || attempt._transitionsLeft >= 0 ? new ImportanceFunction(value, [.. attempt._timers]) : deepest;
            if (attempt._transitionsLeft < 0 || !attempt._wasCut || depth == DeepestPlace)
            {
                return deepest;
            }
        }
    }

    private Expression Of(StochasticQuery query) => query switch
    {
        Steady { Value: not Condition and var value } when value is not PlaceValue { Variable: null } => value,
        Steady { Value: PlaceValue place } => new Arithmetic(ArithmeticOperator.Subtract, place, Distance(place, true)),
        Steady steady => Negated(Distance(steady.Value, true)),
        EntryFrequency entries => Negated(Distance(entries.Condition, true)),
        FiringFrequency firings => Negated(Nearest(firings.Transitions.Select(ToFire))),
        Chance chance => Negated(Distance(chance.Condition, true)),
        _ => Constant.False,
    };

    private static Arithmetic Negated(Expression distance) => new(ArithmeticOperator.Subtract, Constant.False, distance);

    private static Arithmetic Total(IEnumerable<Expression> distances) => new(ArithmeticOperator.Add, [Constant.False, .. distances]);

    private static Expression Nearest(IEnumerable<Expression> distances) =>
        distances.ToArray() is { Length: > 0 } all ? new Arithmetic(ArithmeticOperator.Min, all) : Constant.False;

    private static Choice Unless(Expression condition, bool wanted, Expression further) =>
        new(wanted ? condition : new Not(condition), Constant.False, Total([Constant.True, further]));

    private Expression Distance(Expression condition, bool wanted) => condition switch
    {
        Not not => Distance(not.Operands[0], !wanted),
        AllOf or AnyOf when condition is AllOf == wanted => Total(condition.Operands.Select(operand => Distance(operand, wanted))),
        AllOf or AnyOf => Nearest(condition.Operands.Select(operand => Distance(operand, wanted))),
        PlaceValue { Variable: null } place when wanted => Unless(place, true, ToMark(place.Place)),
        PlaceValue { Variable: null } place => place,
        Comparison { Operands: [PlaceValue { Variable: null } place, Constant limit] } comparison when MeansMarked(comparison, limit, wanted) =>
            Unless(comparison, wanted, ToMark(place.Place)),
        Comparison comparison => Unless(comparison, wanted, Gap(comparison)),
        IsEnabled enabled when wanted => ToEnable(enabled.Transition),
        Constant constant => constant.Value.Sign != 0 == wanted ? Constant.False : new Constant(Unreachable),
        _ => Unless(condition, wanted, Constant.False),
    };

    private static bool MeansMarked(Comparison comparison, Constant limit, bool wanted) =>
        comparison.Relation.Admits(Rational.Zero.CompareTo(limit.Value)) != wanted && comparison.Relation.Admits(Rational.One.CompareTo(limit.Value)) == wanted;

    /// <summary>In steps of the finest variable that the comparison reads.</summary>
    private static Arithmetic Gap(Comparison comparison)
    {
        var (left, right) = (comparison.Operands[0], comparison.Operands[1]);
        var step = comparison.Parts().OfType<PlaceValue>().Select(value => value.Variable?.Step ?? Rational.One).DefaultIfEmpty(Rational.One).Min();
        var apart = new Arithmetic(
            ArithmeticOperator.Max, new Arithmetic(ArithmeticOperator.Subtract, left, right), new Arithmetic(ArithmeticOperator.Subtract, right, left));
        return new Arithmetic(ArithmeticOperator.Floor, new Arithmetic(ArithmeticOperator.Divide, apart, new Constant(step)), Constant.True);
    }

    private Expression ToMark(int place)
    {
        _wasCut |= _onPath.Count >= _depth;
        if (_onPath.Count >= _depth || !_onPath.Add(place))
        {
            return Constant.False;
        }

        var nearest = Nearest(_writers[place].Where(writer => Marks(_net.Transitions[writer], place) && _transitionsLeft-- > 0).Select(ToFire));
        _onPath.Remove(place);
        return nearest;
    }

    private bool Marks(Transition transition, int place) =>
        !transition.Arcs.Any(arc => arc.Kind is ArcKind.Input or ArcKind.Read && _onPath.Contains(arc.Place))
        && (transition.Arcs.Any(arc => arc.Kind == ArcKind.Output && arc.Place == place) || transition.Updates.Any(update => update.Place == place));

    /// <summary>Only the last timer on the way counts, and none behind a count, such as that of its own ticks, which says more.</summary>
    private Expression ToFire(int transition)
    {
        var source = _net.Transitions[transition];
        bool ignoredTimers = _ignoresTimers;
        _ignoresTimers |= _prepared.Timings[transition].Kind != DelayKind.Immediate || AwaitsCount(source);
        var distance = ToEnable(transition);
        _ignoresTimers = ignoredTimers;
        return _ignoresTimers || !IsTimeout(transition) ? distance : Total([distance, ShareLeft(transition)]);
    }

    private static bool AwaitsCount(Transition transition) =>
        transition.Arcs.Any(arc => arc is { Kind: ArcKind.Input or ArcKind.Read, Weight: > 2 })
        || (transition.Guard?.Parts().OfType<Comparison>().Any(comparison => comparison.Relation != Relation.NotEqual
            && comparison.Operands.Any(operand => operand is Constant limit && limit.Value > 2)) ?? false);

    private bool IsTimeout(int transition) =>
        _prepared.Timings[transition].IsPlain
        && _net.Transitions[transition].Interval is { Earliest.Sign: > 0, Latest: not null }
        && _prepared.Rule.PlacesTested(transition).Any(place => _writers[place].Any(other => other != transition && MayDisable(other, transition, place)));

    private bool MayDisable(int other, int transition, int place) =>
        _net.Transitions[other].Arcs.Any(arc => arc.Place == place && arc.Kind is ArcKind.Input or ArcKind.Reset)
        || _net.Transitions[other].Updates.Any(update => update.Place == place)
        || !_net.Transitions[transition].Arcs.Any(arc => arc.Place == place && arc.Kind is ArcKind.Input or ArcKind.Read);

    private Arithmetic ShareLeft(int timer)
    {
        if (!_timers.Contains(timer))
        {
            _timers.Add(timer);
        }

        return new Arithmetic(ArithmeticOperator.Divide, new PlaceValue(_net.Places.Count + _timers.IndexOf(timer)), new Constant(ImportanceFunction.Steps));
    }

    private Arithmetic ToEnable(int transition) => Total(_net.Transitions[transition].Arcs
        .Where(arc => arc is { Kind: ArcKind.Input or ArcKind.Read or ArcKind.Inhibitor, VaryingWeight: null })
        .Select(arc => Distance(new Comparison(new PlaceValue(arc.Place), Relation.GreaterOrEqual, new Constant(arc.Weight)), arc.Kind != ArcKind.Inhibitor))
        .Append(Distance(_net.Transitions[transition].Guard ?? Constant.True, true)));
}
