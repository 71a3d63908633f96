using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Runs;

/// <summary>What every output says of a margin.</summary>
internal static class MarginText
{
    public const string Caveat = "Nothing is claimed for values between the points.";

    /// <summary>The first points beyond the margin, below and then above, as far as the grid has them.</summary>
    public static IEnumerable<MarginEnd> Ends(Margin margin) => new[] { margin.Below, margin.Above }.OfType<MarginEnd>();

    /// <summary>As in "at travel = 6 s".</summary>
    public static string At(Margin margin, Rational value) => $"at {margin.Axis.Name} = {margin.Axis.Format(value)}";

    public static string HoldsBetween(string low, string high) => $"every property holds at each point from {low} to {high}";

    public static IEnumerable<string> Violated(MarginPoint point) =>
        point.Properties.Where(property => property.Verdict == Verdict.Violated).Select(property => property.Name);
}
