using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Language.Binding;

/// <summary>The measures that a text may name.</summary>
/// <param name="ByFullName">One that had an error is null.</param>
/// <param name="Prefix">What comes before the names of the measures of the text's module instance.</param>
internal sealed record MeasureNames(Dictionary<string, Measure?> ByFullName, string Prefix = "")
{
    public static MeasureNames Of(IEnumerable<Measure> measures) =>
        new(measures.DistinctBy(measure => measure.Name).ToDictionary(measure => measure.Name, Measure? (measure) => measure));
}

/// <summary>A measure, or a part of one, before it has a name.</summary>
internal sealed record MeasureTerm(Query Query, Unit Unit, Expression? Importance = null);
