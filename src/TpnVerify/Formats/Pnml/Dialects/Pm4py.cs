using TpnVerify.Formats.Xml;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>
/// pm4py writes random delays under ProM's tool name, with the parameters of SciPy's distributions. Only the order of the
/// properties tells the two apart: ProM puts the weight before the priority, and before "invisible" where it has that.
/// </summary>
internal static class Pm4py
{
    public static bool Wrote(Element data) =>
        data.Attribute("version") == "0.2"
        && data.Children.Select(property => property.Attribute("key")).Where(key => key != "distributionParameters")
            .SequenceEqual(["distributionType", "priority", "invisible", "weight"]);

    /// <summary>How its parameters differ from ProM's; null if they do not.</summary>
    public static string? Reading(string distribution) => distribution.ToUpperInvariant() switch
    {
        "EXPONENTIAL" => "the parameter of EXPONENTIAL is read as the rate",
        "UNIFORM" => "the parameters of UNIFORM are read as a start and a width",
        _ => null,
    };
}
