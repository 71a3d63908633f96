using System.Diagnostics.CodeAnalysis;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Traces;

/// <summary>Plays one run of a model with exact clocks, from its initial state. A move that is refused changes nothing.</summary>
public sealed class Stepper
{
    private readonly Net _net;
    private readonly List<TraceStep> _steps = [];
    private TimedState _state;

    /// <summary>Starts at time 0, in the initial marking.</summary>
    /// <exception cref="InvalidOperationException">A guard or a weight has no value in the initial marking.</exception>
    public Stepper(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        _net = model.Net;
        try
        {
            _state = new TimedState(_net);
        }
        catch (EvaluationException undefined)
        {
            throw new InvalidOperationException(undefined.Message, undefined);
        }
    }

    /// <summary>The time since the start; in seconds if the model gives units to its delays.</summary>
    public Rational Time => _state.Now;

    /// <summary>The firings so far.</summary>
    public Trace Trace => new([.. _steps]);

    /// <summary>The transitions that the marking enables, whatever their clocks say, in the order of the model.</summary>
    public IReadOnlyList<string> Enabled => NamesOf(_state.EnabledTransitions());

    /// <summary>The enabled transitions that their clocks, stopwatches and priorities allow to fire now.</summary>
    public IReadOnlyList<string> Firable =>
        NamesOf(_state.EnabledTransitions().Where(transition => Ask(() => _state.WhyNotFirable(transition)) is null));

    /// <summary>The tokens in a place, or the value of a variable in SI units.</summary>
    /// <exception cref="ArgumentException">The model has no such place.</exception>
    public Rational ValueOf(string place)
    {
        ArgumentNullException.ThrowIfNull(place);
        int index = _net.FindPlace(place) ?? throw new ArgumentException($"The model has no place '{place}'.", nameof(place));
        int tokens = _state.Marking[index];
        return _net.Places[index].Variable?.ValueOf(tokens) ?? tokens;
    }

    /// <summary>Lets time pass, unless a transition must fire before that.</summary>
    public bool TryWait(Rational duration, [NotNullWhen(false)] out string? refusal)
    {
        refusal = Ask(() => _state.TryWaitUntil(Time + duration));
        return refusal is null;
    }

    /// <summary>Fires a transition now, unless it is not firable, or one of its updates leaves a range or has no value.</summary>
    public bool TryFire(string transition, [NotNullWhen(false)] out string? refusal)
    {
        ArgumentNullException.ThrowIfNull(transition);
        refusal = Play(new TraceStep(transition, Time));
        return refusal is null;
    }

    /// <summary>Waits for each step of a trace and fires it. It stops after the last step that the model allows.</summary>
    public bool TryReplay(Trace trace, [NotNullWhen(false)] out string? refusal)
    {
        ArgumentNullException.ThrowIfNull(trace);
        refusal = trace.Steps.Select(Play).FirstOrDefault(reason => reason is not null);
        return refusal is null;
    }

    private static string? Ask(Func<string?> whyNot)
    {
        try
        {
            return whyNot();
        }
        catch (EvaluationException undefined)
        {
            return undefined.Message;
        }
    }

    private string[] NamesOf(IEnumerable<int> transitions) =>
        [.. transitions.Order().Select(transition => _net.Transitions[transition].Name)];

    private string? Play(TraceStep step)
    {
        if (_net.FindTransition(step.Transition) is not { } transition)
        {
            return Replayer.NoSuchTransition(_net, step.Transition);
        }

        var before = Time;
        string? refusal = Ask(() => _state.TryWaitUntil(step.Time) ?? _state.WhyNotFirable(transition));
        bool isFirable = refusal is null;
        refusal ??= Ask(() => _state.Fire(transition)?.Describe(_net, transition));
        if (refusal is null)
        {
            _steps.Add(step);
        }
        else if (isFirable || Time != before)
        {
            Restore(before);
        }

        return refusal;
    }

    /// <summary>Plays the run again, since a state cannot take back a wait, or a firing that failed halfway.</summary>
    private void Restore(Rational time)
    {
        _state = new TimedState(_net);
        foreach (var step in _steps)
        {
            _state.TryWaitUntil(step.Time);
            _state.Fire(_net.FindTransition(step.Transition)!.Value);
        }

        _state.TryWaitUntil(time);
    }
}
