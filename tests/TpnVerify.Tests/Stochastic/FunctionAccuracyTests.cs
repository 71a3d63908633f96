using System.Globalization;
using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.Stochastic;

/// <summary>Measures each function that a bound relies on, over its range, against the accuracy that the bound assumes of it.</summary>
[TestFixture(60)]
[TestFixture(3000, Category = Categories.Release)]
internal sealed class FunctionAccuracyTests(int points)
{
    private const double OneUlp = 2 * Wide.Rounding;

    private static readonly double[] Tails = [0.25, 5e-3, 1e-7, 1e-20];

    /// <summary>The digits are those of Abramowitz and Stegun's tables.</summary>
    [Test]
    public void TheOracleHasPublishedValues() => Assert.That(
        new[]
        {
            BigFloat.Exp(1).ErrorOf(Digits("2.718281828459045235360287")),
            BigFloat.Log(10).ErrorOf(Digits("2.302585092994045684017991")),
            BigFloat.Exp(PreciseFunctions.LogGamma(0.5)).ErrorOf(Digits("1.772453850905516027298167")),
            PreciseFunctions.StudentTail(1, 1).ErrorOf(0.25),
            PreciseFunctions.UpperGamma(2, 30).ErrorOf(31 * BigFloat.Exp(-30)),
            PreciseFunctions.BinomialAtLeast(9, 10, 0.5).ErrorOf(11.0 / 1024),
        },
        Is.All.LessThan(1e-20));

    [Test]
    public void Exp() => Measure(Signed(1e-20, 700), x => BigFloat.Exp(x).ErrorOf(Math.Exp(x)) / OneUlp);

    [Test]
    public void Log() => Measure(
        Between(1e-307, 1e307).Concat(Signed(1e-15, 0.9).Select(x => 1 + x)), x => BigFloat.Log(x).ErrorOf(Math.Log(x)) / OneUlp);

    [Test]
    public void Pow() => Measure(Between(1e-3, 40), x => BigFloat.Exp(7.3 * BigFloat.Log(x)).ErrorOf(Math.Pow(x, 7.3)) / OneUlp);

    [Test]
    public void Expm1() => Measure(
        Signed(1e-300, 1e-17).Concat(Signed(1e-17, 700)).Concat(Signed(0.01, 2)).Append(-1e6),
        x => BigFloat.Expm1(x).ErrorOf(Elementary.Expm1(x)) / Elementary.Error);

    [Test]
    public void Log1p() => Measure(
        Signed(1e-300, 1e-17).Concat(Signed(1e-17, 0.999)).Concat(Between(0.3, 1e300)).Concat(Between(1e-15, 0.7).Select(x => x - 1)),
        x => BigFloat.Log1p(x).ErrorOf(Elementary.Log1p(x)) / Elementary.Error);

    [Test]
    public void WideExp() => Measure(Signed(1e-6, 1e9), x => BigFloat.Exp(x).ErrorOf(Exact(Wide.Exp(x))) / (((2 * Math.Abs(x)) + 4) * Wide.Rounding));

    [Test]
    public void DoubleDoubleExp() => Measure(
        Between(1e-30, 8).Concat(Between(1, 8)), x => BigFloat.Exp(-x).ErrorOf(Exact(DoubleDouble.ExpOfMinus(x))) / DoubleDouble.ExpError);

    [Test]
    public void DoubleDoubleArithmetic() => Measure(Signed(1e-20, 1e20), x =>
    {
        DoubleDouble a = (DoubleDouble)x / 3, b = (DoubleDouble)Math.Cbrt(x) / -7;
        double sum = ((Exact(a + b) - Exact(a) - Exact(b)) / (Exact(a).Magnitude + Exact(b).Magnitude)).Magnitude.ToDouble();
        double product = (Exact(a) * Exact(b)).ErrorOf(Exact(a * b)), quotient = (Exact(a) / b.High).ErrorOf(Exact(a / b.High));
        return Math.Max(sum, Math.Max(product, quotient)) / DoubleDouble.Rounding;
    });

