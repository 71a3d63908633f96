using TpnVerify.Models;
using TpnVerify.StateClasses.Search;
using TpnVerify.Text;

namespace TpnVerify.StateClasses;

/// <summary>Counts the state space of a model.</summary>
public static class Explorer
{
    /// <summary>Builds the linear state class graph of a model without its faults, and counts it.</summary>
    /// <exception cref="InputException">A time constant is too large.</exception>
    public static ExploreResult Explore(Model model, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var culture = new InvariantScope();
        var net = model.Net.WithoutFaults();
        var census = options is { TakesCensus: true } ? new CensusWatch(net) : null;
        var goal = new SearchGoal { Watches = census is null ? [] : [census], CountsOnly = census is null };
        using var search = ClassSearch.Run(net, goal, new Budget(options ?? new AnalysisOptions()));
        return new ExploreResult
        {
            Stop = search.Stop,
            Abstraction = Abstractions.For(net),
            Places = model.Net.Places.Count,
            Transitions = model.Net.Transitions.Count,
            Classes = search.Classes,
            Edges = search.Edges,
            Markings = search.Markings,
            DeadMarkings = search.DeadMarkings,
            Census = census?.Of(search),
        };
    }
}
