using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Traces;

internal readonly record struct TokenChange(int Place, int Before, int After);

/// <summary>A firing that the net allowed, and what it changed.</summary>
internal sealed record ReplayedStep(int Transition, Rational Time, IReadOnlyList<TokenChange> Changes)
{
    /// <summary>Set when an update of this firing fails. The marking is then unchanged, and the run cannot go on.</summary>
    public RangeError? OutOfRange { get; init; }
}

/// <param name="Step">The step that the net does not allow, counted from 1.</param>
internal sealed record ReplayFailure(int Step, string Reason);

/// <summary>The steps that the net allowed, the marking after them, and the first step that it did not allow.</summary>
internal sealed record Replay(IReadOnlyList<ReplayedStep> Steps, int[] FinalMarking, ReplayFailure? Failure)
{
    /// <summary>The scope that the run ends outside of. Null too if a scope has no value there.</summary>
    public Scope? ScopeLeft(Net net)
    {
        try
        {
            return net.Rule.ScopeLeft(FinalMarking);
        }
        catch (EvaluationException)
        {
            return null;
        }
    }
}

/// <summary>Plays a trace on the net with exact clocks, using nothing of the state class engine.</summary>
internal static class Replayer
{
    /// <param name="waitUntil">A time that must be able to come after the last step, with no further firing.</param>
    /// <exception cref="SearchStoppedException">The budget's time is up.</exception>
    public static Replay Run(Net net, Trace trace, Rational? waitUntil = null, Budget? budget = null)
    {
        var steps = new List<ReplayedStep>();
        int[] marking = net.InitialMarking();
        string? refusal = null;
        try
        {
            var state = new TimedState(net);
            for (int step = 0; step < trace.Steps.Count && refusal is null; step++)
            {
                budget?.ThrowIfOverdue();
                refusal = Play(net, state, trace.Steps[step], marking, steps);
            }

            refusal ??= waitUntil is { } end ? state.TryWaitUntil(end) : null;
        }
        catch (EvaluationException undefined)
        {
            refusal = undefined.Message;
        }

        return new Replay(steps, marking, refusal is null ? null : new ReplayFailure(steps.Count + 1, refusal));
    }

    public static string NoSuchTransition(Net net, string name)
    {
        string? hint = NearestName.Hint(name, net.Transitions.Select(known => known.Name));
        return $"the net has no transition '{name}'{(hint is null ? "" : "; " + hint)}";
    }

    private static string? Play(Net net, TimedState state, TraceStep step, int[] marking, List<ReplayedStep> steps)
    {
        if (steps is [.., { OutOfRange: { } earlier } last])
        {
            return $"the run has ended, since {earlier.Describe(net, last.Transition)}";
        }

        if (net.FindTransition(step.Transition) is not { } transition)
        {
            return NoSuchTransition(net, step.Transition);
        }

        if ((state.TryWaitUntil(step.Time) ?? state.WhyNotFirable(transition)) is { } refusal)
        {
            return refusal;
        }

        if (state.Fire(transition) is { } error)
        {
            steps.Add(new ReplayedStep(transition, step.Time, []) { OutOfRange = error });
            return null;
        }

        var changes = new List<TokenChange>();
        foreach (int place in net.Rule.PlacesWritten(transition).Order())
        {
            if (marking[place] != state.Marking[place])
            {
                changes.Add(new TokenChange(place, marking[place], state.Marking[place]));
                marking[place] = state.Marking[place];
            }
        }

        steps.Add(new ReplayedStep(transition, step.Time, changes));
        return null;
    }
}
