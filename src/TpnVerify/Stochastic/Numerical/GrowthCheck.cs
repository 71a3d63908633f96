using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// Finds a run that repeats for ever with more tokens each time: the places that gain are in no expression, and all along the run
/// hold more than any arc asks about, so the same transitions stay enabled.
/// </summary>
internal static class GrowthCheck
{
    private const int LongestRun = 256;

    /// <param name="last">An expanded marking, at which the run would end.</param>
    /// <param name="end">The condition that ends the exploration.</param>
    public static void RefuseIfEndless(MarkingGraph graph, int last, Expression? end)
    {
        var net = graph.Net.Net;
        long[] plenty = Plenty(net, end);
        int[] final = graph.MarkingOf(last).ToArray(), fewest = [.. final];
        List<int> run = [];
        for (int state = graph.ParentOf(last); state >= 0 && run.Count < LongestRun; state = graph.ParentOf(state))
        {
            run.Add(state);
            int[] first = graph.MarkingOf(state).ToArray();
            fewest = [.. fewest.Zip(first, Math.Min)];
            int[] changed = [.. Enumerable.Range(0, first.Length).Where(place => first[place] != final[place])];
            if (!changed.All(place => first[place] < final[place] && fewest[place] >= plenty[place]))
            {
                continue;
            }

            if (run.All(step => graph.IsVanishing(step) && graph[step].Length == 1))
            {
                throw graph.Net.EndlessLoop([.. graph.TransitionsOf(run)]);
            }

            var fired = run.Zip(run.Prepend(last), (from, to) => graph[from].ToArray().First(firing => firing.Target == to).Transition);
            throw new SearchStoppedException(new Stop(
                StopReason.Unbounded,
                $"{graph.NamesOf(fired.Reverse())} can fill {NameList.Of(changed.Select(place => net.Places[place].Name))} without bound, "
                + "so the states never end; give the place a capacity, or use 'simulate'"));
        }
    }

    /// <summary>For each place, the token count above which more tokens enable and disable nothing.</summary>
    private static long[] Plenty(Net net, Expression? end)
    {
        long[] plenty = new long[net.Places.Count];
        foreach (var arc in net.Transitions.SelectMany(transition => transition.Arcs))
        {
            plenty[arc.Place] = Math.Max(plenty[arc.Place], arc.Kind == ArcKind.Reset || arc.VaryingWeight is not null ? long.MaxValue : 2L * arc.Weight);
        }

        var read = net.Transitions.SelectMany(transition => transition.Expressions().Append(transition.Weight).Append((transition.Delay as Exponential)?.Rate))
            .Append(end).OfType<Expression>().SelectMany(expression => expression.PlacesRead());
        foreach (int place in read.Concat(net.Transitions.SelectMany(transition => transition.Updates, (_, update) => update.Place)))
        {
            plenty[place] = long.MaxValue;
        }

        return plenty;
    }
}