    [Test]
    public void PoissonWeights() => Measure(Between(1e-12, points * 1000, points / 20), mean =>
    {
        using var heap = new NativeHeap(long.MaxValue);
        var terms = new PoissonTerms(mean, new Allowance(new Budget(new AnalysisOptions()), heap));
        int[] counts = [(int)mean, (int)(mean + (12 * Math.Sqrt(mean))) + 40];
        double ofTerms = counts.Append(0).Max(count => PreciseFunctions.PoissonTerm(count, mean).ErrorOf(Exact(terms[count].Exactly)));
        double ofTails = counts.Max(count => PreciseFunctions.PoissonAtLeast(count + 1, mean).ErrorOf(Exact(terms[count].Above)));
        return Math.Max(ofTerms, ofTails) / terms.Error;
    });

    [Test]
    public void LogGamma() => Measure(Between(1, 1e18).Concat(Between(1, 30)), x =>
    {
        var exact = PreciseFunctions.LogGamma(x);
        return ((exact - SpecialFunctions.GammaLn(x)) / (exact.Magnitude + 1)).Magnitude.ToDouble() / Quantiles.LogGammaError;
    });

    /// <summary>It sizes a Weibull tail, which is then doubled.</summary>
    [Test]
    public void IncompleteGamma([Values(2.1, 6, 101)] double shape) => Measure(
        Between(1e-3, 45, points / 4), x => PreciseFunctions.UpperGamma(shape, x).ErrorOf(SpecialFunctions.GammaUpperRegularized(shape, x)) / 1e-9);

    /// <summary>Normal and lognormal delays are drawn through these, from uniform numbers of at least 2^−54.</summary>
    [Test]
    public void NormalDistribution() => Measure(Signed(1e-3, 30, points / 4), z => PreciseFunctions.NormalTail(z).ErrorOf(Normal.CDF(0, 1, -z)) / 1e-9);

    [Test]
    public void NormalQuantile() => Measure(Between(1e-19, 0.49, points / 4), p =>
    {
        double complement = Math.Min(1 - p, Math.BitDecrement(1));
        double lower = PreciseFunctions.NormalTail(-Normal.InvCDF(0, 1, p)).ErrorOf(p);
        return Math.Max(lower, PreciseFunctions.NormalTail(Normal.InvCDF(0, 1, complement)).ErrorOf(1 - complement)) / 1e-9;
    });

    [Test]
    public void StudentDistribution() => Measure(
        Between(0.7, 1e4, points / 10), t => PreciseFunctions.StudentTail(31, t).ErrorOf(Quantiles.StudentTail(31, t)) / Quantiles.BetaError);

    [Test]
    public void StudentQuantile() => AssertOutwards(
        Between(1e-30, 0.25, points / 10).Select(tail => PreciseFunctions.StudentTail(31, Quantiles.Student(31, tail)) / tail));

    [Test]
    public void GarwoodInterval() => AssertOutwards(
        from count in Between(1, points * points, 6).Select(count => (long)count).Append(0)
        from tail in Tails
        let ends = Quantiles.Poisson(count, tail)
        from missed in new[] { count == 0 ? tail : PreciseFunctions.PoissonAtLeast(count, ends.Low), PreciseFunctions.PoissonAtMost(count, ends.High) }
        select missed / tail);

    [Test]
    public void ClopperPearsonInterval([Values(32, 100_001, 2_000_000_000)] long trials) => AssertOutwards(
        from hits in Between(1, Math.Min(trials / 2, 100 * points * (points / 60)), 4).Select(hits => (long)hits).Append(0)
        from tail in Tails
        let ends = Quantiles.Binomial(hits, trials, tail)
        let ofLow = hits == 0 ? tail : PreciseFunctions.BinomialAtLeast(hits, trials, ends.Low)
        from missed in new[] { ofLow, PreciseFunctions.BinomialAtLeast(trials - hits, trials, 1 - (BigFloat)ends.High) }
        select missed / tail);

