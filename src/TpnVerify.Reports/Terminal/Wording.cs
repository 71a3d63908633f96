using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Reports.Terminal;

/// <summary>Phrases that several verbs print.</summary>
internal static class Wording
{
    public static string Heading(Model model) =>
        $"{model.Path}: {Plural.Of(model.Net.Places.Count, "place")}, {Plural.Of(model.Net.Transitions.Count, "transition")}";

    public static string Incomplete(Stop stop) => $"Incomplete: {stop.Message}";
}
