using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Plays one run of a net, event by event, looking again only at the transitions that an event can affect.</summary>
internal sealed class Player
{
    /// <summary>The clock restarts from zero this often, so that it never overflows.</summary>
    public const long EpochLength = 1L << 60;

    private const long FarOff = EventQueue.Never - 1;
    private const int FirstLoopCheck = 1 << 12, MostFiringsAtOneInstant = 1 << 24, ManyServers = 256;

    private readonly PreparedNet _prepared;
    private readonly FiringRule _rule;
    private readonly TransitionTiming[] _timings;
    private readonly PlainFiring?[] _plainFirings;
    private readonly EventQueue _queue;
    private readonly int[] _marking, _before, _due;
    private readonly double[] _weights;
    private RandomStream _random;
    private long _firingsThisInstant;

    public Player(PreparedNet prepared, RandomStream random)
    {
        (_prepared, _rule, _timings, _plainFirings, _random) = (prepared, prepared.Rule, prepared.Timings, prepared.PlainFirings, random);
        State = new PlayState(prepared);
        (_queue, _marking) = (State.EventQueue, State.Marking);
        (_before, _due, _weights) = (new int[_marking.Length], new int[_timings.Length], new double[_timings.Length]);
        (StartedAt, FiredAt) = (new long[_timings.Length], new long[_timings.Length]);
        Draws = prepared.HasHeavyTails ? new DrawRecord[_timings.Length] : [];
    }

    public PlayState State { get; }

    /// <summary>Counts starts and firings, over all runs and retrials.</summary>
    public long Steps { get; private set; }

    /// <summary>By transition: the last step at which its timer started or, if immediate, at which it could have been chosen; else 0.</summary>
    public long[] StartedAt { get; }

    /// <summary>By transition: the last step at which it fired, or 0.</summary>
    public long[] FiredAt { get; }

    /// <summary>By transition, in a net with a heavy tail.</summary>
    public DrawRecord[] Draws { get; }

    /// <summary>What a draw counts for.</summary>
    public double Weight { get; set; } = 1;

    public long NextEvent => _queue.Next;

    public Int128 Clock => ((Int128)State.Epoch * EpochLength) + State.Now;

    /// <summary>Starts the timers of a state that has none.</summary>
    public void Start()
    {
        (Steps, _firingsThisInstant) = (Steps + 1, 0);
        for (int transition = 0; transition < _timings.Length; transition++)
        {
            if (_timings[transition].Kind != DelayKind.Absent)
            {
                Review(transition);
            }
        }
    }

    /// <summary>Moves to the next event and fires it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Step()
    {
        int fired = _prepared.HasTies ? Choose() : _queue.First();
        State.Now = _queue.Next;
        FiredAt[fired] = ++Steps;
        if (_plainFirings[fired] is { } firing)
        {
            FireBy(firing);
        }
        else
        {
            Fire(fired);
        }

        return fired;
    }

    /// <summary>Whether a transition could be the next to fire, if its delay were short or its weight high.</summary>
    public bool CanForce(int transition)
    {
        if (_queue[transition] == EventQueue.Never || _timings[transition].Kind != DelayKind.Immediate)
        {
            return _queue[transition] != EventQueue.Never && NextEvent > State.Now;
        }

        int count = _prepared.Stochastic.Contend(_due.AsSpan(0, _queue.AllFirst(_due)), _weights, _marking).Count;
        int rival = Array.IndexOf(_due, transition, 0, count);
        return rival >= 0 && _weights[rival] > 0;
    }

    /// <summary>Fires a transition out of its turn.</summary>
    public void Force(int transition)
    {
        FiredAt[transition] = ++Steps;
        Fire(transition);
    }

    /// <summary>Draws every exponential timer afresh. That changes no probability, and lets copies of a run part ways.</summary>
    public void Redraw()
    {
        for (int transition = 0; transition < _timings.Length; transition++)
        {
            if (_timings[transition].Kind == DelayKind.Exponential && _queue[transition] != EventQueue.Never)
            {
                long startedAt = StartedAt[transition];
                _queue[transition] = EventQueue.Never;
                Review(transition);
                StartedAt[transition] = startedAt;
            }
        }
    }

    /// <summary>For a run that has reached its goal: the timers that its last step started had no chance to matter.</summary>
    public void ForgetLastStarts() => StartedAt.AsSpan().Replace(Steps, 0);

    /// <summary>For a run that is cut short before the usual look for an endless loop.</summary>
    public void RefuseIfTrapped()
    {
        if (NextEvent == State.Now)
        {
            ImmediateLoops.RefuseIfTrapped(_prepared.Stochastic, _marking, FirstLoopCheck);
        }
    }

