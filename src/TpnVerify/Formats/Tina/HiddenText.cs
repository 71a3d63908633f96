using System.Text;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>In a .net file any name makes a node, so a character that cannot be seen may change the net with no error.</summary>
internal static class HiddenText
{
    public static IEnumerable<Diagnostic> Warnings(SourceText source, Net net) =>
    [
        .. source.WarnOfLineSeparator(),
        .. Twins(source, "places", [.. net.Places.Select(place => (place.Name, place.Source))]),
        .. Twins(source, "transitions", [.. net.Transitions.Select(transition => (transition.Name, transition.Source))]),
    ];

    private static IEnumerable<Diagnostic> Twins(SourceText source, string noun, (string Name, SourceLocation? At)[] nodes)
    {
        if (Array.TrueForAll(nodes, node => Ascii.IsValid(node.Name)))
        {
            yield break;
        }

        foreach (var twins in nodes.GroupBy(node => Typography.Plain(node.Name)).Where(group => group.Count() > 1))
        {
            var odd = twins.First(node => node.Name != twins.Key);
            var mistake = Typography.Find(odd.Name)!;
            yield return source.WarnOfMisreading(mistake.Problem, odd.At ?? SourceLocation.StartOf(source.Name),
                $"{twins.Count()} different {noun} look like {Quantities.Quote(twins.Key)}: {mistake.Cause}", mistake.Hint);
        }
    }
}
