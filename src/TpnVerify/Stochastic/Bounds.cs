using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Stochastic;

/// <summary>Judges bounds on stochastic measures. A bound is decided only when its whole error interval is on one side.</summary>
internal static class Bounds
{
    public const string NotRecurring =
        "the event can happen but does not recur, so its long-run frequency of 0 says nothing about safety; ask for chance or meanTime";

    public static IEnumerable<(Property Property, MeasureBound Bound)> Of(Model model) => model.Properties
        .Where(property => property.Claim is MeasureBound { Measure.Query: StochasticQuery })
        .Select(property => (property, (MeasureBound)property.Claim));

    public static PropertyResult Judge(Property property, MeasureBound bound, Estimate estimate)
    {
        if (estimate.Doubt is not null)
        {
            return new PropertyResult(property, Verdict.Unknown) { Reason = estimate.Doubt };
        }

        // The limit may lie between two doubles, and then an end that is either of them straddles it.
        var limit = Estimate.Of(bound.Limit);
        int low = Math.Sign(estimate.Low.CompareTo(limit.High)), high = Math.Sign(estimate.High.CompareTo(limit.Low));
        bool[] outcomes = [.. Enumerable.Range(low, high - low + 1).Select(order => bound.Relation.Admits(order)).Distinct()];
        string range = $"{bound.Measure.Text} is {Describe(estimate, bound.Measure.Unit)}";
        return outcomes is [var holds]
            ? new PropertyResult(property, holds ? Verdict.Holds : Verdict.Violated) { Reason = range }
            : new PropertyResult(property, Verdict.Unknown) { Reason = $"{range}, which straddles the bound" };
    }

    /// <summary>Null if every bound is decided.</summary>
    public static Stop? StopFor(IEnumerable<PropertyResult> verdicts) =>
        verdicts.FirstOrDefault(result => result.Verdict == Verdict.Unknown) is { } open
            ? new Stop(StopReason.Approximate, $"'{open.Property.Name}' is not decided")
            : null;

    /// <summary>As in "between 1.2 and 1.3 per h".</summary>
    public static string Describe(Estimate estimate, Unit unit)
    {
        double factor = unit.Factor.ToDouble();
        var (least, most) = DirectedRounding.Format(estimate.Low / factor, estimate.High / factor, digits: 4);
        return $"{(least == most ? least : $"between {least} and {most}")} {unit.Symbol}".TrimEnd();
    }
}
