using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>The tests under which an edge may start a step.</summary>
internal sealed class TriggerBuilder(DraftNet net, StatePhases phases)
{
    private readonly Dictionary<Edge, Expression> _enabled = [];

    /// <summary>The states that are around every source of an edge.</summary>
    public static IEnumerable<Vertex> Around(Edge edge) =>
        Vertex.Common(edge.Sources.Select(source => source.Parent!)).Outwards();

    public static ILookup<Vertex, Edge> BySource(IEnumerable<Edge> edges) =>
        edges.SelectMany(edge => edge.Sources, (edge, source) => (edge, source)).ToLookup(
            pair => pair.source, pair => pair.edge);

    public Arc[] TestsOf(Edge edge)
    {
        var done = edge.Sources.Where(source => edge.IsUntriggered && phases.Done.ContainsKey(source));
        var isDone = done.Select(source => new Arc(ArcKind.Read, phases.Done[source]));
        Arc[] tests = [.. edge.Sources.SelectMany(phases.Settled).Concat(isDone).Distinct()];
        net.Spend(tests.Length, edge.Sources[0]);
        return tests;
    }

    /// <summary>For an edge without a timer: it could be taken, were its event pending and no outer edge in the way.</summary>
    public Expression Enabled(Edge edge)
    {
        if (!_enabled.TryGetValue(edge, out var enabled))
        {
            var tests = TestsOf(
                edge).Select(arc => arc.Kind == ArcKind.Read ? net.ValueOf(arc.Place) : new Not(net.ValueOf(arc.Place)));
            enabled = _enabled[edge] = Guards.All([.. tests, GuardOf(edge)]);
        }

        return enabled;
    }

    /// <param name="rivals">The edges with the same trigger.</param>
    /// <param name="needed">A further place that must be marked.</param>
    public Transition Trigger(Edge edge, ILookup<Vertex, Edge> rivals, int level, int? needed = null)
    {
        Expression[] outer = [.. Around(edge).SelectMany(state => rivals[state]).Select(Enabled)];
        net.Spend(outer.Length, edge.Sources[0]);
        return net.Immediate(edge.Name, edge.Sources[0], edge.At, level) with
        {
            Arcs = [.. needed is { } place ? new[] { new Arc(ArcKind.Read, place) } : [], .. TestsOf(edge)],
            Guard = Guards.Both(Guards.Unless(outer), GuardOf(edge)),
        };
    }

    /// <summary>An edge without an event also waits until each region of its sources that has final states is in one.</summary>
    private Expression? GuardOf(Edge edge)
    {
        if (edge.Event is not null)
        {
            return edge.Guard;
        }

        var regions = edge.Sources.SelectMany(source => source.Children);
        var finals = regions.Select(
            region => region.States.Where(state => state.IsFinal).Select(state => net.ValueOf(state.Place)).ToArray());
        return finals.Where(places => places.Length > 0).Select(Guards.Any).Append(edge.Guard).Aggregate(Guards.Both);
    }
}
