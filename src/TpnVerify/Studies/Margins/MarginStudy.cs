using System.Diagnostics;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Studies.Grid;
using TpnVerify.Text;

namespace TpnVerify.Studies.Margins;

/// <summary>
/// Varies one parameter at a time. Safety need not be monotonic in a parameter, so it walks outwards from the nominal value and
/// skips no point.
/// </summary>
/// <param name="load">Loads the nominal model again with one more setting.</param>
/// <param name="options">The timeout is for the whole study, and the other limits are for each search.</param>
internal sealed class MarginStudy(Model nominal, Func<string, Model> load, AnalysisOptions options)
{
    private static readonly Stop Undecided = new(StopReason.Unsupported, "a point has no property, or one that could not be decided");

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Budget _budget = new(options);
    private Stop? _stop;

    /// <summary>Goes on past the ends of each run, which then stay as they are, to the edges of the grid.</summary>
    public bool WholeGrid { get; init; }

    /// <exception cref="InputException">A grid does not surround its nominal value, or has values of the wrong kind.</exception>
    public MarginsResult Run(IReadOnlyList<GridAxis> axes)
    {
        RequireNominalsWithin(axes);
        var centre = Check(nominal, options.TakesCensus);
        Margin[] margins = [.. axes.Select(axis => MarginOf(axis, Summarise(axis.Parameter.Value, centre)))];
        return new MarginsResult(centre, OutcomeOf(centre.Result), margins, _stop);
    }

    public static void RequireNominalsWithin(IReadOnlyList<GridAxis> axes)
    {
        foreach (var axis in axes.Where(axis => axis.Parameter.Value < axis.Start || axis.Parameter.Value > axis.End))
        {
            throw new InputException(SourceLocation.StartOf(GridParser.Label),
                $"the nominal value of '{axis.Name}', {axis.Parameter.Text}, is outside {axis.Format(axis.Start)} to {axis.Format(axis.End)}",
                $"a margin surrounds the nominal value: widen the range, or move that value with --set {axis.Name}=VALUE");
        }
    }

    private static PointOutcome OutcomeOf(CheckResult result) => Verdicts.Worst(result.Properties) switch
    {
        Verdict.Violated => PointOutcome.Violated,
        Verdict.Holds when result.Properties.Count > 0 && Verdicts.Worst(result.Scopes) == Verdict.Holds => PointOutcome.Holds,
        _ => PointOutcome.Unknown,
    };

    private static MarginPoint Summarise(Rational value, CheckedModel check)
    {
        var (outcome, properties) = (OutcomeOf(check.Result), check.Result.Properties);
        string? reason = outcome != PointOutcome.Unknown ? null
            : properties.Count == 0 ? "the model has no property at this value"
            : properties.FirstOrDefault(property => property.Verdict == Verdict.Unknown)?.Reason ?? check.Result.Stop?.Message;
        return new MarginPoint(value, outcome, [.. properties.Select(property => new PropertyVerdict(property.Name, property.Verdict))], reason)
        {
            Warnings = check.Result.Warnings,
        };
    }

    private Margin MarginOf(GridAxis axis, MarginPoint centre)
    {
        List<MarginPoint> points = [centre];
        var upwards = axis.Points.OrderBy(point => point.Value).ToList();
        var (low, below) = Walk(centre, upwards.Where(point => point.Value < centre.Value).Reverse(), points);
        var (high, above) = Walk(centre, upwards.Where(point => point.Value > centre.Value), points);
        return new Margin(axis, [.. points.OrderBy(point => point.Value)]) { Low = low, High = high, Below = below, Above = above };
    }

    /// <returns>The last value of the run in this direction, and the point after it.</returns>
    private (Rational? Last, MarginEnd? End) Walk(MarginPoint centre, IEnumerable<GridPoint> outwards, List<MarginPoint> tried)
    {
        bool unbroken = centre.Outcome == PointOutcome.Holds;
        Rational? last = unbroken ? centre.Value : null;
        MarginEnd? end = null;
        foreach (var next in outwards.TakeWhile(_ => unbroken || WholeGrid))
        {
            var (point, check) = Try(next);
            tried.Add(point);
            if (unbroken && point.Outcome == PointOutcome.Holds)
            {
                last = point.Value;
            }
            else if (unbroken)
            {
                (unbroken, end) = (false, new MarginEnd(point, check));
            }
        }

        return (last, end);
    }

    private (MarginPoint Point, CheckedModel? Check) Try(GridPoint point)
    {
        if (_budget.Expired() is { } stop)
        {
            _stop ??= stop;
            return (new MarginPoint(point.Value, PointOutcome.Unknown, [], stop.Message), null);
        }

        try
        {
            var check = Check(load(point.Setting), takesCensus: false);
            return (Summarise(point.Value, check), check);
        }
        catch (SearchStoppedException stopped)
        {
            _stop ??= stopped.Stop;
            return (new MarginPoint(point.Value, PointOutcome.Unknown, [], stopped.Stop.Message), null);
        }
        catch (InputException refusal) when (refusal.Diagnostics[0] is { Location.File: not "--set" } first)
        {
            return (new MarginPoint(point.Value, PointOutcome.Refused, [], $"{first.Message} ({first.Location})"), null);
        }
    }

    private CheckedModel Check(Model model, bool takesCensus)
    {
        // Measures play no part in a margin, and can cost more than the properties.
        var lean = model with { Measures = [] };
        var result = Checker.Check(lean, options with { TimeSpent = options.TimeSpent + Stopwatch.GetElapsedTime(_started), TakesCensus = takesCensus });
        _stop ??= OutcomeOf(result) == PointOutcome.Unknown ? result.Stop ?? Undecided : null;
        return new CheckedModel(lean, result);
    }
}
