using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Conversion;

/// <summary>Takes the module tree off a net.</summary>
internal static class Flattening
{
    private const double PageGap = 100;

    public static Net Apply(Net net, List<string> notes)
    {
        var nodes = net.Places.Select(place => (place.Module, place.Position))
            .Concat(net.Transitions.Select(transition => (transition.Module, transition.Position))).ToLookup(node => node.Module, node => node.Position);
        string[] names = [.. nodes.Select(module => module.Key?.FullName).OfType<string>()];
        if (names.Length == 0)
        {
            return net;
        }

        notes.Add($"modules and pages were flattened, and their nodes keep their full names: {NameList.Of(names)}");

        // Each page has coordinates of its own, so on one sheet the pages go below each other.
        var shifts = new Dictionary<ModuleInstance, double>();
        double? bottom = nodes[null].Max(position => position?.Y);
        foreach (var page in nodes.Where(page => page.Key is not null && page.Any(position => position is not null)))
        {
            double shift = shifts[page.Key!] = bottom + PageGap - page.Min(position => position?.Y) ?? 0;
            bottom = page.Max(position => position?.Y) + shift;
        }

        Position? Moved(Position? position, ModuleInstance? module) =>
            position is { } at && module is not null ? at with { Y = at.Y + shifts[module] } : position;
        return net.WithNodes(
            [.. net.Places.Select(place => place with { Module = null, Position = Moved(place.Position, place.Module) })],
            [.. net.Transitions.Select(transition => transition with { Module = null, Position = Moved(transition.Position, transition.Module) })]);
    }
}
