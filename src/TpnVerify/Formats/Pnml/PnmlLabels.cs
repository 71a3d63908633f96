using System.Globalization;
using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml;

/// <summary>Reads what is written on nodes and arcs, in the spellings that several tools share.</summary>
internal static class PnmlLabels
{
    public static string? Name(Element owner) =>
        OneLine((ValueOf(owner, "name") ?? owner.Child("name"))?.ReadText()) ?? OneLine(owner.Attribute("name"));

    public static string? Label(Element node) => OneLine(ValueOf(OurData(node, version: "1") ?? node, "label")?.ReadText());

    /// <summary>The names of the modules around a node that we wrote on a single page, outermost first.</summary>
    public static IEnumerable<string> ModulePath(Element node) =>
        OurData(node, version: "2")?.Children.Where(child => child.Name == "module").Select(module => module.ReadText()) ?? [];

    /// <summary>The element that holds a label's content: the standard's "text", or PIPE's "value".</summary>
    public static Element? ValueOf(Element owner, string label) => owner.Child(label) is { } found ? found.Child("text") ?? found.Child("value") : null;

    /// <summary>The arc's kind when it runs from a place to a transition.</summary>
    public static ArcKind KindOf(Element arc)
    {
        if (arc.Name != "arc")
        {
            return arc.Name == "inhibitorArc" ? ArcKind.Inhibitor : ArcKind.Input;
        }

        var type = arc.Child("type") ?? arc.Child("arctype");
        string? word = type is null ? arc.Attribute("type") : TypeIn(type);
        return word?.ToUpperInvariant() switch
        {
            null or "" or "TIMED" or "TRANSPORT" when type is null => ArcKind.Input,
            "NORMAL" or "REGULAR" or "ORDINARY" => ArcKind.Input,
            "TEST" or "READ" => ArcKind.Read,
            "INHIBITOR" or "TAPNINHIBITOR" => ArcKind.Inhibitor,
            "RESET" or "FLUSH" => ArcKind.Reset,
            "STOPWATCH" => ArcKind.Stopwatch,
            "STOPWATCHINHIBITOR" or "STOPWATCH-INHIBITOR" => ArcKind.StopwatchInhibitor,
            _ => throw (type ?? arc).Error(
                Problem.Unsupported, $"the arc type {Quantities.Quote(word)} is not supported",
                "use normal, test, inhibitor, reset, stopwatch or stopwatchinhibitor"),
        };
    }

    public static Interval Interval(Element delay)
    {
        const string Form = "a delay reads <interval closure=\"closed\"><cn>1</cn><cn>5</cn></interval>, with <ci>infty</ci> for no upper bound";
        if (delay.Text.Length == 0 && delay.Children.All(child => child.Name == "graphics"))
        {
            return Nets.Interval.Anytime;
        }

        var interval = delay.Child("interval") ?? throw delay.Error(Problem.Missing, "<delay> has no <interval>", Form);
        var (earliestOpen, latestOpen) = interval.Attribute("closure") switch
        {
            null or "closed" => (false, false),
            "open" => (true, true),
            "closed-open" => (false, true),
            "open-closed" => (true, false),
            var other => throw interval.Error(Problem.InvalidValue, $"unknown closure {Quantities.Quote(other)}",
                "use closed, open, closed-open or open-closed"),
        };
        if (interval.Children is not [{ Name: "cn" } earliest,
                ({ Name: "cn" } or { Name: "ci", Text: "infty" or "inf" or "infinity" or "w" } or { Name: "infinity", Text: "" }) and var latest])
        {
            throw interval.Error(Problem.Syntax, "<interval> needs a number, and then a number or infinity", Form);
        }

        string upper = latest.ReadText();
        var start = Quantities.TimeBound(earliest.Source, earliest.Location, earliest.ReadText());
        return latest.Name == "cn"
            ? new Interval(start, earliestOpen, Quantities.TimeBound(latest.Source, latest.Location, upper), latestOpen)
            : new Interval(start, earliestOpen, null, true);
    }

    /// <summary>Null when the file gives none that can be used; a drawing is then laid out afresh.</summary>
    public static Position? Position(Element node)
    {
        var position = node.Children.Where(child => child.Name == "graphics")
            .SelectMany(graphics => graphics.Children).FirstOrDefault(child => child.Name == "position");
        return Coordinate(position?.Attribute("x") ?? node.Attribute("positionX") ?? node.Attribute("x")) is { } x
            && Coordinate(position?.Attribute("y") ?? node.Attribute("positionY") ?? node.Attribute("y")) is { } y ? new Position(x, y) : null;
    }

    private static Element? OurData(Element node, string version) => node.Children.FirstOrDefault(
        child => child.Name == "toolspecific" && child.Attribute("tool") == PnmlWriter.Tool && child.Attribute("version") == version)?.Read();

    private static string TypeIn(Element type) =>
        (type.Child("text") ?? type.Child("value") ?? (type.Text.Length > 0 ? type : null))?.ReadText() ?? type.RequiredAttribute("value");

    private static double? Coordinate(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    // Editors wrap long names, but tables, properties and traces need them on one line.
    private static string? OneLine(string? text) => text?.Trim() is { Length: > 0 } words
        ? string.Join(' ', words.Split(['\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        : null;
}
