using TpnVerify.Nets;

namespace TpnVerify.Reports.Drawing;

/// <summary>A marking as a list such as "idle, queue ×3, speed = 72 km/h".</summary>
internal static class MarkingText
{
    private const int MaxPlaces = 60;
    private const string Empty = "(no tokens)";

    /// <summary>The marked places and every variable. Past a limit, the rest are counted.</summary>
    public static IEnumerable<TextLine> Of(Net net, int[] marking, int columns)
    {
        var items = Phrases.Shorten(Shown(marking, Variables(net)), MaxPlaces, place => Entry(net.Places[place], marking[place]));
        return TextLine.List(items.DefaultIfEmpty(Empty), columns);
    }

    /// <param name="variables">As <see cref="Variables"/> gives them.</param>
    public static string InFull(Net net, ReadOnlySpan<int> marking, int[] variables)
    {
        List<string> entries = [];
        foreach (int place in Shown(marking, variables))
        {
            entries.Add(Entry(net.Places[place], marking[place]));
        }

        return string.Join(", ", entries.DefaultIfEmpty(Empty));
    }

    public static int[] Variables(Net net) => [.. Enumerable.Range(0, net.Places.Count).Where(place => net.Places[place].Variable is not null)];

    public static string Value(Place place, int tokens) => $"{place.Name} = {place.Format(tokens)}";

    // A graph has many markings, and a large net leaves most places empty.
    private static int[] Shown(ReadOnlySpan<int> marking, int[] variables)
    {
        List<int> marked = [];
        for (int place = 0; marking[place..].IndexOfAnyExcept(0) is >= 0 and var empty; place++)
        {
            place += empty;
            marked.Add(place);
        }

        return [.. marked.Union(variables).Order()];
    }

    private static string Entry(Place place, int tokens) =>
        place.Variable is not null ? Value(place, tokens) : tokens == 1 ? place.Name : $"{place.Name} ×{tokens}";
}
