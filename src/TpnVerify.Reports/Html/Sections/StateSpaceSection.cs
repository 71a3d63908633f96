using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Graphs;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>The size and kind of the state space, and what the search saw in it. A partial search is never worded as a bound.</summary>
internal static class StateSpaceSection
{
    private const int MostDrawnClasses = 60, MostRows = 400;

    public static Section Of(Findings findings, Attachments files)
    {
        var (net, check) = (findings.Model.Net, findings.Check);
        var census = check.Census ?? throw new InvalidOperationException("A report needs a search that took a census.");
        bool isApproximate = check.Abstraction == Abstraction.ApproximateZones;
        string[] warnings = [.. findings.Model.Warnings.Select(warning => warning.ToString()), .. check.Warnings];
        string noWarnings = census.IsExhaustive
            ? "None."
            : "None, but the signs of an empty proof can be sought only in a whole state space.";
        return new Section("state-space", "State space",
        [
            .. Caveats(census, isApproximate),
            Size(findings, census),
            new Subheading("Warnings"),
            warnings.Length > 0 ? new Bullets(warnings) : new Paragraph(noWarnings),
            new Subheading("Dead markings"),
            .. DeadMarkings(net, census, isApproximate),
            new Subheading("Unfired transitions"),
            .. Unfired(net, census, isApproximate),
            new Subheading("Place bounds"),
            .. Bounds(net, census, isApproximate),
            new Subheading("Reachability graph"),
            .. files.Optional("The state class graph", own => [Graph(findings, own)]),
        ]);
    }

    private static IEnumerable<DocumentBlock> Caveats(Census census, bool isApproximate)
    {
        if (!census.IsExhaustive)
        {
            string cause = census.Stop is { } stop
                ? $"The search was cut short: {stop.Message}."
                : "The search ended early, since it had its answers.";
            yield return new Paragraph($"{cause} This section describes only the part that it saw.", Tone.Unknown);
        }

        if (isApproximate)
        {
            yield return new Paragraph(AbstractionText.Caveat, Tone.Unknown);
        }
    }

    private static Facts Size(Findings findings, Census census)
    {
        var check = findings.Check;
        string kind = check.Abstraction switch
        {
            Abstraction.Markings => "Markings: no transition needs a clock",
            Abstraction.FiringDomains => "State classes with firing domains, in dense time; exact",
            Abstraction.ClockZones => "State classes with clock zones, in dense time; exact",
            _ => "State classes with clock zones, in dense time; over-approximated because of stopwatches",
        };
        bool dropsClasses = !findings.IsFullGraph && check.Abstraction != Abstraction.Markings;
        bool countsFaults = census.Lowest.Count > findings.Model.Net.Places.Count;
        string? dropped = dropsClasses ? "A class that lies inside another is dropped, so 'explore' may count more." : null;
        string? reduced = check.Reductions == 0 ? null : ReductionText.Caveat;
        string? further = check.Classes > census.Classes
            ? $"{Words.Number(check.Classes)} with the further searches for single properties and measures"
            : null;
        string? faults = countsFaults ? "Markings also differ by which faults have occurred." : null;
        return new Facts(
        [
            new("Kind", new Cell(kind).WithDetails(dropped)),
            new("Reductions", new Cell(ReductionText.List(check.Reductions)).WithDetails(reduced)),
            new("Covered", census.IsExhaustive ? "Every reachable state" : "Only a part"),
            new("Classes", new Cell(Words.Number(census.Classes)).WithDetails(further)),
            new("Edges", Words.Number(census.Edges)),
            new("Markings", new Cell(Words.Number(census.Markings)).WithDetails(faults)),
        ]);
    }

