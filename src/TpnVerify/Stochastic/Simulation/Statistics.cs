using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Confidence intervals from the means of independent groups.</summary>
internal static class Statistics
{
    /// <summary>With fewer groups that saw anything, their means are too skewed for Student's interval.</summary>
    public const int LeastActiveGroups = Experiment.Groups - 2;

    private const int LeastDistinctMeans = 8;
    private const string TooFew = "the runs saw too little to trust the interval; allow more events, or try --rare";

    public static double StandardError(double[] values) => MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(values) / Math.Sqrt(values.Length);

    /// <summary>Several leaves may come from the same runs, so their joint error is found by the jackknife.</summary>
    /// <param name="risk">The probability that the interval misses.</param>
    public static Estimate Of(StochasticQuery query, Func<StochasticQuery, Observations> observe, double risk)
    {
        var seen = query.Leaves().ToDictionary(leaf => leaf, observe);
        var plain = Estimate.Of(query, leaf => OfLeaf(seen[leaf], risk / seen.Count));
        if (seen.Count < 2 || plain.Doubt is not null || !double.IsFinite(plain.Value) || seen.Values.Any(some => Active(some) < LeastActiveGroups))
        {
            return plain;
        }

        const int N = Experiment.Groups;
        double[] pseudoValues = [.. Enumerable.Range(0, N).Select(group => -(N - 1) * Estimate.Of(
            query, leaf => Estimate.Exactly((seen[leaf].Means.Sum() - seen[leaf].Means[group]) / (N - 1))).Value)];
        if (!AreVaried(pseudoValues) || !pseudoValues.All(double.IsFinite) || seen.Values.Any(some => some.Undecided > 0))
        {
            return plain;
        }

        var unseen = Estimate.Of(query, leaf => seen[leaf].Widening.Of(Estimate.Exactly(seen[leaf].Means.Average())));
        var widening = new Widening(unseen.Value - unseen.Low, unseen.High - unseen.Value);
        return double.IsFinite(widening.Below + widening.Above) ? widening.Of(Student(plain.Value, pseudoValues, risk)) : plain;
    }

    private static int Active(Observations seen) => seen.Hits.Count(count => count > 0);

    private static bool AreVaried(double[] means) => means.Distinct().Count() >= LeastDistinctMeans;

    /// <summary>Student's interval, widened on the side of the longer tail by the first term of its Cornish–Fisher expansion.</summary>
    private static Estimate Student(double value, double[] means, double risk)
    {
        double error = StandardError(means), quantile = Quantiles.Student(means.Length - 1, risk / 2), mean = means.Average();
        double skewness = error == 0 ? 0 : means.Average(each => Math.Pow((each - mean) / (error * Math.Sqrt(means.Length)), 3));
        double lean = skewness * ((2 * quantile * quantile) + 1) / (6 * Math.Sqrt(means.Length));

        // Runs that all agree have no error but that of their sums, and a short binary fraction has none.
        double rounding = double.IsInteger(value * 1024) ? 0 : 1e-12 * Math.Abs(value);
        double below = error * (quantile - Math.Min(0, lean)), above = error * (quantile + Math.Max(0, lean));
        return new Estimate(value, value - below - rounding, value + above + rounding);
    }

    private static Estimate OfLeaf(Observations seen, double risk)
    {
        double mean = seen.Means.Average();
        long hits = seen.Hits.Sum();
        int active = Active(seen);
        bool isProbability = seen.Query is Chance or Steady { Value: Condition };
        var estimate = seen switch
        {
            _ when double.IsInfinity(mean) => Estimate.Exactly(mean),
            { Query: Chance, IsWeighted: false } => Binomial(hits, seen.Exposure, risk, seen.Undecided),
            { Outcomes: { } outcomes } => OfOutcomes(outcomes, seen.Means, risk),
            _ when active >= LeastActiveGroups => Student(mean, seen.Means, risk),
            _ when active == 0 => Poisson(0, risk, 1 / seen.Exposure),
            { Query: Frequency, IsWeighted: false } when hits == active => Poisson(hits, risk, 1 / seen.Exposure) with { Doubt = TooFew },
            _ => Widened(Student(mean, seen.Means, risk)),
        };
        estimate = (seen.Widening + new Widening(0, seen.IsWeighted ? seen.Undecided / seen.Exposure : 0)).Of(estimate);
        bool isPositive = isProbability || seen.Query is Frequency or MeanTime or Steady { Value: PlaceValue { Variable: null } };
        return estimate with
        {
            Low = isPositive ? Math.Max(0, estimate.Low) : estimate.Low,
            High = isProbability ? Math.Max(estimate.Value, Math.Min(1, estimate.High)) : estimate.High,
            Doubt = seen.Doubt ?? estimate.Doubt,
        };

        Estimate Widened(Estimate student) => student with { High = Math.Max(student.High, Poisson(active, risk, mean / active).High), Doubt = TooFew };
    }

    /// <summary>
    /// For a value that stays as it is in every run. How long an unseen change would last is unknown, so only whole runs count as trials;
    /// where they all agree, one that did not is taken to differ by 1, or by the value itself.
    /// </summary>
    private static Estimate OfOutcomes(double[] outcomes, double[] means, double risk)
    {
        double least = outcomes.Min(), most = outcomes.Max();
        if (least == most)
        {
            double reach = Binomial(0, outcomes.Length, risk).High * Math.Max(1, Math.Abs(most));
            return new Estimate(most, most - reach, most + reach);
        }

        if (!Array.TrueForAll(outcomes, outcome => outcome == least || outcome == most))
        {
            return Student(means.Average(), means, risk) with { Doubt = AreVaried(means) ? null : TooFew };
        }

        var share = Binomial(outcomes.Count(outcome => outcome == most), outcomes.Length, risk);
        return new Estimate(least + ((most - least) * share.Value), least + ((most - least) * share.Low), least + ((most - least) * share.High));
    }

    /// <summary>Clopper and Pearson's exact interval. An undecided trial is a miss for its lower end, and a hit for its upper.</summary>
    private static Estimate Binomial(long hits, double trials, double risk, double undecided = 0)
    {
        var (low, high) = Quantiles.Binomial(hits, (long)trials, risk / 2);
        return new Estimate(hits / trials, low, undecided == 0 ? high : Quantiles.Binomial(hits + (long)undecided, (long)trials, risk / 2).High);
    }

    /// <summary>Garwood's exact interval for a count, scaled.</summary>
    private static Estimate Poisson(long count, double risk, double scale)
    {
        var (low, high) = Quantiles.Poisson(count, risk / 2);
        return new Estimate(count * scale, low * scale, high * scale);
    }
}
