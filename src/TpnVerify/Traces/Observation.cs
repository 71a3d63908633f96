using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.Traces;

/// <summary>Follows an observer along a firing sequence, apart from the search, so that a timed witness is checked in full.</summary>
internal static class Observation
{
    /// <summary>The number of firings after which the last observation started.</summary>
    /// <param name="ended">Whether the last firing ends it; otherwise it must still be running.</param>
    /// <exception cref="InvalidOperationException">The firings show no such observation, which is a defect in the search.</exception>
    public static int StartOf(Net net, Budget budget, Observer observer, IReadOnlyList<int> firings, bool ended)
    {
        var cursor = new MarkingCursor(net.Dependencies);
        int? start = null;
        for (int fired = 0; ; fired++)
        {
            budget.ThrowIfOverdue();
            var cue = observer.CueOf(cursor.Marking, cursor.Rule, isInitial: fired == 0);
            start ??= cue == ObserverCue.Start ? fired : null;
            if (fired == firings.Count)
            {
                return start is { } found && ended == (cue == ObserverCue.End)
                    ? found
                    : throw new InvalidOperationException("A timed witness does not show what was observed.");
            }

            start = cue == ObserverCue.End ? null : start;
            cursor.Fire(firings[fired]);
        }
    }
}