    [Test]
    public void ARationalBecomesTheNearestDouble() => Measure(Between(1, 250), digits =>
    {
        BigInteger numerator = BigInteger.Pow(7, (int)digits) + 1, denominator = BigInteger.Pow(3, (int)(digits * 1000) % 400);
        var exact = new BigFloat(numerator, 0) / new BigFloat(denominator, 0);
        var (low, high) = DirectedRounding.Enclose(Rational.Of(numerator, denominator));
        return low > exact || high < exact ? double.PositiveInfinity : exact.ErrorOf(Rational.Of(numerator, denominator).ToDouble()) / Wide.Rounding;
    });

    [Test]
    public void ArithmeticRoundsOutwardsByAtMostOneUnit() => Measure(Signed(1e-100, 1e100), x =>
    {
        double y = -Math.Cbrt(x) / 3;
        (ArithmeticOperator Operation, BigFloat Exact)[] results =
        [
            (ArithmeticOperator.Add, (BigFloat)x + y), (ArithmeticOperator.Subtract, (BigFloat)x - y),
            (ArithmeticOperator.Multiply, (BigFloat)x * y), (ArithmeticOperator.Divide, (BigFloat)x / y),
        ];
        return results.Max(result => DirectedRounding.Enclose(x, result.Operation, y) is var (low, high) && !(low > result.Exact || high < result.Exact)
            ? (high - low) / Math.Abs(high) / OneUlp
            : double.PositiveInfinity);
    });

    [TestCase(0.12346, 0.12372, "0.1234", "0.1238")]
    [TestCase(0.99996, 1.2, "0.9999", "1.2")]
    [TestCase(-2.00041, 9.9991, "-2.001", "10")]
    [TestCase(0.25, 0.250001, "0.25", "0.25")]
    public void PrintedEndsRoundOutwards(double low, double high, string least, string most) =>
        Assert.That(DirectedRounding.Format(low, high, digits: 4), Is.EqualTo((least, most)));

    private static BigFloat Digits(string text) =>
        BigFloat.Decimal(BigInteger.Parse(text.Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture), 2 - text.Length);

    private static BigFloat Exact(Wide value) => ((BigFloat)value.Digits).Shifted(256 * value.Scale);

    private static BigFloat Exact(DoubleDouble value) => (BigFloat)value.High + value.Low;

    /// <param name="share">The error at a point, over the error that is assumed.</param>
    private static void Measure(IEnumerable<double> arguments, Func<double, double> share)
    {
        var worst = arguments.Select(x => (Share: share(x), At: x)).MaxBy(point => double.IsNaN(point.Share) ? double.PositiveInfinity : point.Share);
        TestContext.Out.WriteLine($"{TestContext.CurrentContext.Test.Name}: {worst.Share:g2} of the assumed error, at {worst.At:R}");
        Assert.That(worst.Share, Is.InRange(0, 1), $"at {worst.At:R}");
    }

    /// <summary>Each end misses no more often than it may, and hardly less.</summary>
    private static void AssertOutwards(IEnumerable<BigFloat> shares) => Assert.That(shares.Select(share => share.ToDouble()), Is.All.InRange(0.99, 1));

    /// <summary>The ends, and seeded points whose logarithms are spread evenly between them.</summary>
    private double[] Between(double least, double most, int? count = null)
    {
        var random = new Random(1);
        double span = Math.Log(most) - Math.Log(least);
        return [least, most, .. Enumerable.Range(0, count ?? points).Select(_ => Math.Exp(Math.Log(least) + (span * random.NextDouble())))];
    }

    private IEnumerable<double> Signed(double least, double most, int? count = null) => Between(least, most, count).SelectMany(x => new[] { x, -x });
}
