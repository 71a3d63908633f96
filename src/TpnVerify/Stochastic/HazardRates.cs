using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic;

/// <summary>
/// Judges rates against the safety integrity levels, which count per hour of service. A frequency divided by a share of time is such a
/// rate. A plain frequency counts per hour of all time, so its <see cref="Downtime"/> is taken out before it earns a level.
/// </summary>
internal sealed class HazardRates
{
    private const string Advice = "divide it by the share of time in service, as in frequency(hazard) / steady(inService)";

    private static readonly double[] TolerablePerHour = [1e-5, 1e-6, 1e-7, 1e-8];
    private static readonly Rational SilOneLimit = Rational.Of(1, 100_000 * 3600);

    private readonly Dictionary<StochasticQuery, Downtime?> _downtimes = [];
    private readonly Dictionary<StochasticQuery, Estimate> _estimates = [];

    /// <param name="estimate">The engine, for the further quantities that downtime is inferred from.</param>
    private HazardRates(Net net, IEnumerable<Measure> plain, bool withMeanTimes, Func<StochasticQuery[], Estimate[]> estimate)
    {
        foreach (var leaf in plain.SelectMany(measure => QueryOf(measure).Leaves()).Distinct())
        {
            _downtimes[leaf] = Downtime.After((Frequency)leaf, net, withMeanTimes);
        }

        StochasticQuery[] queries = [.. _downtimes.Values.SelectMany(downtime => downtime?.Queries ?? [])];
        _estimates = queries.Zip(queries.Length > 0 ? estimate(queries) : []).ToDictionary();
    }

    /// <summary>The highest level, from 0 to 4, whose tolerable rate is above this rate per second.</summary>
    public static int LevelOf(double rate) => TolerablePerHour.Count(tolerable => Math.BitIncrement(rate * 3600) < tolerable);

    /// <summary>Whether a plain frequency in the model is held to a limit as low as that of a level.</summary>
    public static bool AreRequiredBy(Model model) => Bounds.Of(model).Any(entry => IsPlainRequirement(entry.Bound));

    /// <summary>Gives each rate its level, and withdraws a verdict that only downtime earned.</summary>
    /// <param name="bounded">For each of the result's properties, the estimate that it was judged by.</param>
    /// <param name="withMeanTimes">Whether the engine can estimate the mean time to a rare event.</param>
    public static StochasticResult Review(
        StochasticResult result, IReadOnlyList<Estimate> bounded, Net net, bool withMeanTimes, Func<StochasticQuery[], Estimate[]> estimate)
    {
        var reported = result.Measures.Select(each => (each.Measure, each.Estimate));
        var judged = result.Properties.Select(verdict => BoundOf(verdict).Measure).Zip(bounded, (measure, value) => (Measure: measure, Estimate: value));
        var plain = reported.Concat(judged).Where(each => NeedsDowntime(each.Measure, each.Estimate)).Select(each => each.Measure);
        var rates = new HazardRates(net, plain, withMeanTimes, estimate);
        MeasureEstimate[] measures = [.. result.Measures.Select(each => each with { ServiceRate = rates.PerServiceTime(each.Measure, each.Estimate) })];
        PropertyResult[] verdicts = [.. result.Properties.Zip(bounded, rates.Review)];
        return result with
        {
            Measures = measures,
            Properties = verdicts,
            Warnings = [.. result.Warnings, .. measures.Select(WarningFor).OfType<string>()],
        };
    }

    private static StochasticQuery QueryOf(Measure measure) => (StochasticQuery)measure.Query;

    private static MeasureBound BoundOf(PropertyResult verdict) => (MeasureBound)verdict.Property.Claim;

    private static bool IsRate(Measure measure) => measure.Unit.Dimension == Dimension.None / Dimension.Duration;

    private static bool CountsEvents(StochasticQuery query) => query switch
    {
        Combined { Operator: ArithmeticOperator.Add } sum => CountsEvents(sum.Left) && CountsEvents(sum.Right),
        Combined { Operator: ArithmeticOperator.Multiply, Left: Known { Value.Sign: > 0 } } scaled => CountsEvents(scaled.Right),
        Combined { Operator: ArithmeticOperator.Multiply or ArithmeticOperator.Divide, Right: Known { Value.Sign: > 0 } } scaled => CountsEvents(scaled.Left),
        _ => query is Frequency,
    };

    private static bool IsPlain(Measure measure) => IsRate(measure) && CountsEvents(QueryOf(measure));

    private static bool StatesService(Measure measure) =>
        IsRate(measure)
        && measure.Query is Combined { Operator: ArithmeticOperator.Divide } ratio
        && CountsEvents(ratio.Left)
        && ratio.Right.Leaves().Any()
        && ratio.Right.Leaves().All(leaf => leaf is Steady);

    private static bool IsPlainRequirement(MeasureBound bound) =>
        IsPlain(bound.Measure) && bound.Relation is Relation.Less or Relation.LessOrEqual && bound.Limit <= SilOneLimit;

    /// <summary>Downtime cannot matter to a rate of 0, nor to one that meets no level as it is.</summary>
    private static bool NeedsDowntime(Measure measure, Estimate estimate) =>
        IsPlain(measure) && estimate.Doubt is null && estimate.High > 0 && estimate.High <= SilOneLimit.ToDouble();

    private static string? WarningFor(MeasureEstimate measure) =>
        measure is { ServiceRate: { } rate, High: { } high } && LevelOf(rate.High) < LevelOf(high)
            ? $"'{measure.Name}' counts downtime, which earns no credit towards a SIL: {Describe(rate, measure.Measure)}; {Advice}"
            : null;

    private static string Describe(Estimate rate, Measure measure) =>
        rate.Low > 0 ? $"per hour of service it is {Bounds.Describe(rate, measure.Unit)}" : "its rate per hour of service was not found";

    /// <summary>Null for a measure that is no rate of events.</summary>
    private Estimate? PerServiceTime(Measure measure, Estimate estimate)
    {
        if (!NeedsDowntime(measure, estimate))
        {
            return estimate.Doubt is null && (IsPlain(measure) || StatesService(measure)) ? estimate : null;
        }

        var share = QueryOf(measure).Leaves()
            .Select(leaf => _downtimes[leaf]?.ServiceShare(query => _estimates[query]) ?? Estimate.Exactly(1))
            .Aggregate(Estimate.Least);
        return share.Low > 0 ? Estimate.Of(estimate, ArithmeticOperator.Divide, share) : Estimate.None;
    }

    private PropertyResult Review(PropertyResult verdict, Estimate estimate)
    {
        var bound = BoundOf(verdict);
        if (verdict.Verdict == Verdict.Unknown || PerServiceTime(bound.Measure, estimate) is not { } rate)
        {
            return verdict;
        }

        bool isExceeded = !double.IsFinite(rate.High) || rate.Low > bound.Limit.ToDouble();
        if (verdict.Verdict == Verdict.Holds && IsPlainRequirement(bound) && isExceeded)
        {
            return new PropertyResult(verdict.Property, Verdict.Unknown)
            {
                Reason = $"{verdict.Reason}, but that counts downtime: {Describe(rate, bound.Measure)}; {Advice}",
            };
        }

        int level = LevelOf(rate.High);
        return level > 0 ? verdict with { Reason = $"{verdict.Reason}, which meets SIL {level}" } : verdict;
    }
}
