using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Terminal;

/// <summary>A replayed trace as a table of time, transition and what changed, between its first and last marking.</summary>
internal static class TraceText
{
    private const int FewPlaces = 12, MostPlacesListed = 40;

    /// <summary>More of the end is kept, since that is where the hazard arises.</summary>
    private const int MostSteps = 60, LeadingSteps = 10, TrailingSteps = 30;

    public static void Write(Channel output, Net net, Replay replay, IReadOnlyList<TraceMark> marks, bool full = false)
    {
        var changed = full || replay.Steps.Count == 0 ? null : replay.Steps
            .SelectMany(step => step.OutOfRange is { } error ? [error.Place] : step.Changes.Select(change => change.Place)).ToHashSet();
        output.Line($"  Start: {Describe(net, net.InitialMarking(), changed, full)}");
        if (replay.Steps.Count == 0 && marks.Count == 0)
        {
            output.Line("  No transition fires.");
            return;
        }

        var marked = marks.Select(mark => (mark.After, Cells: new[] { "", net.TimeUnit.Format(mark.Time), $"({mark.Text})", "" }));
        var rows = StepRows(net, replay, marks, full).Concat(marked).OrderBy(row => row.After);
        RichText.Table(output, ["Step", "Time", "Transition", "What changed"], numberColumns: 2, rows.Select(row => row.Cells));
        output.Line($"  End: {Describe(net, replay.FinalMarking, changed, full)}");
    }

    /// <summary>A row for each step that is shown, and one for each stretch that is not. The step before a mark is always shown.</summary>
    private static IEnumerable<(int After, string[] Cells)> StepRows(Net net, Replay replay, IReadOnlyList<TraceMark> marks, bool full)
    {
        int count = replay.Steps.Count, previous = 0;
        foreach (int number in Enumerable.Range(1, count).Where(IsShown))
        {
            if (number > previous + 1)
            {
                yield return (number - 1, ["…", "", $"({Plural.Of(number - previous - 1, "step")} left out)", "--full-traces prints them"]);
            }

            var step = replay.Steps[number - 1];
            yield return (number, [$"{number}", net.TimeUnit.Format(step.Time), RunText.Fired(net, step), Describe(net, step)]);
            previous = number;
        }

        bool IsShown(int number) => full || count <= MostSteps || number <= LeadingSteps || number > count - TrailingSteps
            || marks.Any(mark => mark.After == number) || net.Transitions[replay.Steps[number - 1].Transition].IsFault;
    }

    private static string Describe(Net net, ReplayedStep step) => RunText.RangeError(net, step) is { } error
        ? $"range error: {error}"
        : string.Join(", ", RunText.Changes(net, step).DefaultIfEmpty("nothing"));

    /// <param name="changed">If the list is long, only these variables are in it. Null for all.</param>
    private static string Describe(Net net, int[] marking, HashSet<int>? changed, bool full)
    {
        var shown = Enumerable.Range(0, marking.Length).Where(place => (marking[place] != 0 && net.Places[place].Role != PlaceRole.Auxiliary) || IsVariable(place)).ToList();
        int steady = changed is null || shown.Count <= FewPlaces ? 0 : shown.RemoveAll(place => IsVariable(place) && !changed.Contains(place));
        int listed = full ? shown.Count : MostPlacesListed;

        // In a list that is cut, a train's own speed matters more than the state of its ninth brake.
        var kept = shown.OrderBy(place => net.Places[place].Name.Contains('[', StringComparison.Ordinal)).Take(listed).Order();
        return string.Join(", ", kept.Select(Entry).DefaultIfEmpty("no tokens"))
            + (shown.Count > listed ? $" and {shown.Count - listed:N0} more" : "")
            + (steady > 0 ? $" (without {Plural.Of(steady, "variable")} that no step changes)" : "");

        bool IsVariable(int place) => net.Places[place].Variable is not null;

        string Entry(int place) => marking[place] == 1 && !IsVariable(place)
            ? net.Places[place].Name
            : $"{net.Places[place].Name} = {net.Places[place].Format(marking[place])}";
    }
}
