namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// Functions that keep their digits near zero, by Kahan's method (Higham, Accuracy and Stability of Numerical Algorithms, 1.14).
/// The runtime's own subtract 1, and the series of MathNet.Numerics stops too soon for a bound.
/// </summary>
internal static class Elementary
{
    /// <summary>The most relative error of either, if the runtime's Exp and Log are within one unit in the last place.</summary>
    public const double Error = 8 * Wide.Rounding;

    /// <summary>e^x − 1.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        return Math.Abs(x) > 1 ? power - 1
            : power == 1 ? x
            : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>The logarithm of 1 + x.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return Math.Abs(x) > 0.5 ? Math.Log(sum)
            : sum == 1 ? x
            : Math.Log(sum) * (x / (sum - 1));
    }
}
