using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.StateClasses.Search;

/// <summary>Firings whose last part can repeat for ever.</summary>
/// <param name="LoopStart">The number of firings before the part that repeats.</param>
internal record Lasso(IReadOnlyList<int> Firings, int LoopStart)
{
    public const string Unconfirmed = "it found a loop that the net may be unable to repeat for ever";

    public string DescribeDelay() => $"the trace can repeat from step {LoopStart + 1} for ever, and takes time to do so";
}

/// <summary>A lasso that adds tokens to some places each time round.</summary>
internal sealed record Growth(IReadOnlyList<int> Firings, int LoopStart, IReadOnlyList<int> Places) : Lasso(Firings, LoopStart)
{
    public string Describe(Net net)
    {
        string verb = Abstractions.For(net) == Abstraction.ApproximateZones ? "may be" : "is";
        string places = NameList.Of(Places.Select(place => net.Places[place].Name));
        string grow = Places.Count == 1 ? "grows" : "grow";
        string loop = NameList.Of(Firings.Skip(LoopStart).Select(transition => net.Transitions[transition].Name));
        return $"the net {verb} unbounded: {places} {grow} without limit by repeating {loop}";
    }

    /// <summary>
    /// Whether a loop that ends in the firing domain in which it began, with more tokens in the growing places and the same
    /// elsewhere, can repeat. It can if the extra tokens make no difference to its firings, nor to any transition that has a
    /// deadline, a clock or a priority: every test of such a place must already be saturated all along the loop. No scope may read one.
    /// </summary>
    public static bool CanRepeat(Net net, int[] start, IReadOnlyList<int> loop, HashSet<int> growing)
    {
        if (net.Scopes.Any(scope => scope.Condition.PlacesRead().Any(growing.Contains)))
        {
            return false;
        }

        int[] marking = [.. start], fewest = [.. start], before = [.. start];
        foreach (int transition in loop)
        {
            net.Rule.TakeInputs(transition, before, marking);
            Array.ForEach(net.Rule.PlacesWritten(transition), place => fewest[place] = Math.Min(fewest[place], marking[place]));
            net.Rule.GiveOutputs(transition, before, marking);
            Array.ForEach(net.Rule.PlacesWritten(transition), place => before[place] = marking[place]);
        }

        var fired = loop.ToHashSet();
        return Enumerable.Range(0, net.Transitions.Count).All(index =>
        {
            var transition = net.Transitions[index];
            bool restrains = !transition.Interval.IsAnytime || net.Rule.Priorities.OutranksAny(index), fires = fired.Contains(index);
            return (!restrains && !fires)
                || (!transition.Expressions().Any(expression => expression.PlacesRead().Any(growing.Contains))
                    && !(fires && transition.Updates.Any(update => growing.Contains(update.Place)))
                    && transition.Arcs.Where(arc => growing.Contains(arc.Place)).All(arc => arc.Kind switch
                    {
                        ArcKind.Output => true,
                        ArcKind.Reset => !fires,
                        ArcKind.Input or ArcKind.Read when !restrains => true,
                        _ => arc.VaryingWeight is null && fewest[arc.Place] >= arc.Weight,
                    }));
        });
    }
}
