using TpnVerify.Engines;
using TpnVerify.Engines.Classes;
using TpnVerify.Engines.Reductions;
using TpnVerify.StateClasses;

namespace TpnVerify.Planning;

/// <param name="Share">Its steps, for each step of an engine with a share of 1.</param>
/// <param name="HeadStart">The steps that it may take before its share counts.</param>
internal sealed record ListedEngine(IEngine Engine, int Share = 1, long HeadStart = 0);

/// <summary>The engines of a check. The first to give up on an obligation, or else the first here, gives the reason for an unknown.</summary>
internal static class EngineList
{
    public static IEnumerable<ListedEngine> For(AnalysisOptions options)
    {
        yield return new ListedEngine(new ClassEngine());
        if (options.UseReductions)
        {
            // A reduction that pays at all pays many times over, so the whole search gets only enough turns not to starve.
            yield return new ListedEngine(new ReductionEngine(), Share: 8, options.Tuning.ReductionHeadStart);
        }
    }
}
