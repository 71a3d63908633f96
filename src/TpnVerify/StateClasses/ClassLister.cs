using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.StateClasses;

/// <summary>Spells out a class graph that is small enough to read or draw.</summary>
internal static class ClassLister
{
    public static ClassListing List(Net net, AnalysisOptions options)
    {
        net = net.WithoutFaults();
        var budget = new Budget(options);
        using var heap = budget.NewHeap();
        List<ListedClass> classes = [];
        List<ListedEdge> edges = [];
        var stop = budget.Guard(net, () =>
        {
            var graph = new ClassGraph(net, budget, heap);
            classes.Add(Describe(net, graph, 0));
            for (int source = 0; source < graph.Count; source++)
            {
                foreach (var edge in graph.EdgesOf(source))
                {
                    if (edge.Target == classes.Count)
                    {
                        classes.Add(Describe(net, graph, edge.Target));
                    }

                    edges.Add(new ListedEdge(source, edge.Transition, edge.Target));
                }
            }

            return graph.Truncations.AsStop(net);
        });
        return new ClassListing(classes, edges, stop) { Abstraction = Abstractions.For(net) };
    }

    public static (List<RemainingDelay> Delays, List<DelayDifference> Differences) DomainOf(Net net, ClassGraph graph, int index)
    {
        var cursor = graph.MarkingOf(index);
        var scale = graph.Scale;
        List<int> variables = [-1];
        List<RemainingDelay> delays = [];
        foreach (int transition in cursor.EnabledTransitions())
        {
            var interval = net.Transitions[transition].Interval;
            if (scale.IsClocked(transition))
            {
                long lower = graph.BoundOf(index, 0, variables.Count), upper = graph.BoundOf(index, variables.Count, 0);
                bool unbounded = upper == TimeScale.Infinity;
                interval = new Interval(
                    -scale.TimeOf(lower), TimeScale.IsStrict(lower), unbounded ? null : scale.TimeOf(upper), unbounded || TimeScale.IsStrict(upper));
                variables.Add(transition);
            }
            else if (graph.UsesZones)
            {
                continue;
            }

            delays.Add(new RemainingDelay(transition, interval));
        }

        List<DelayDifference> differences = [];
        for (int i = 1; i < variables.Count; i++)
        {
            for (int j = 1; j < variables.Count; j++)
            {
                long bound = graph.BoundOf(index, i, j);
                if (i != j && bound < TimeScale.Add(graph.BoundOf(index, i, 0), graph.BoundOf(index, 0, j)))
                {
                    differences.Add(new DelayDifference(variables[i], variables[j], scale.TimeOf(bound), TimeScale.IsStrict(bound)));
                }
            }
        }

        return (delays, differences);
    }

    private static ListedClass Describe(Net net, ClassGraph graph, int index)
    {
        var (delays, differences) = DomainOf(net, graph, index);
        return new ListedClass(graph.MarkingOf(index).Marking.ToArray(), delays, differences);
    }
}
