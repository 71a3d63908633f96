using TpnVerify.Nets;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines;

/// <summary>The work of one turn. It is counted, never timed, so that no result depends on the speed of the machine.</summary>
/// <param name="Classes">The states or classes that were stored.</param>
/// <param name="Steps">Their cost: a class counts once for each transition of its net. Zero only for <see cref="Waiting"/>.</param>
internal readonly record struct Turn(long Classes, long Steps)
{
    /// <summary>The engine has nothing to do until another has had a turn. If all engines wait, the planner ends them.</summary>
    public static Turn Waiting => default;

    public static Turn Of(long classes, Net net) => new(classes, 1 + (classes * net.Transitions.Count));

    /// <summary>One turn for each batch. The caller ends the search, if it leaves off early.</summary>
    public static IEnumerable<Turn> OfBatches(ClassSearch search)
    {
        for (bool goesOn = true; goesOn;)
        {
            long before = search.Classes;
            goesOn = search.TryAdvance();
            yield return Of(search.Classes - before, search.Net);
        }
    }
}
