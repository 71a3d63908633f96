using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>Reads the density of a general transition, in a project or a .def file.</summary>
internal static class GreatSpnDelays
{
    public static (Interval Support, Distribution? Delay) ReadGeneral(FormulaScope scope, Field delay)
    {
        if (delay.Text.StartsWith("FN:", StringComparison.Ordinal))
        {
            throw delay.Error(
                Problem.Unsupported, "a delay that external code computes (FN:) is not supported", "give its density");
        }

        // In a density x is the time, even if a constant has that name.
        return new FormulaTokens(delay.Text).Contains("x")
            ? throw Densities.VariesWithTime(delay)
            : Densities.Read(scope, delay, "I", "Uniform", "R", "Erlang", "DiracDelta", "Rect");
    }
}
