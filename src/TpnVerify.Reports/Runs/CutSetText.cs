using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Reports.Runs;

/// <summary>What every output says of cut sets.</summary>
internal static class CutSetText
{
    public static string Set(IReadOnlyList<string> faults) => faults.Count == 0 ? "(no fault)" : string.Join(" + ", faults);

    /// <summary>The circumstance of a run that needs these faults.</summary>
    public static string With(IReadOnlyList<string> faults) => $" with {Set(faults)}";

    public static string Outcome(PropertyCutSets found, int order)
    {
        string sets = found switch
        {
            { CutSets: [{ Faults: [] }] } => "no fault is needed",
            { CutSets.Count: > 0 } => $"{Plural.Of(found.CutSets.Count, "cut set")} up to order {order}",
            { IsComplete: true } => $"no cut set up to order {order}",
            _ => "no cut set found",
        };
        string undecided = found.Undecided.Count == 0 ? "" : $"; {Plural.Of(found.Undecided.Count, "set")} unknown";
        string unsearched = found.IsCutShort ? "; some sets were not searched" : "";
        return sets + undecided + unsearched;
    }
}
