using System.Globalization;
using System.Numerics;

namespace TpnVerify.Testing.Oracles;

/// <summary>Special functions to at least 20 digits, by the plain series of Abramowitz and Stegun's handbook.</summary>
internal static class PreciseFunctions
{
    private static readonly BigFloat HalfLogTwoPi =
        BigFloat.Log(2 * BigFloat.Decimal(BigInteger.Parse("314159265358979323846264338327950288419716939937510", CultureInfo.InvariantCulture), -50)) / 2;

    /// <summary>Stirling's series (6.1.40), after the argument is raised to 100.</summary>
    public static BigFloat LogGamma(BigFloat x)
    {
        BigFloat product = 1;
        for (; x < 100; x += 1)
        {
            product *= x;
        }

        var square = x * x;
        var correction = ((BigFloat)1 / 12 - (((BigFloat)1 / 360 - (((BigFloat)1 / 1260 - (1 / (1680 * square))) / square)) / square)) / x;
        return ((x - 0.5) * BigFloat.Log(x)) - x + HalfLogTwoPi + correction - BigFloat.Log(product);
    }

    /// <summary>The regularised upper incomplete gamma function, by its series (6.5.29) or its continued fraction (6.5.31).</summary>
    public static BigFloat UpperGamma(BigFloat a, BigFloat x)
    {
        var factor = BigFloat.Exp((a * BigFloat.Log(x)) - x - LogGamma(a));
        if (x < a + 4)
        {
            return 1 - (factor * BigFloat.Series(1 / a, number => x / (a + number)));
        }

        BigFloat fraction = 0;
        for (int level = 200; level > 0; level--)
        {
            fraction = (level - a) / (1 + (level / (x + fraction)));
        }

        return factor / (x + fraction);
    }

    /// <summary>The probability that a standard normal variable exceeds z.</summary>
    public static BigFloat NormalTail(BigFloat z)
    {
        var half = UpperGamma(0.5, z * z / 2) / 2;
        return z.Sign > 0 ? half : 1 - half;
    }

    /// <summary>The probability that Student's variable exceeds a positive t, by the series of the incomplete beta function (26.5.4).</summary>
    public static BigFloat StudentTail(int freedom, BigFloat t)
    {
        BigFloat a = freedom / 2.0, x = freedom / (freedom + (t * t));
        var factor = BigFloat.Exp((a * BigFloat.Log(x)) + (BigFloat.Log1p(-x) / 2) + LogGamma(a + 0.5) - LogGamma(a) - LogGamma(0.5));
        return factor * BigFloat.Series(1 / a, number => x * (a + number - 0.5) / (a + number)) / 2;
    }

    public static BigFloat PoissonTerm(long count, BigFloat mean) => BigFloat.Exp((count * BigFloat.Log(mean)) - mean - LogGamma(count + 1));

    public static BigFloat PoissonAtLeast(long count, BigFloat mean) => BigFloat.Series(PoissonTerm(count, mean), step => mean / (count + step));

    public static BigFloat PoissonAtMost(long count, BigFloat mean) => BigFloat.Series(PoissonTerm(count, mean), step => (count + 1 - step) / mean);

    public static BigFloat BinomialAtLeast(long hits, long trials, BigFloat p)
    {
        var logWays = LogGamma(trials + 1) - LogGamma(hits + 1) - LogGamma(trials - hits + 1);
        BigFloat first = BigFloat.Exp(logWays + (hits * BigFloat.Log(p)) + ((trials - hits) * BigFloat.Log1p(-p))), odds = p / (1 - p);
        return BigFloat.Series(first, step => odds * (trials - hits + 1 - step) / (hits + step));
    }
}
