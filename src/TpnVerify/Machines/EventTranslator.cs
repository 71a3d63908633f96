using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Delivers each event to all the edges that can take it, in one step.</summary>
internal sealed class EventTranslator(
    DraftNet net, CompoundEdgeFinder finder, TriggerBuilder triggers, StepBuilder steps, FiringBuilder firing)
{
    private readonly Dictionary<Edge, Vertex> _reaches = [];
    private readonly ILookup<int, Edge> _listeners =
        net.Edges.Where(edge => edge.Event is not null).ToLookup(edge => edge.Event!.Value);

    public int MostGroups() => _listeners.Select(edges => Groups([.. edges]).Count).Append(0).Max();

    public void AddAll()
    {
        foreach (int @event in net.Host.Events)
        {
            AddEvent(@event, [.. _listeners[@event]]);
        }
    }

    /// <summary>The largest region in which an edge may move. Two edges conflict if the one's covers the other's.</summary>
    private Vertex ReachOf(Edge edge)
    {
        if (!_reaches.TryGetValue(edge, out var reach))
        {
            reach = _reaches[edge] = finder.Of(edge).Select(compound => compound.CommonRegion).MinBy(region => region.Depth)!;
        }

        return reach;
    }

    private bool Conflict(Edge one, Edge other) => ReachOf(other).Covers(ReachOf(one)) || ReachOf(one).Covers(ReachOf(other));

    /// <summary>Edges of different groups never conflict.</summary>
    private List<Edge[]> Groups(Edge[] edges)
    {
        HashSet<Vertex> reaches = [.. edges.Select(ReachOf)];
        return [.. edges.GroupBy(edge => ReachOf(edge).Outwards().Last(reaches.Contains)).Select(group => group.ToArray())];
    }

    /// <summary>Whether some of the edges move in parallel regions.</summary>
    private bool MayBeTakenTogether(Edge[] edges)
    {
        var around = edges.SelectMany(edge => ReachOf(edge).Outwards()).Distinct();
        var regions = around.Where(vertex => vertex.Parent?.Kind != VertexKind.Region);
        return regions.GroupBy(region => region.Parent).Any(parallel => parallel.Skip(1).Any());
    }

    private void AddEvent(int @event, Edge[] edges)
    {
        var place = net.Places[@event];
        var arrival = new Transition(place.Name)
        {
            Interval = Interval.Immediate,
            Priority = net.Levels.Event,
            Module = place.Module,
            Source = place.Source,
            IsAuxiliary = true,
        };
        var discard = arrival with
        {
            Name = $"{place.Name} (discarded)",
            Arcs = [new Arc(ArcKind.Input, @event)],
            Guard = Guards.Unless([.. edges.Select(triggers.Enabled)]),
        };
        net.Drafts.Add(new Draft(discard, null, null));
        if (MayBeTakenTogether(edges))
        {
            Broadcast(@event, edges, arrival);
            return;
        }

        var rivals = TriggerBuilder.BySource(edges);
        foreach (var edge in edges)
        {
            var trigger = net.Lead(triggers.Trigger(edge, rivals, net.Levels.Event, @event));
            steps.Branch(trigger, steps.FirstStepOf(edge), (lead, effect) =>
            {
                effect.Taken.Add(@event);
                steps.Commit(lead, effect);
            });
        }
    }

    /// <summary>
    /// Edges are picked until none is left that fits, each marking only a place of its own. One firing then does what all of them do.
    /// The groups pick in a fixed order, since any other would give the same.
    /// </summary>
    private void Broadcast(int @event, Edge[] edges, Transition arrival)
    {
        int delivering = net.NewPlace($"{arrival.Name} (delivering)", arrival.Module, arrival.Source);
        Arc[] arcs = [new Arc(ArcKind.Read, @event), new Arc(ArcKind.Output, delivering)];
        var anyEnabled = Guards.Any(edges.Select(triggers.Enabled));
        var arrives = arrival with { Name = $"{arrival.Name} (arrives)", Arcs = arcs, Guard = anyEnabled };
        net.Drafts.Add(new Draft(arrives, null, null));
        var rivals = TriggerBuilder.BySource(edges);
        var picks = edges.ToDictionary(edge => edge, edge => steps.FirstStepOf(edge).ToDictionary(
            compound => compound.Effect,
            compound => (Compound: compound, Place: net.NewPlace($"{edge.Name}{compound.Name} (picked)", edge.Sources[0]))));
        foreach (var (order, group) in Groups(edges).Index())
        {
            foreach (var edge in group)
            {
                var conflicting = group.Where(other => Conflict(edge, other)).SelectMany(other => picks[other].Values);
                Expression[] conflicts = [.. conflicting.Select(pick => net.ValueOf(pick.Place))];
                net.Spend(group.Length + conflicts.Length, edge.Sources[0]);
                var trigger = triggers.Trigger(edge, rivals, net.Levels.Delivery + net.Levels.MostGroups - order, delivering);
                var picking = net.Lead(trigger with { Guard = Guards.Both(Guards.Unless(conflicts), trigger.Guard) });
                steps.Branch(picking, picks[edge].Values.Select(pick => pick.Compound),
                    (lead, effect) => steps.Commit(lead, new Effect { Given = { picks[edge][effect].Place } }));
            }
        }

        var delivered = firing.Perform(arrival with { Name = $"{arrival.Name} (delivered)", Priority = net.Levels.Delivery },
        [
            (null, new Effect { Taken = { @event, delivering } }),
            .. edges.SelectMany(edge => picks[edge].Values).Select(pick => ((int?)pick.Place, pick.Compound.Effect)),
        ]);
        net.Drafts.Add(new Draft(delivered, null, null));
    }
}
