using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>A net checked for a format that has only plain arcs, whole times and one-line names, and no modules.</summary>
internal sealed class FlatExport
{
    private readonly Net _net;
    private readonly string _format;
    private readonly string[] _names;

    /// <param name="format">The format as messages name it.</param>
    /// <exception cref="InputException">The net has something that no such format can express.</exception>
    public FlatExport(Net net, string format, List<string> notes)
    {
        (_net, _format) = (net, format);
        if (net.Places.FirstOrDefault(place => place.Variable is not null) is { } variable)
        {
            throw Refusal(variable.Source, $"the variable '{variable.Name}'");
        }

        Refuse(transition => transition switch
        {
            { Guard: not null } => "guard",
            { Running: not null } => "stopwatch condition",
            { Updates.Count: > 0 } => "updates",
            { Priority: not 0 } => "priority level",
            { IsFault: true } => "fault marking",
            { Weight: not null } => "stochastic weight",
            { Delay: not null } => "random delay",
            { Servers: not 1 } => "number of servers",
            { Interval.Earliest.IsInteger: false } or { Interval.Latest.IsInteger: false } => "fractional time bound",
            _ when transition.Arcs.Any(arc => arc.VaryingWeight is not null) => "varying arc weight",
            _ when transition.Arcs.Any(arc => arc is { Kind: ArcKind.Inhibitor, Weight: 0 }) => "inhibitor arc of weight 0",
            _ => null,
        });

        string[] names = [.. net.Places.Select(place => place.Name), .. net.Transitions.Select(transition => transition.Name)];
        _names = Distinguish(names);
        if (names.Zip(_names).Where(name => name.First != name.Second).ToList() is [var (old, changed), ..] renamed)
        {
            notes.Add($"renamed {renamed.Count} of the nodes, such as {Quantities.Quote(old)} to {Quantities.Quote(changed)}: "
                + $"{format} needs names that differ and fit on one line");
        }

        if (net.Places.Select(place => place.Label).Concat(net.Transitions.Select(transition => transition.Label)).Append(net.Name)
            .Any(text => text is not null && text != OneLine(text)))
        {
            notes.Add("replaced line breaks and control characters in labels with spaces");
        }

        if (net.Places.Any(place => place.Module is not null) || net.Transitions.Any(transition => transition.Module is not null))
        {
            notes.Add($"flattened the modules, since {format} has none");
        }
    }

    public static string OneLine(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    /// <summary>The arcs that have an effect.</summary>
    public static IEnumerable<Arc> ArcsOf(Transition transition) =>
        transition.Arcs.Where(arc => arc is not { Weight: 0, Kind: ArcKind.Input or ArcKind.Output or ArcKind.Read });

    public string PlaceName(int place) => _names[place];

    public string TransitionName(int transition) => _names[_net.Places.Count + transition];

    /// <param name="obstacle">Names what the format cannot express about a transition; null if there is nothing.</param>
    public void Refuse(Func<Transition, string?> obstacle)
    {
        foreach (var transition in _net.Transitions)
        {
            if (obstacle(transition) is { } feature)
            {
                throw Refusal(transition.Source, $"the {feature} of '{transition.Name}'");
            }
        }
    }

    private static string[] Distinguish(string[] names)
    {
        // Names that can stay are claimed first, so that no changed name displaces one.
        var taken = new HashSet<string>(StringComparer.Ordinal);
        bool[] stays = [.. names.Select(name => !string.IsNullOrWhiteSpace(name) && name == OneLine(name) && taken.Add(name))];
        string Free(string stem, int index)
        {
            string name = stem;
            while (string.IsNullOrWhiteSpace(name) || !taken.Add(name))
            {
                name += $"_{index + 1}";
            }

            return name;
        }

        return [.. names.Select((name, index) => stays[index] ? name : Free(OneLine(name), index))];
    }

    private InputException Refusal(SourceLocation? at, string what) =>
        new(Problem.Unsupported, at ?? SourceLocation.StartOf(_net.Name), $"{_format} cannot express {what}", "convert to .htpn, which can");
}
