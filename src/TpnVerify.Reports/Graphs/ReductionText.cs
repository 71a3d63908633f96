using System.Text.Json;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Graphs;

internal static class ReductionText
{
    public const string Caveat =
        "They answered before every state was seen, so unfired transitions and cycles that stop time were not sought; --no-reductions seeks them.";

    /// <summary>As JSON names them.</summary>
    public static IEnumerable<string> Names(Reduction used) => Each(used).Select(reduction => JsonNamingPolicy.CamelCase.ConvertName(reduction.ToString()));

    public static string List(Reduction used) =>
        string.Join(", ", Each(used).Select(reduction => JsonNamingPolicy.KebabCaseLower.ConvertName(reduction.ToString()).Replace('-', ' ')).DefaultIfEmpty("none"));

    private static IEnumerable<Reduction> Each(Reduction used) =>
        used == Reduction.None ? [] : Enum.GetValues<Reduction>().Where(reduction => (used & reduction) != 0);
}