    /// <summary>Lets time pass to the end of the epoch, before which nothing may be due.</summary>
    public void NextEpoch()
    {
        (State.Now, State.Epoch) = (0, State.Epoch + 1);
        for (int transition = 0; transition < _timings.Length; transition++)
        {
            long due = _queue[transition];
            _queue[transition] = due < FarOff ? due - EpochLength
                : due == FarOff && _timings[transition].Kind != DelayKind.Exponential ? DueIn(State.Notes[transition] - EpochLength, transition)
                : due;
        }

        foreach (var timers in State.Servers.Values)
        {
            for (int server = 0; server < timers.Count; server++)
            {
                timers[server] -= EpochLength;
            }
        }

        Redraw();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FireBy(PlainFiring firing)
    {
        int[] marking = _marking;
        foreach (var (place, tokens) in firing.Changes)
        {
            if ((marking[place] += tokens) < 0)
            {
                throw _rule.TooManyTokens(place);
            }
        }

        var watchers = firing.Watchers;
        for (int i = 0; i < watchers.Length; i++)
        {
            ref readonly var watcher = ref watchers[i];
            int transition = watcher.Transition;
            if (watcher.Mean == 0)
            {
                ReviewAfterPlainFiring(transition, hasFired: i == 0);
            }
            else if (!watcher.Test.Admits(marking[watcher.Test.Place]))
            {
                _queue[transition] = EventQueue.Never;
            }
            else if (i == 0 || _queue[transition] == EventQueue.Never)
            {
                StartedAt[transition] = Steps;
                _queue[transition] = DueIn(_random.Exponential() * watcher.Mean, transition);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReviewAfterPlainFiring(int transition, bool hasFired)
    {
        if (hasFired)
        {
            _queue[transition] = EventQueue.Never;
        }

        Review(transition);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Fire(int fired)
    {
        var timing = _timings[fired];
        int[] affected = timing.Affected ?? _prepared.FindAffected(fired);
        if (timing.IsPlain)
        {
            _queue[fired] = EventQueue.Never;
        }
        else
        {
            Finish(fired);
        }

        int[] marking = _marking, before = timing.HasVaryingWeights ? CopyOfMarking() : marking;
        _rule.TakeInputs(fired, before, marking);
        foreach (int other in timing.Interruptible)
        {
            Interrupt(other, fired);
        }

        if (_rule.GiveOutputs(fired, before, marking) is { } error)
        {
            throw new EvaluationException(error.Describe(_prepared.Stochastic.Net, fired));
        }

        foreach (int other in affected)
        {
            Review(other);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Review(int transition)
    {
        var timing = _timings[transition];
        if (!timing.IsPlain)
        {
            ReviewInFull(transition, timing);
        }
        else if (_rule.IsEnabled(transition, _marking) == (_queue[transition] == EventQueue.Never))
        {
            _queue[transition] = _queue[transition] == EventQueue.Never ? Draw(transition, timing) : EventQueue.Never;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Draw(int transition, TransitionTiming timing)
    {
        if (timing.Kind == DelayKind.Immediate)
        {
            return State.Now;
        }

        long due = timing.Kind switch
        {
            DelayKind.Exponential => DueIn(_random.Exponential() * timing.Mean, transition),
            DelayKind.General => DueIn(Sample(transition, timing) / _prepared.QuantumTime, transition),
            _ => State.Now + timing.Delay,
        };
        StartedAt[transition] = Steps;
        return due;
    }

    private double Sample(int transition, TransitionTiming timing)
    {
        double delay = timing.Sampler!.Next(ref _random);
        if (timing.Tail is not null)
        {
            ref var record = ref Draws[transition];
            bool hasFired = FiredAt[transition] > StartedAt[transition];
            record.LongestFired = Math.Max(record.LongestFired, hasFired ? record.Latest : 0);
            record.Latest = delay;
            record.Weights += Weight;
            record.SquaredWeights += Weight * Weight;
        }

        return delay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long DueIn(double quanta, int transition) =>
        quanta < 2.0 * EpochLength ? State.Now + double.ConvertToIntegerNative<long>(quanta) + 1 : Postpone(quanta, transition);

    private long Postpone(double quanta, int transition)
    {
        if (_timings[transition].Kind != DelayKind.Exponential)
        {
            State.Notes[transition] = _timings[transition].IsPlain
                ? State.Now + quanta
                : throw new EvaluationException($"a delay of '{_prepared.Stochastic.Net.Transitions[transition].Name}' is too long to time exactly");
        }

        return FarOff;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReviewInFull(int transition, TransitionTiming timing)
    {
        bool enabled = _rule.IsEnabled(transition, _marking);
        if (timing.Kind == DelayKind.Exponential)
        {
            double rate = enabled ? _prepared.Stochastic.RateOf(transition, _marking) : 0;
            if (rate != State.Notes[transition] || _queue[transition] == EventQueue.Never)
            {
                State.Notes[transition] = rate;
                StartedAt[transition] = rate == 0 ? StartedAt[transition] : Steps;
                _queue[transition] = rate == 0 ? EventQueue.Never : DueIn(_random.Exponential() / (rate * _prepared.QuantumTime), transition);
            }
        }
        else if (HasSeveralTimers(transition))
        {
            SetBusyServers(transition, enabled ? _prepared.Stochastic.BusyServers(transition, _marking) : 0);
        }
        else if (!enabled)
        {
            (_queue[transition], State.Frozen[transition]) = (EventQueue.Never, 0);
        }
        else if (_rule.IsRunning(transition, _marking) == (_queue[transition] == EventQueue.Never))
        {
            long due = _queue[transition], frozen = State.Frozen[transition];
            _queue[transition] = due != EventQueue.Never ? EventQueue.Never : frozen > 0 ? State.Now + frozen - 1 : Draw(transition, timing);
            State.Frozen[transition] = due != EventQueue.Never ? due - State.Now + 1 : 0;
        }
    }

    private bool HasSeveralTimers(int transition) =>
        _timings[transition].Kind is DelayKind.Fixed or DelayKind.General && _prepared.Stochastic.Net.Transitions[transition].Servers != 1;

    /// <summary>The servers that started last are the first to be stood down.</summary>
    private void SetBusyServers(int transition, int servers)
    {
        var timers = State.ServersOf(transition);
        timers.RemoveRange(Math.Min(servers, timers.Count), Math.Max(0, timers.Count - servers));
        if (servers > ManyServers)
        {
            _prepared.Charge(servers > timers.Capacity ? sizeof(long) * Math.Max(servers, 2L * timers.Capacity) : 0);
            timers.EnsureCapacity(servers);
        }

        while (timers.Count < servers)
        {
            timers.Add(Draw(transition, _timings[transition]));
            if (timers.Count % ManyServers == 0)
            {
                _prepared.Budget?.ThrowIfExpired();
            }
        }

        _queue[transition] = timers.Count == 0 ? EventQueue.Never : timers.Min();
    }

    private void Finish(int fired)
    {
        if (HasSeveralTimers(fired))
        {
            State.ServersOf(fired).Remove(State.Now);
        }

        _queue[fired] = EventQueue.Never;
    }

    /// <summary>Drops the timers that do not persist in the intermediate marking. Of several servers, those still busy go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interrupt(int transition, int fired)
    {
        if (!_timings[transition].IsPlain && HasSeveralTimers(transition))
        {
            int busy = _rule.IsEnabled(transition, _marking) ? _prepared.Stochastic.BusyServers(transition, _marking) : 0;
            SetBusyServers(transition, Math.Min(busy, State.ServersOf(transition).Count));
        }
        else if ((_queue[transition] != EventQueue.Never || State.Frozen[transition] > 0) && !_rule.Persists(transition, fired, _marking))
        {
            (_queue[transition], State.Frozen[transition]) = (EventQueue.Never, 0);
        }
    }

    private int[] CopyOfMarking()
    {
        _marking.CopyTo(_before, 0);
        return _before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose()
    {
        _firingsThisInstant = _queue.Next == State.Now ? _firingsThisInstant + 1 : 0;
        if (_firingsThisInstant >= FirstLoopCheck && long.IsPow2(_firingsThisInstant))
        {
            ImmediateLoops.RefuseIfTrapped(_prepared.Stochastic, _marking, _firingsThisInstant);
            if (_firingsThisInstant >= MostFiringsAtOneInstant)
            {
                throw _prepared.Stochastic.Error(
                    Problem.Cycle,
                    [.. Enumerable.Range(0, _timings.Length).Where(transition => FiredAt[transition] > Steps - (MostFiringsAtOneInstant / 2))],
                    $"a loop of immediate transitions found no way out in {MostFiringsAtOneInstant} firings, so time stops",
                    "give one of them a delay, or a guard that ends the loop");
            }
        }

        int due = _queue.AllFirst(_due);
        if (due == 1 && _prepared.Stochastic.Net.Transitions[_due[0]].Weight is null)
        {
            return _due[0];
        }

        var (count, total) = _prepared.Stochastic.Contend(_due.AsSpan(0, due), _weights, _marking);
        for (int rival = 0; rival < count; rival++)
        {
            StartedAt[_due[rival]] = _weights[rival] > 0 ? Steps : StartedAt[_due[rival]];
        }

        int chosen = 0;
        for (double left = count > 1 ? total * _random.Uniform() : 0; chosen < count - 1 && left >= _weights[chosen]; chosen++)
        {
            left -= _weights[chosen];
        }

        return _due[chosen];
    }
}
