using TpnVerify.Nets;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>Chooses how to find the probability of reaching a goal by a time.</summary>
internal static class Chances
{
    /// <summary>The work to spend on waiting for a chain to settle, when there are too many steps to take them all.</summary>
    private const double SettlingWork = 1e10;

    /// <summary>It has no value unless it is precise.</summary>
    public static Estimate Of(Passage passage, Rational by, Allowance allowance)
    {
        var atOnce = new Enclosure(passage.Start.FirstOrDefault(entry => entry.Column == Passage.Goal).Rate, passage.StartError);
        if (passage.Count == 1 || by.Sign == 0)
        {
            return passage.Start is [{ Column: Passage.Goal }] ? Estimate.Exactly(1) : atOnce.ToEstimate();
        }

        return !passage.IsTimed ? Exponential(passage, by.ToDouble(), allowance)
            : ClockedChance.Suits(passage) ? new ClockedChance(passage, allowance).By(by).ToEstimate()
            : new DelayedChance(passage, by, allowance).Solve();
    }

    /// <summary>Bounds with an error of their own, as an estimate that has a value only if they are close.</summary>
    public static Estimate Between(double low, double high, double error)
    {
        double factor = Math.Exp(error + (8 * Wide.Rounding));
        (low, high) = (Math.Max(0, low) / factor, Math.Min(1, high * factor));
        return new Estimate(high - low <= Enclosure.Tolerance * (high + low) ? (low + high) / 2 : high < 1e-250 ? 0 : double.NaN, low, high);
    }

    /// <summary>What the rounding of the rates adds to the relative error of a probability.</summary>
    public static double RateError(Passage passage, double jumps, Wide probability) =>
        passage.StartError + Enclosure.OfPerturbedRates(passage.Moves.WorstError + (8 * Wide.Rounding), jumps, Math.Max(0, -probability.Log));

    private static Estimate Exponential(Passage passage, double time, Allowance allowance)
    {
        var moves = passage.Moves;
        var steps = new Uniformisation(passage, time, allowance);
        bool isSmall = moves.Count <= Squaring.MostStates;
        double work = isSmall ? Squaring.Work(moves, steps.Jumps) : steps.Jumps <= Uniformisation.MostSteps ? double.PositiveInfinity : SettlingWork;
        var estimate = steps.Solve(work / (moves.Entries + moves.Count));
        if (!isSmall || estimate.Precision < Enclosure.Tolerance / 100)
        {
            return estimate;
        }

        var squaring = new Squaring(moves, time, withStays: false, allowance);
        var chance = passage.Start.Where(entry => entry.Column != Passage.Lost)
            .Select(entry => entry.Rate * squaring.End(entry.Column, Passage.Goal).ToWide()).Aggregate((a, b) => a + b);
        return new Enclosure(chance, squaring.Error + ((moves.Count + 2) * Wide.Rounding) + RateError(passage, steps.Jumps, chance)).ToEstimate();
    }
}
