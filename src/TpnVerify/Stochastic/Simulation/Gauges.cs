using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

internal enum GaugeKind
{
    Average,
    Firings,
    Entries,
    Chance,
    MeanTime,
}

/// <summary>One quantity as the event loop measures it.</summary>
/// <param name="PlainPlace">The place whose token count is its expression, or −1.</param>
internal sealed record Gauge(GaugeKind Kind, Expression Expression, int PlainPlace, Int128 Horizon, ConeOfInfluence ConeOfInfluence);

/// <summary>The quantities of one experiment, and which of them each transition can move. Shared by all its runs.</summary>
internal sealed class Gauges
{
    public Gauges(PreparedNet prepared, IReadOnlyList<StochasticQuery> queries, ImportanceFunction? importance)
    {
        All = [.. queries.Select(query => query switch
        {
            Steady steady => Make(GaugeKind.Average, steady.Value),
            EntryFrequency entries => Make(GaugeKind.Entries, entries.Condition),
            Chance { By: { } by } chance => Make(GaugeKind.Chance, chance.Condition) with { Horizon = prepared.QuantaIn(by) },
            Chance chance => Make(GaugeKind.Chance, chance.Condition),
            MeanTime meanTime => Make(GaugeKind.MeanTime, meanTime.Condition),
            _ => Make(GaugeKind.Firings, Constant.False, ((FiringFrequency)query).Transitions),
        })];
        var moves = queries.Select(query => query is FiringFrequency firings ? firings.Transitions.Contains : MovesOf(prepared.Rule, ExpressionOf(query))).ToArray();
        var transitions = Enumerable.Range(0, prepared.Timings.Length);
        Moved = [.. transitions.Select(transition => Enumerable.Range(0, All.Length).Where(gauge => moves[gauge](transition)).ToArray())];
        Reach = queries is [Chance { By: null } ever] ? new GoalReach(prepared, ever.Condition, All[0].ConeOfInfluence) : null;
        Importance = importance is { Timers: [] } ? importance with { Value = prepared.Rule.Memoize(importance.Value) } : importance;
        var movesValue = MovesOf(prepared.Rule, importance?.Value ?? Constant.False);
        HashSet<int> timers = [.. importance?.Timers ?? []], timing = [.. timers.SelectMany(prepared.Rule.PlacesTested)];
        MovesImportance = [.. transitions.Select(transition => movesValue(transition) || timers.Contains(transition) || timing.Overlaps(prepared.Rule.PlacesWritten(transition)))];

        Gauge Make(GaugeKind kind, Expression expression, IEnumerable<int>? counted = null)
        {
            var influence = ConeOfInfluence.Of(prepared.Stochastic, expression, counted ?? []);
            prepared.Charge(8L * (influence.Places.Length + influence.Transitions.Length));
            int plainPlace = expression is PlaceValue { Variable: null } plain ? plain.Place : -1;
            return new Gauge(kind, prepared.Rule.Memoize(expression), plainPlace, Int128.MaxValue, influence);
        }
    }

    public Gauge[] All { get; }

    /// <summary>By transition.</summary>
    public int[][] Moved { get; }

    /// <summary>Set for a chance with no horizon, which has an experiment to itself.</summary>
    public GoalReach? Reach { get; }

    public ImportanceFunction? Importance { get; }

    public bool[] MovesImportance { get; }

    private static Expression ExpressionOf(StochasticQuery query) => query switch
    {
        Steady steady => steady.Value,
        EntryFrequency entries => entries.Condition,
        Chance chance => chance.Condition,
        _ => ((MeanTime)query).Condition,
    };

    private static Func<int, bool> MovesOf(FiringRule rule, Expression expression)
    {
        bool readsEnabling = expression.Parts().Any(part => part is IsEnabled or IsDeadlock);
        var read = expression.PlacesRead().ToHashSet();
        return transition => readsEnabling || read.Overlaps(rule.PlacesWritten(transition));
    }
}
