using TpnVerify.Nets;
using TpnVerify.Reports.Drawing;

namespace TpnVerify.Reports.Tests.Drawing;

public class MsaglLayoutTests
{
    [Test]
    public void RandomNetsAreLaidOutSoundlyAndRepeatably([Range(1, 20)] int seed)
    {
        var diagram = NetDiagram.Of(RandomNet(new Random(seed), moduleCount: seed % 5));
        var layout = MsaglLayout.Of(diagram, default);
        (string Id, string Parent)[] boxes =
            [.. diagram.Nodes.Select(node => (node.Id, node.Cluster)), .. diagram.Clusters.Select(box => (box.Id, box.Parent))];

        foreach (var (id, parent) in boxes)
        {
            var frame = layout.Frames[id];
            var around = parent is null ? new BoundingBox(0, 0, layout.Width, layout.Height) : layout.Frames[parent];
            Assert.That(Overlap(frame, around), Is.EqualTo(frame.Width * frame.Height).Within(1), $"{id} lies in its module");
            Assert.That(boxes.Where(other => other.Parent == parent && other.Id != id)
                .Select(other => Overlap(frame, layout.Frames[other.Id])), Has.All.Zero);
        }

        foreach (var edge in diagram.Edges)
        {
            Assert.That(Touches(layout.Routes[edge.Id].Curve[0], layout.Frames[edge.Source]), $"{edge.Id} starts at its source");
            Assert.That(Touches(layout.Routes[edge.Id].Tip, layout.Frames[edge.Target]), $"{edge.Id} points at its target");
        }

        Assert.That(SvgWriter.Write(diagram, MsaglLayout.Of(diagram, default)), Is.EqualTo(SvgWriter.Write(diagram, layout)));
    }

    private static Net RandomNet(Random random, int moduleCount, int size = 8)
    {
        List<ModuleInstance> modules = [null];
        ModuleInstance AnyModule() => modules[random.Next(modules.Count)];
        while (modules.Count <= moduleCount)
        {
            modules.Add(new ModuleInstance($"module{modules.Count}", AnyModule()));
        }

        Arc AnyArc(int _) => new((ArcKind)random.Next(4), random.Next(size), random.Next(1, 3));
        return new Net(
            "random",
            [.. Enumerable.Range(0, size).Select(index => new Place($"p{index}", random.Next(2)) { Module = AnyModule() })],
            [
                .. Enumerable.Range(0, size).Select(index => new Transition($"t{index}")
                {
                    Module = AnyModule(),
                    Arcs = [.. Enumerable.Range(0, random.Next(5)).Select(AnyArc).DistinctBy(arc => (arc.Kind, arc.Place))],
                }),
            ]);
    }

    private static bool Touches(Spot spot, BoundingBox frame) => Overlap(new BoundingBox(spot.X - 2, spot.Y - 2, 4, 4), frame) > 0;

    private static double Overlap(BoundingBox a, BoundingBox b) =>
        Math.Max(0, Math.Min(a.Left + a.Width, b.Left + b.Width) - Math.Max(a.Left, b.Left))
        * Math.Max(0, Math.Min(a.Top + a.Height, b.Top + b.Height) - Math.Max(a.Top, b.Top));
}
