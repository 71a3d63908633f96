using MathNet.Numerics;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// The ends of confidence intervals, each erring outwards. They invert tail probabilities that keep their digits however small they
/// are. The inverse distribution functions of MathNet.Numerics are accurate in absolute terms only, which fails a high confidence.
/// </summary>
internal static class Quantiles
{
    /// <summary>The most error of GammaLn, relative to its value plus 1, and of BetaRegularized, relative to its value.</summary>
    public const double LogGammaError = 1e-14, BetaError = 1e-11;

    private const double RelativeWidth = 1e-10;

    /// <summary>What Student's variable exceeds with a probability of at most <paramref name="tail"/>, which is below one half.</summary>
    public static double Student(int freedom, double tail) =>
        Bisect(1e-300, 1e150, t => StudentTail(freedom, t) * (1 + BetaError) > tail).Above;

    public static double StudentTail(int freedom, double t) => SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + (t * t))) / 2;

    /// <summary>Clopper and Pearson's interval for a probability, which misses on each side with at most <paramref name="tail"/>.</summary>
    public static (double Low, double High) Binomial(long hits, long trials, double tail)
    {
        if (hits > trials / 2)
        {
            var misses = Binomial(trials - hits, trials, tail);
            return (Math.Max(0, Math.BitDecrement(1 - misses.High)), Math.Min(1, Math.BitIncrement(1 - misses.Low)));
        }

        double share = (double)hits / trials, whole = SpecialFunctions.GammaLn(trials + 1.0);
        double logWays = whole - SpecialFunctions.GammaLn(hits + 1.0) - SpecialFunctions.GammaLn(trials - hits + 1.0);
        double limit = Math.Log(tail) - Margin(whole);
        return (
            hits == 0 ? 0 : Bisect(1e-300, share, p => LogAtLeast(p) <= limit).Below,
            Bisect(Math.Max(share, 1e-300), 1, p => LogAtMost(p) > limit).Above);

        double LogExactly(double p) => logWays + (hits * Math.Log(p)) + ((trials - hits) * Numerical.Elementary.Log1p(-p));

        double LogAtLeast(double p) => LogExactly(p) + LogSeries(step => (trials - hits - step) * p / ((hits + step + 1) * (1 - p)));

        double LogAtMost(double p) => LogExactly(p) + LogSeries(step => (hits - step) * (1 - p) / ((trials - hits + step + 1) * p));
    }

    /// <summary>Garwood's interval for the mean of a count, which misses on each side with at most <paramref name="tail"/>.</summary>
    public static (double Low, double High) Poisson(long count, double tail)
    {
        double logFactorial = SpecialFunctions.GammaLn(count + 1.0), limit = Math.Log(tail) - Margin(logFactorial);
        return (
            count == 0 ? 0 : Bisect(1e-300, count, mean => LogAtLeast(mean) <= limit).Below,
            Bisect(Math.Max(count, 1e-300), (4.0 * count) + 2000, mean => LogAtMost(mean) > limit).Above);

        double LogExactly(double mean) => (count * Math.Log(mean)) - mean - logFactorial;

        double LogAtLeast(double mean) => LogExactly(mean) + LogSeries(step => mean / (count + step + 1));

        double LogAtMost(double mean) => LogExactly(mean) + LogSeries(step => (count - step) / mean);
    }

    /// <summary>Covers the error of a tail's logarithm, whose largest terms are about this large and nearly cancel.</summary>
    private static double Margin(double logFactorial) => 1e-9 + (4 * LogGammaError * logFactorial);

    /// <summary>An upper bound on the logarithm of 1 + r(0) + r(0) r(1) + …, for falling ratios below 1.</summary>
    private static double LogSeries(Func<long, double> ratioAt)
    {
        double sum = 1, term = 1;
        for (long step = 0; ; step++)
        {
            double ratio = ratioAt(step), rest = term * ratio / (1 - ratio);
            if (ratio < 1 && rest <= 1e-9 * sum)
            {
                return Math.Log(sum + rest);
            }

            term *= ratio;
            sum += term;
        }
    }

    /// <summary>Brackets the positive point at which a test stops being true.</summary>
    private static (double Below, double Above) Bisect(double below, double above, Func<double, bool> isBelow)
    {
        while (above - below > RelativeWidth * above)
        {
            double middle = Math.Sqrt(below) * Math.Sqrt(above);
            (below, above) = isBelow(middle) ? (middle, above) : (below, middle);
        }

        return (below, above);
    }
}
