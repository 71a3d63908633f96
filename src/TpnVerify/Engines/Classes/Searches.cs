using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines.Classes;

/// <summary>What this engine's searches of the whole net have in common.</summary>
internal static class Searches
{
    /// <summary>How far to search a net that is known to be unbounded.</summary>
    public static int ClassesWhenUnbounded(Budget budget) => budget.Options.MaxClasses is null ? 1_000_000 : int.MaxValue;

    public static ClassSearch Start(Net net, Budget budget, SearchGoal goal) =>
        new(net, goal with { Inclusion = budget.Options.Tuning.Inclusion, ClassesWhenUnbounded = ClassesWhenUnbounded(budget) }, budget);

    /// <summary>For evidence that no finite run can confirm, and that an over-approximation therefore cannot give.</summary>
    public static Evidence IfExact(Net net, Evidence evidence, string finding = Lasso.Unconfirmed) =>
        Abstractions.For(net) == Abstraction.ApproximateZones ? new Inconclusive(Stop.Approximate(finding)) : evidence;
}
