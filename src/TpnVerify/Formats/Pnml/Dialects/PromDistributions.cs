using System.Globalization;
using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>ProM's unbounded distributions, whose parameters are those of Apache Commons Math.</summary>
internal static class PromDistributions
{
    private const int LargestLogarithm = 200;

    /// <summary>Null for one that we cannot sample. A check then still has its support.</summary>
    /// <param name="givesRates">Whether an exponential has its rate, and not its mean.</param>
    public static Distribution? Of(string type, string[] parameters, bool givesRates) =>
        (type, Array.ConvertAll(parameters, text => Rational.TryParse(text, out var number) ? number : (Rational?)null)) switch
        {
            ("EXPONENTIAL", [{ Sign: > 0 } rate]) when givesRates => new Exponential(new Constant(rate)),
            ("EXPONENTIAL", [{ Sign: > 0 } mean]) => new Exponential(new Constant(1 / mean)),
            ("NORMAL", [{ Sign: >= 0 } mean, { Sign: > 0 } deviation]) => new CutNormal(mean, deviation),
            ("LOGNORMAL", [{ } mu, { Sign: > 0 } sigma]) when Math.Abs(mu.ToDouble()) <= LargestLogarithm
                && Rational.TryParse(Math.Exp(mu.ToDouble()).ToString("G15", CultureInfo.InvariantCulture), out var median) => new LogNormal(median, sigma),
            ("GAMMA", [{ } shape, { Sign: > 0 } scale]) when shape.TryGetInteger(out long stages) && stages is >= 1 and <= Densities.MaxStages =>
                new Erlang((int)stages, shape * scale),
            _ => null,
        };
}
