namespace TpnVerify.Nets;

/// <summary>One concrete state, with exact clocks: the definition of timed behaviour that every trace is held to.</summary>
internal sealed class TimedState
{
    private readonly Net _net;
    private readonly Rational[] _clocks;
    private readonly MarkingCursor _cursor;

    public TimedState(Net net)
    {
        _net = net;
        _clocks = new Rational[net.Transitions.Count];
        _cursor = new MarkingCursor(net.Dependencies);
    }

    public Rational Now { get; private set; }

    public ReadOnlySpan<int> Marking => _cursor.Marking;

    public IEnumerable<int> EnabledTransitions() => _cursor.EnabledTransitions();

    public Rational ClockOf(int transition) => _clocks[transition];

    /// <summary>Lets time pass up to a date. Returns why it cannot, or null.</summary>
    public string? TryWaitUntil(Rational date)
    {
        if (date < Now)
        {
            return $"time would go back from {Show(Now)} to {Show(date)}";
        }

        if (date > Now && WhyEnded() is { } ended)
        {
            return ended;
        }

        int[] running = [.. _cursor.EnabledTransitions().Where(transition => _net.Rule.IsRunning(transition, Marking))];
        foreach (int transition in running)
        {
            var (name, interval) = (_net.Transitions[transition].Name, _net.Transitions[transition].Interval);
            if (interval.HasEndedAt(_clocks[transition] + date - Now))
            {
                var due = Now + interval.Latest!.Value - _clocks[transition];
                return $"time cannot reach {Show(date)}, since '{name}' must fire {(interval.LatestOpen ? "before" : "by")} {Show(due)}";
            }
        }

        foreach (int transition in running)
        {
            _clocks[transition] += date - Now;
        }

        Now = date;
        return null;
    }

    /// <summary>Why a transition cannot fire now, or null if it can.</summary>
    public string? WhyNotFirable(int transition)
    {
        var (name, interval) = (_net.Transitions[transition].Name, _net.Transitions[transition].Interval);
        if (WhyEnded() is { } ended)
        {
            return ended;
        }

        if (!_cursor.IsEnabled(transition))
        {
            return $"'{name}' is not enabled";
        }

        if (!_net.Rule.IsRunning(transition, Marking))
        {
            return $"'{name}' is frozen by a stopwatch";
        }

        if (!interval.HasStartedAt(_clocks[transition]))
        {
            var ready = Now + interval.Earliest - _clocks[transition];
            return $"'{name}' cannot fire {(interval.EarliestOpen ? "until after" : "before")} {Show(ready)}";
        }

        if (!_net.Rule.Priorities.Exists)
        {
            return null;
        }

        int higher = _cursor.EnabledTransitions().FirstOrDefault(other => Blocks(other, transition), -1);
        return higher < 0 ? null : $"'{name}' is blocked by '{_net.Transitions[higher].Name}', which has priority and can fire";
    }

    /// <summary>Fires a firable transition. After a range error the state is unchanged.</summary>
    public RangeError? Fire(int transition)
    {
        if (_cursor.Fire(transition) is { } error)
        {
            return error;
        }

        foreach (int restarted in _cursor.LastRestarted)
        {
            _clocks[restarted] = Rational.Zero;
        }

        return null;
    }

    private string? WhyEnded() => _net.Rule.ScopeLeft(Marking) is { } scope ? $"the run has left {scope.Describe()}" : null;

    private bool Blocks(int higher, int lower) =>
        _net.Rule.Priorities.Outranks(higher, lower)
        && _net.Rule.IsRunning(higher, Marking)
        && _net.Transitions[higher].Interval.HasStartedAt(_clocks[higher]);

    private string Show(Rational time) => _net.TimeUnit.Format(time);
}
