using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Drawing;

/// <summary>A net on which a run is played. The last line of each place is room for its tokens or value.</summary>
/// <param name="Places">Those that are drawn.</param>
internal sealed record StageDiagram(Diagram Diagram, IReadOnlyList<int> Places, string Caption)
{
    private const int Columns = 28;

    /// <param name="whole">Otherwise only the transitions that fire are drawn, by name, with the places that they take from or change.</param>
    /// <param name="widest">The longest text that a place will show.</param>
    public static StageDiagram Of(Net net, IReadOnlyList<ReplayedStep> steps, bool whole, Func<int, string> widest)
    {
        int[] transitions = [.. whole ? Enumerable.Range(0, net.Transitions.Count) : steps.Select(step => step.Transition).Distinct()];
        var changed = steps.SelectMany(step => step.Changes, (step, change) => (step.Transition, change.Place)).Distinct().ToLookup(pair => pair.Transition, pair => pair.Place);
        int[] places = [.. whole ? Enumerable.Range(0, net.Places.Count) : transitions.SelectMany(index => ArcsOf(index).Select(arc => arc.Place).Concat(changed[index])).Distinct()];
        var modules = new ModuleClusters();
        DiagramNode[] nodes =
        [
            .. places.OrderBy(index => net.Places[index].InitialTokens == 0).Select(PlaceNode),
            .. transitions.Select(index => TransitionNode(index) with { Cluster = modules.IdOf(net.Transitions[index].Module) }),
        ];
        var edges = transitions.SelectMany(index => NetDiagram.Edges(net, index, ArcsOf(index), whole ? net.Transitions[index].Above : []).Concat(Updates(index)));
        string caption = whole ? "The whole net." : "The transitions that fire, and the places that they change. Guards and read arcs are left out.";
        return new StageDiagram(new Diagram([], nodes, [.. edges]) { Clusters = modules.Clusters, LayerGap = 20 }, places, caption);

        IEnumerable<Arc> ArcsOf(int transition) =>
            net.Transitions[transition].Arcs.Where(arc => whole || arc.Kind is ArcKind.Input or ArcKind.Output or ArcKind.Reset);

        IEnumerable<DiagramEdge> Updates(int transition) => changed[transition].Except(ArcsOf(transition).Select(arc => arc.Place)).Select(place =>
            new DiagramEdge($"update_{transition}_{place}", NetDiagram.TransitionId(transition), NetDiagram.PlaceId(place))
            {
                Head = ArrowHead.DoubleArrow,
                Colour = Colour.Green,
            });

        DiagramNode PlaceNode(int index)
        {
            var place = net.Places[index];
            var room = TextLine.Strong(widest(index)) with { Size = place.Variable is null ? 16 : 11 };
            TextLine[] lines = [.. new TextLine(ModuleClusters.LocalName(place.Name, place.Module)).Wrap(Columns), room];
            return new DiagramNode(NetDiagram.PlaceId(index), place.Variable is null ? NodeShape.Ellipse : NodeShape.RoundedBox, [new(lines)])
            {
                Cluster = modules.IdOf(place.Module),
            };
        }

        DiagramNode TransitionNode(int index)
        {
            var (node, transition) = (NetDiagram.TransitionNode(net, index), net.Transitions[index]);
            var name = TextLine.Strong(ModuleClusters.LocalName(transition.Name, transition.Module)).Wrap(Columns);
            return whole ? node : node with { Columns = [new([.. name, TextLine.Detail(transition.Interval.Format(net.TimeUnit))])] };
        }
    }
}