    private static IEnumerable<DocumentBlock> DeadMarkings(Net net, Census census, bool isApproximate)
    {
        var examples = census.DeadExamples;
        if (examples.Count == 0)
        {
            string none = census.IsExhaustive
                ? "None: every reachable marking enables a transition."
                : "None in the part that was searched. There may be some beyond it.";
            return [new Paragraph(none)];
        }

        long count = Math.Max(census.DeadMarkings, examples.Count);
        string where = census.IsExhaustive ? "" : " in the part that was searched";
        string caveat = isApproximate ? " No run need reach them." : "";
        string selection = count > examples.Count ? $" The first {examples.Count}:" : "";
        var markings = examples.Select(marking => MarkingText.Of(net, marking[..net.Places.Count], 200));
        return
        [
            new Paragraph($"{Plural.Of(count, "marking enables", "markings enable")} nothing{where}.{caveat}{selection}"),
            new Bullets([.. markings.Select(lines => string.Join(' ', lines.Select(line => line.Text)))]),
        ];
    }

    private static IEnumerable<DocumentBlock> Unfired(Net net, Census census, bool isApproximate)
    {
        string aside = net.Faults().Length > 0 ? " Faults are not counted." : "";
        if (census.Unfired.Count == 0)
        {
            return [new Paragraph($"None: every transition fires in {(isApproximate ? "the over-approximation" : "some run")}.{aside}")];
        }

        var unfired = census.Unfired.Select(index => net.Transitions[index].Name);
        string[] names = [.. unfired.GroupBy(ArrayNames.Pattern).SelectMany(Fold)];
        int count = census.Unfired.Count;
        string finding = census.IsExhaustive
            ? $"{Plural.Of(count, "transition fires", "transitions fire")} in no run."
            : $"{Plural.Of(count, "transition")} did not fire in the part that was searched, and may fire beyond it.";
        return [new Paragraph(finding + aside), new Bullets([.. Phrases.Shorten(names, MostRows, name => name)])];
    }

    private static IEnumerable<DocumentBlock> Bounds(Net net, Census census, bool isApproximate)
    {
        var growing = isApproximate ? [] : census.Growing.ToHashSet();
        var alike =
            from entry in net.Places.Index()
            let place = entry.Item
            let low = place.Format(census.Lowest[entry.Index])
            let high = growing.Contains(entry.Index) ? "unbounded" : place.Format(census.Highest[entry.Index])
            group place.Name by (ArrayNames.Pattern(place.Name), Low: low, High: high);
        var rows = alike.SelectMany(Fold, (names, name) => new[] { Cell.Code(name), names.Key.Low, names.Key.High }).ToList();
        string[] columns = census.IsExhaustive ? ["Place", "Lowest", "Highest"] : ["Place", "Lowest seen", "Highest seen"];
        yield return new Paragraph(
            !census.IsExhaustive ? "These are the values seen, and not bounds: a place may go beyond them."
            : isApproximate ? "No run goes outside these values. It may be that none attains them."
            : "No run goes outside these values, and each is attained.");
        yield return new TableBlock(columns, [.. rows.Take(MostRows)]) { IsCompact = true };
        if (rows.Count > MostRows)
        {
            string rest = Plural.Of(rows.Count - MostRows, "further row");
            yield return new Note($"{rest} left out. --measure \"highest(PLACE)\" gives the bound of any place.");
        }
    }

    /// <summary>One name for the members of an array, if that name stands for exactly these members.</summary>
    private static IEnumerable<string> Fold(IEnumerable<string> members)
    {
        string[] names = [.. members];
        string joined = names.Length == 1 ? names[0] : ArrayNames.Join(names);
        return joined.Split("..").Length == 2 && !joined.Contains(", ", StringComparison.Ordinal) ? [joined] : names;
    }

    private static DocumentBlock Graph(Findings findings, Attachments files)
    {
        var net = findings.Model.Net;
        var options = new AnalysisOptions { MaxClasses = MostDrawnClasses, Threads = 1, Cancellation = files.Cancellation };
        var listing = ClassLister.List(net, options);
        string caption = $"The whole state class graph{(net.Faults().Length > 0 ? ", without faults" : "")}";
        return listing.Stop switch
        {
            null => files.Draw("classes", caption, ClassDiagram.Of(net, listing, findings.Model.Properties)),
            { Reason: StopReason.ClassLimit } => new Paragraph($"Not drawn: it has more than {MostDrawnClasses} classes."),
            var stop => new Paragraph($"Not drawn: {stop.Message}."),
        };
    }
}
