using TpnVerify.Nets;

namespace TpnVerify.Structure;

/// <summary>
/// The places that no firing sequence can fill without limit: those in a weighted sum of tokens that no transition raises
/// (Murata, Proceedings of the IEEE 77(4), 1989, section VIII).
/// </summary>
internal static class StructuralBounds
{
    /// <summary>Small, since this is asked after a search has run out of time.</summary>
    private const long Steps = 2_000_000;

    /// <summary>It may miss some.</summary>
    public static HashSet<int> BoundedPlaces(Net net)
    {
        var rows = Incidence.Of(net).OfPlaces;

        // A row of slack for each transition lets a sum fall. That has many more solutions, so the constant sums are sought first.
        var slack = Enumerable.Range(0, net.Transitions.Count).Select(transition => new[] { new SparseEntry(transition, 1) });
        var sums = Farkas.Solve(rows, Steps, default).Found.Concat(Farkas.Solve([.. rows, .. slack], Steps, default).Found);
        return [.. sums.SelectMany(sum => sum).Select(term => term.Index).Where(index => index < rows.Count)];
    }
}
