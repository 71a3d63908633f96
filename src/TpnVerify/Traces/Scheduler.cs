using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Traces;

/// <summary>A timed trace that the net allows, the marking after it, and a time until which that marking can stay.</summary>
internal sealed record Run(Trace Trace, int[] Marking, Rational End)
{
    public bool EndsInRangeError { get; init; }

    /// <summary>The time after a number of firings.</summary>
    public Rational TimeAfter(int firings) => firings == 0 ? Rational.Zero : Trace.Steps[firings - 1].Time;
}

/// <summary>Asks that at least, or if strict more than, a span of time pass after the given number of firings.</summary>
/// <param name="Waiting">The span may end with a wait after the last firing, rather than at it.</param>
internal sealed record Stretch(int After, Rational Span, bool Strict, bool Waiting)
{
    /// <summary>Asks for at most the span instead.</summary>
    public bool AtMost { get; init; }
}

/// <summary>Gives a firing sequence exact times; without stopwatches, each is as early as the net allows.</summary>
internal static class Scheduler
{
    /// <summary>The run, once it has been replayed on the net.</summary>
    /// <exception cref="SearchStoppedException">The sequence came from an over-approximation, and no timing was found; or the time is up.</exception>
    /// <exception cref="InvalidOperationException">The net has no such run, which is a defect in the search.</exception>
    public static Run Schedule(Net net, IReadOnlyList<int> firings, Budget budget, Stretch? stretch = null)
    {
        budget.ThrowIfOverdue(net.Places.Count + net.Transitions.Count);
        bool waiting = stretch is { Waiting: true };
        int last = firings.Count + (waiting ? 1 : 0);
        var timing = Constrain(net, firings, last, budget);
        if (stretch is { AtMost: true })
        {
            timing.AtMost([(stretch.After, last)], stretch.Span, stretch.Strict);
        }
        else if (stretch is not null)
        {
            timing.AtLeast([(stretch.After, last)], stretch.Span, stretch.Strict);
        }

        var dates = timing.Solve() ?? throw (Abstractions.For(net) == Abstraction.ApproximateZones
            ? new SearchStoppedException(Stop.Approximate("it found a sequence of firings, but no timing of it that the net allows"))
            : new InvalidOperationException("A firing sequence of the search has no timing."));
        var trace = new Trace([.. firings.Select((transition, step) => new TraceStep(net.Transitions[transition].Name, dates[step + 1]))]);
        var replay = Replayer.Run(net, trace, waiting ? dates[last] : null, budget);
        return replay.Failure is { } failure
            ? throw new InvalidOperationException($"A trace of the search fails at step {failure.Step}: {failure.Reason}")
            : new Run(trace, replay.FinalMarking, dates[last]) { EndsInRangeError = replay.Steps is [.., { OutOfRange: not null }] };
    }

    /// <summary>Date k is that of firing k, counted from 1. A date after the last firing ends a wait.</summary>
    private static Timing Constrain(Net net, IReadOnlyList<int> firings, int last, Budget budget)
    {
        var timing = new Timing(last + 1, budget);
        var cursor = new MarkingCursor(net.Dependencies);
        var clocks = new Dictionary<int, List<(int From, int To)>>(); // The stretches in which each has run since it was enabled.
        for (int date = 1; date <= last; date++)
        {
            budget.ThrowIfOverdue();
            int[] running = [.. cursor.EnabledTransitions().Where(transition => net.Rule.IsRunning(transition, cursor.Marking))];
            foreach (int transition in running)
            {
                var stretches = clocks.TryGetValue(transition, out var known) ? known : clocks[transition] = [(date - 1, date - 1)];
                if (stretches[^1].To < date - 1)
                {
                    stretches.Add((date - 1, date - 1));
                }

                stretches[^1] = (stretches[^1].From, date);
            }

            if (date <= firings.Count)
            {
                int fired = firings[date - 1];
                timing.AtLeast(clocks[fired], net.Transitions[fired].Interval.Earliest, net.Transitions[fired].Interval.EarliestOpen);
                foreach (int higher in running.Where(transition => net.Rule.Priorities.Outranks(transition, fired)))
                {
                    timing.AtMost(clocks[higher], net.Transitions[higher].Interval.Earliest, !net.Transitions[higher].Interval.EarliestOpen);
                }

                cursor.Fire(fired);
            }

            // Clocks only grow, so a deadline need only be stated at the last date that it covers.
            foreach (int transition in clocks.Keys.Where(key => date == last || !cursor.IsEnabled(key) || cursor.LastRestarted.Contains(key)).ToList())
            {
                if (clocks.Remove(transition, out var stretches) && net.Transitions[transition].Interval is { Latest: { } latest, LatestOpen: var open })
                {
                    timing.AtMost(stretches, latest, open);
                }
            }
        }

        return timing;
    }
}
