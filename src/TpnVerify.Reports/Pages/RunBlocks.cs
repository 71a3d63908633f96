using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Pages;

/// <summary>A replayed trace as a table of time, transition and what changed, between its first and last marking.</summary>
internal static class RunBlocks
{
    private const int FewPlaces = 12, MostPlacesListed = 40;

    /// <summary>More of the end is kept, since that is where the hazard arises.</summary>
    private const int MostSteps = 60, LeadingSteps = 10, TrailingSteps = 30;

    /// <param name="circumstance">What sets it apart from the model as checked, such as " at travel = 6 s".</param>
    /// <param name="full">Keeps the middle of a long run, and every place.</param>
    public static RunBlock Of(FoundRun run, string circumstance = "", bool full = false)
    {
        string kind = run switch
        {
            { Subject: Subject.Scope } => "A run that leaves the scope",
            { IsCounterexample: true } => "Counterexample to",
            _ => "Witness of",
        };
        return Titled($"{kind} \"{run.Name}\"{circumstance}:", run.Net, run.Trace, run.Property, full);
    }

    /// <summary>The runs that leave any of these scopes.</summary>
    public static IEnumerable<RunBlock> OfScopes(Net net, IEnumerable<PropertyResult> scopes, string circumstance = "") =>
        FoundRun.Of(net, scopes).Select(run => Of(run, circumstance));

    public static RunBlock Titled(string title, Net net, Trace trace, PropertyResult? result, bool full) => new(() =>
    {
        var replay = Replayer.Run(net, trace);
        var marks = TraceMark.Of(net, replay, result);
        return [new Subheading(title), .. Steps(net, replay, marks, full), new BlankLine()];
    });

    public static IEnumerable<DocumentBlock> Steps(Net net, Replay replay, IReadOnlyList<TraceMark> marks, bool full)
    {
        var changed = full || replay.Steps.Count == 0 ? null : ChangedPlaces(replay);
        yield return new Note($"Start: {Describe(net, net.InitialMarking(), changed, full)}");
        if (replay.Steps.Count == 0 && marks.Count == 0)
        {
            yield return new Note("No transition fires.");
            yield break;
        }

        var markRows = marks.Select(mark => new Row(mark.After, ["", net.TimeUnit.Format(mark.Time), $"({mark.Text})", ""]));
        var rows = StepRows(net, replay, marks, full).Concat(markRows).OrderBy(row => row.After);
        var cells = rows.Select(row => Array.ConvertAll(row.Texts, text => new Cell(text)));
        yield return new TableBlock(StepRow.Columns, cells) { NumberColumns = 2 };
        yield return new Note($"End: {Describe(net, replay.FinalMarking, changed, full)}");
    }

    private static HashSet<int> ChangedPlaces(Replay replay) =>
    [
        .. replay.Steps.SelectMany(step =>
            step.OutOfRange is { } error ? [error.Place] : step.Changes.Select(change => change.Place)),
    ];

    /// <summary>A row for each step that is shown, and one for each stretch that is not.</summary>
    private static IEnumerable<Row> StepRows(Net net, Replay replay, IReadOnlyList<TraceMark> marks, bool full)
    {
        int count = replay.Steps.Count;
        int previous = 0;
        foreach (int number in Enumerable.Range(1, count).Where(IsShown))
        {
            int skipped = number - previous - 1;
            if (skipped > 0)
            {
                string gap = $"({Plural.Of(skipped, "step")} left out)";
                yield return new Row(number - 1, ["…", "", gap, "--full-traces prints them"]);
            }

            var step = replay.Steps[number - 1];
            string changes = RunText.RangeError(net, step) is { } error ? $"range error: {error}" : RunText.Effect(net, step);
            yield return new Row(number, [$"{number}", net.TimeUnit.Format(step.Time), RunText.Fired(net, step), changes]);
            previous = number;
        }

        bool IsShown(int number) => full
            || count <= MostSteps
            || number <= LeadingSteps
            || number > count - TrailingSteps
            || marks.Any(mark => mark.After == number)
            || net.Transitions[replay.Steps[number - 1].Transition].IsFault;
    }

    /// <param name="changed">If the list is long, only these variables are in it. Null for all.</param>
    private static string Describe(Net net, int[] marking, HashSet<int>? changed, bool full)
    {
        var shown = Enumerable.Range(0, marking.Length).Where(place => IsMarked(place) || IsVariable(place)).ToList();
        int steady = 0;
        if (changed is not null && shown.Count > FewPlaces)
        {
            steady = shown.RemoveAll(place => IsVariable(place) && !changed.Contains(place));
        }

        // In a list that is cut, a train's own speed matters more than the state of its ninth brake.
        int listed = full ? shown.Count : MostPlacesListed;
        var kept = shown.OrderBy(IsInArray).Take(listed).Order();
        return string.Join(", ", kept.Select(Entry).DefaultIfEmpty("no tokens"))
            + (shown.Count > listed ? $" and {shown.Count - listed:N0} more" : "")
            + (steady > 0 ? $" (without {Plural.Of(steady, "variable")} that no step changes)" : "");

        bool IsMarked(int place) => marking[place] != 0 && net.Places[place].Role != PlaceRole.Auxiliary;

        bool IsVariable(int place) => net.Places[place].Variable is not null;

        bool IsInArray(int place) => net.Places[place].Name.Contains('[', StringComparison.Ordinal);

        string Entry(int place) => marking[place] == 1 && !IsVariable(place)
            ? net.Places[place].Name
            : $"{net.Places[place].Name} = {net.Places[place].Format(marking[place])}";
    }

    /// <param name="After">The number of steps up to and including it.</param>
    private readonly record struct Row(int After, string[] Texts);
}
