using TpnVerify.Nets;
using TpnVerify.Reports.Drawing;

namespace TpnVerify.Reports.Tests.Drawing;

internal sealed class SavedLayoutTests
{
    [Test]
    public void NodesKeepTheirArrangementAndArePartedAndOppositeArcsDiffer()
    {
        var diagram = Loop(new Position(30, 0));
        var layout = SavedLayout.Of(diagram);
        BoundingBox place = layout.Frames["place_0"], transition = layout.Frames["transition_0"];
        Assert.That(transition.Centre.Y, Is.EqualTo(place.Centre.Y).Within(1e-9));
        Assert.That(transition.Left, Is.GreaterThan(place.Left + place.Width));
        Assert.That(layout.Routes["input_0_0"].Curve[1].Y, Is.Not.EqualTo(layout.Routes["output_0_0"].Curve[1].Y).Within(5));
        Assert.That(DotWriter.Write(diagram), Does.Contain("layout=nop2").And.Contain("pos="));
    }

    [Test]
    public void MissingOrCoincidentPositionsAreNoLayout()
    {
        Assert.That(SavedLayout.Of(Loop(null)), Is.Null);
        Assert.That(SavedLayout.Of(Loop(new Position(0, 0))), Is.Null);
    }

    [Test]
    public void PagesWithTheSameCoordinatesDoNotOverlap()
    {
        var frames = SavedLayout.Of(Loop(new Position(0, 0), new ModuleInstance("page", null))).Frames;
        Assert.That(frames["module_0"].Top, Is.GreaterThan(frames["place_0"].Top + frames["place_0"].Height).And.LessThan(frames["transition_0"].Top));
    }

    private static Diagram Loop(Position? at, ModuleInstance page = null) => NetDiagram.Of(new Net(
        "loop",
        [new Place("a long name") { Position = new(0, 0) }],
        [new Transition("t") { Position = at, Module = page, Arcs = [new(ArcKind.Input, 0), new(ArcKind.Output, 0)] }]));
}
