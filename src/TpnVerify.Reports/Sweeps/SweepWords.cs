using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.Stochastic;
using TpnVerify.Studies.Sweeps;
using TpnVerify.Text;

namespace TpnVerify.Reports.Sweeps;

/// <summary>The wording that a sweep's outputs share.</summary>
internal static class SweepWords
{
    public static string Word(this SweepOutcome outcome) => outcome.ToString().ToLowerInvariant();

    public static string Word(this SweepRun run) => run.ToString().ToLowerInvariant();

    /// <summary>As in "9 points: 7 holds, 2 violated".</summary>
    public static string Tally(SweepResult result)
    {
        var counts = result.Rows.CountBy(row => row.Outcome).OrderBy(count => count.Key);
        var phrases = counts.Select(count => $"{Words.Number(count.Value)} {WordFor(count.Key, count.Value)}");
        return $"{Plural.Of(result.Rows.Count, "point")}: {string.Join(", ", phrases)}";

        static string WordFor(SweepOutcome outcome, int points) =>
            outcome == SweepOutcome.Holds && points > 1 ? "hold" : outcome.Word();
    }

    public static string Value(PointMeasure? measure) => measure switch
    {
        null => Words.Dash,
        { Exact: { } exact } => UnitOf(measure).Format(exact),
        _ => EstimateText.Value(EstimateOf(measure), UnitOf(measure)),
    };

    public static string? Interval(PointMeasure? measure) =>
        measure is null ? null : EstimateText.Interval(EstimateOf(measure), UnitOf(measure));

    /// <summary>What the error bars mean.</summary>
    public static string Method(SweepStudy study) => study.Run switch
    {
        SweepRun.Check => "Exact, over all timings" + (study.Faults > 0 ? $" and up to {Plural.Of(study.Faults, "fault")}" : ""),
        SweepRun.Solve => "Solved; bars bound the numerical error",
        _ => $"Simulated; bars are {EstimateText.Confidence(study.Simulation)} intervals",
    };

    private static Unit UnitOf(PointMeasure measure) => new(measure.Unit, measure.Factor, Dimension.None);

    private static Estimate EstimateOf(PointMeasure measure) => new(
        measure.Unbounded ? double.PositiveInfinity : measure.Value ?? double.NaN,
        measure.Low ?? double.NegativeInfinity,
        measure.High ?? double.PositiveInfinity);
}
