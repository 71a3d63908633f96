using TpnVerify.Engines.Classes.Ltl;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Traces;

namespace TpnVerify.Checking;

/// <summary>Whether a saved trace goes on for ever as its <see cref="Trace.LoopStart"/> says.</summary>
/// <param name="Reason">Why it does not, or why that is unknown.</param>
internal sealed record LoopCheck(Verdict Verdict, string? Reason = null)
{
    private const int MaxClasses = 1_000_000;

    /// <param name="replay">Of the trace on this net.</param>
    /// <returns>Null if the trace claims no loop, or the net does not allow its steps.</returns>
    public static LoopCheck? Of(Net net, Trace trace, Replay replay, AnalysisOptions? limits = null)
    {
        if (trace.LoopStart is not { } start || replay.Failure is not null)
        {
            return null;
        }

        if (replay.Steps is [.., { OutOfRange: not null }])
        {
            return new(Verdict.Violated, "the run ends in a range error, so it does not go on for ever");
        }

        if (replay.ScopeLeft(net) is { } scope)
        {
            return new(Verdict.Unknown, $"the run has left {scope.Describe()}");
        }

        int[] firings = [.. replay.Steps.Select(step => step.Transition)];
        var cursor = new MarkingCursor(net.Dependencies);
        Array.ForEach(firings[..start], transition => cursor.Fire(transition));
        if (start == firings.Length)
        {
            return Progress.Candidates(net, cursor) is [var enabled, ..]
                ? new(Verdict.Violated, $"the final state is not dead, since '{enabled.Name}' is enabled")
                : new(Verdict.Holds);
        }

        int differs = cursor.Marking.CommonPrefixLength(replay.FinalMarking);
        if (differs < net.Places.Count)
        {
            var place = net.Places[differs];
            return new(Verdict.Violated, $"the loop does not close: '{place.Name}' is {place.Format(cursor.Marking[differs])} "
                + $"before step {start + 1}, but {place.Format(replay.FinalMarking[differs])} at the end");
        }

        return Repeats(net, firings[..start], firings[start..], limits ?? new AnalysisOptions());
    }

    /// <summary>A clock may run on from lap to lap and end the loop, so laps are followed until one starts in the same class as an earlier one.</summary>
    private static LoopCheck Repeats(Net net, int[] stem, int[] loop, AnalysisOptions limits)
    {
        var budget = new Budget(limits with { MaxClasses = MaxClasses });
        string? refusal = null;
        var stop = budget.Guard(net, () =>
        {
            using var heap = budget.NewHeap();
            var graph = new ClassGraph(net, budget, heap);
            var lapStarts = new HashSet<int>();
            int at = 0;
            foreach (var (lap, firings) in Enumerable.Repeat(loop, int.MaxValue).Prepend(stem).Index())
            {
                if (lap > 0 && !lapStarts.Add(at))
                {
                    break;
                }

                foreach (int transition in firings)
                {
                    if (Target(graph, at, transition) is not { } next)
                    {
                        refusal = $"the loop cannot repeat for ever: no timing lets '{net.Transitions[transition].Name}' fire in lap {lap}";
                        return null;
                    }

                    at = next;
                }
            }

            return null;
        });
        return stop is not null ? new(Verdict.Unknown, stop.Message)
            : refusal is not null ? new(Verdict.Violated, refusal)
            : Abstractions.For(net) == Abstraction.ApproximateZones ? new(Verdict.Unknown, "the timing of later laps is over-approximated, since the net has stopwatches")
            : new(Verdict.Holds);
    }

    private static int? Target(ClassGraph graph, int source, int transition)
    {
        foreach (var edge in graph.EdgesOf(source))
        {
            if (edge.Transition == transition)
            {
                return edge.Target;
            }
        }

        return null;
    }
}
