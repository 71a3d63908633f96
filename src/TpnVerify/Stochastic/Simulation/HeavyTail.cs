using MathNet.Numerics;
using TpnVerify.Nets;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>The longest outcomes of a delay that together have some probability.</summary>
/// <param name="Start">The shortest of them.</param>
/// <param name="Mean">What they add to the delay's mean.</param>
internal readonly record struct UpperTail(double Start, double Mean);

/// <summary>
/// A delay whose mean or variance lies in rare, long outcomes. Until those have been drawn, a sample has too small a mean, and too small
/// a variance to show it.
/// </summary>
/// <param name="Draws">How many draws it takes to see them.</param>
/// <param name="Length">How long they are.</param>
/// <param name="DrawsForAll">How many draws it takes to see every part of the distribution, however little it weighs.</param>
/// <param name="Beyond">The tail of a given probability.</param>
internal sealed record HeavyTail(double Draws, double Length, double DrawsForAll, Func<double, UpperTail> Beyond)
{
    /// <summary>An outcome that is expected this often has been drawn in nearly every group.</summary>
    public const double EnoughDraws = 4 * Experiment.Groups;

    /// <summary>What an exponential delay would need by the same rule. A delay that needs no more is as light.</summary>
    public const double DrawsOfALightTail = 1600;

    /// <summary>The upper quartile of the normal distribution. A smooth tail is seen once all but a quarter of the second moment is.</summary>
    private const double Quartile = 0.6745;

    /// <summary>The share of the variance that may lie in pieces that were never drawn.</summary>
    private const double NegligibleVariance = 1e-4;

    /// <summary>Null for a distribution whose tail is never heavier than an exponential one.</summary>
    public static HeavyTail? Of(Distribution? delay) => delay switch
    {
        LogNormal logNormal => OfLogNormal(logNormal.Median.ToDouble(), logNormal.Sigma.ToDouble()),
        Weibull weibull when weibull.Shape < 1 => OfWeibull(1 / weibull.Shape.ToDouble(), weibull.Scale.ToDouble()),
        Piecewise { Pieces.Count: > 1 } piecewise => OfPieces(piecewise.Pieces),
        _ => null,
    };

    /// <summary>The mean of a delay that is not exponential; for a normal one, a little more.</summary>
    public static double MeanOf(Transition transition) => transition.Delay switch
    {
        _ when Of(transition.Delay) is { } tail => tail.Beyond(1).Mean,
        Erlang erlang => erlang.Mean.ToDouble(),
        Weibull weibull => weibull.Scale.ToDouble(),
        CutNormal normal => (normal.Mean + normal.Deviation).ToDouble(),
        _ => (transition.Interval.Earliest + transition.Interval.Latest!.Value).ToDouble() / 2,
    };

    private static HeavyTail OfLogNormal(double median, double sigma)
    {
        double reach = (2 * sigma) + Quartile, mean = median * Math.Exp(sigma * sigma / 2);
        return new HeavyTail(Experiment.Groups / Normal.CDF(0, 1, -reach), median * Math.Exp(sigma * reach), double.PositiveInfinity, probability =>
        {
            double deviate = -Normal.InvCDF(0, 1, probability);
            return new UpperTail(median * Math.Exp(sigma * deviate), mean * Normal.CDF(0, 1, sigma - deviate));
        });
    }

    /// <summary>The delay is a power of an exponential one, so its moments spread as gamma distributions do.</summary>
    private static HeavyTail OfWeibull(double power, double scale)
    {
        // Wilson and Hilferty's approximation of the quartile.
        double shape = 1 + (2 * power), reach = shape * Math.Pow(1 - (1 / (9 * shape)) + (Quartile / (3 * Math.Sqrt(shape))), 3);
        double mean = scale * Math.Exp(SpecialFunctions.GammaLn(1 + power));
        return new HeavyTail(Experiment.Groups * Math.Exp(reach), scale * Math.Pow(reach, power), double.PositiveInfinity, probability =>
        {
            double exponent = Math.Abs(Math.Log(probability));
            return new UpperTail(scale * Math.Pow(exponent, power), mean * SpecialFunctions.GammaUpperRegularized(1 + power, exponent));
        });
    }

    private static HeavyTail OfPieces(IReadOnlyList<Piece> given)
    {
        var total = given.Aggregate(Rational.Zero, (sum, piece) => sum + piece.Share);
        (double From, double To, double Share)[] pieces = [.. given.Where(piece => piece.Share.Sign > 0).OrderByDescending(piece => piece.To)
            .Select(piece => (piece.From.ToDouble(), piece.To.ToDouble(), (piece.Share / total).ToDouble()))];
        double mean = Beyond(1).Mean;
        double[] variances = [.. pieces.Select(piece =>
            piece.Share * (Math.Pow(((piece.From + piece.To) / 2) - mean, 2) + (Math.Pow(piece.To - piece.From, 2) / 12)))];
        double spare = (NegligibleVariance * variances.Sum()) + (1e-9 * mean * mean), rarity = pieces[0].Share;
        int needed = 0;
        while (needed + 1 < pieces.Length && double.IsFinite(spare) && variances[needed] <= spare)
        {
            spare -= variances[needed++];
            rarity += pieces[needed].Share;
        }

        return new HeavyTail(EnoughDraws / rarity, pieces[needed].To, EnoughDraws / pieces.Min(piece => piece.Share), Beyond);

        UpperTail Beyond(double probability)
        {
            var tail = default(UpperTail);
            foreach (var (from, to, share) in pieces.Where(piece => piece.Share > 0).TakeWhile(_ => probability > 0))
            {
                double taken = Math.Min(share, probability), start = to - ((to - from) * taken / share);
                tail = new UpperTail(start, tail.Mean + (taken * (start + to) / 2));
                probability -= taken;
            }

            return tail;
        }
    }
}
