namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>The equation of motion, integrated in slices of time, with its own model of the brakes. It reads nothing from any net.</summary>
internal sealed class TrueTrain(Conditions conditions, Random random)
{
    public const int Tick = 10;

    private readonly PriorityQueue<BrakeEvent, (int Due, int Order)> _events = new();
    private readonly int[] _cylinders = new int[conditions.Segments + 1];
    private int _scheduled, _lateSegment, _cutOutSegment;
    private int? _releasedAt;

    public int Now { get; private set; }

    public double Speed { get; private set; } = conditions.EntrySpeed;

    public double Position { get; private set; }

    public bool Power { get; set; }

    /// <summary>The last order, in kPa.</summary>
    public int Brake { get; private set; }

    /// <summary>Whether the brakes were applied again before they had recharged.</summary>
    public bool IsWeak { get; private set; }

    /// <summary>The sum of the cylinder pressures, in kPa.</summary>
    public int Force { get; private set; }

    /// <summary>When the brakes next do something; null while the pipe is at rest and charged.</summary>
    public int? NextDue => _events.TryPeek(out _, out var key) ? key.Due : null;

    public bool IsPending(int segment, string action)
    {
        string name = Prefix(segment) + action;
        return _events.UnorderedItems.Any(item => item.Element.Name == name);
    }

    public void PlanFaults()
    {
        int cutOut = random.Next(conditions.Segments) + 1;
        _lateSegment = random.Next(conditions.Segments) + 1;
        Schedule(Now, new BrakeEvent(Prefix(_lateSegment) + "lateSignal"));
        Schedule(Now + (Tick * random.Next(20_000)), new BrakeEvent(Prefix(cutOut) + "brakesCutOut", cutOut, CutsOut: true));
    }

    public void Order(int pressure)
    {
        IsWeak = pressure > 0 && (Brake > 0 ? IsWeak : Now - _releasedAt < conditions.Recharge);
        (Brake, Power, _releasedAt) = (pressure, false, pressure == 0 ? Now : _releasedAt);
        int cylinder = IsWeak ? pressure * 60 / 100 / 20 * 20 : pressure, orderedAt = Now;

        Schedule(Now + conditions.Relay, new BrakeEvent("locomotive.relay"));
        for (int k = 1; k <= conditions.Segments; k++)
        {
            int arrival = Now + conditions.Relay + ((_lateSegment > 0 && k >= _lateSegment ? k + 1 : k) * conditions.Travel);
            string segment = Prefix(k);
            Schedule(arrival, new BrakeEvent(segment + (k == _lateSegment ? "propagateLate" : "propagate")));
            Schedule(arrival + ValveDelay(), new BrakeEvent(segment + (pressure > 0 ? "apply" : "release"), k, cylinder));
            if (pressure == 0)
            {
                Schedule(arrival + conditions.Recharge, new BrakeEvent(segment + "refill", ReleasedAt: orderedAt));
            }
        }

        if (IsWeak)
        {
            // This application reaches every segment before its reservoirs are full.
            var kept = _events.UnorderedItems.Where(item => item.Element.ReleasedAt != _releasedAt).ToList();
            _events.Clear();
            _events.EnqueueRange(kept);
        }
    }

    /// <summary>Lets the brakes do the next thing that is due now, and names it. Null if nothing is due.</summary>
    public string Act()
    {
        if (!_events.TryPeek(out _, out var key) || key.Due > Now)
        {
            return null;
        }

        var next = _events.Dequeue();
        _cutOutSegment = next.CutsOut ? next.Segment : _cutOutSegment;
        _cylinders[next.Segment] = next.Segment == _cutOutSegment ? 0 : next.Cylinder;
        Force = _cylinders.Sum();
        return next.Name;
    }

    /// <summary>Moves on at the present acceleration, which is exact for as long as the brakes and the grade stay the same.</summary>
    public void Advance(int duration = Tick)
    {
        double seconds = duration / 1000.0;
        double braking = 0.00125 * conditions.Efficiency / 100 * Force / conditions.Segments;
        double acceleration = (9.8 * conditions.SectionAt(Position).Grade / 100) + (Power ? 0.07 : 0) - braking;
        double before = Speed / 3.6, after = before + (acceleration * seconds);
        Position += after >= 0 ? (before + after) / 2 * seconds : before * before / (-2 * acceleration);
        Speed = Math.Max(0, after) * 3.6;
        Now += duration;
    }

    private static string Prefix(int segment) => FormattableString.Invariant($"segment[{segment}].");

    // Half of the delays lie on a bound, where a fault would show first.
    private int ValveDelay() => random.Next(4) switch
    {
        0 => conditions.ValveLeast,
        1 => conditions.ValveMost,
        _ => Tick * random.Next(conditions.ValveLeast / Tick, (conditions.ValveMost / Tick) + 1),
    };

    private void Schedule(int due, BrakeEvent brakeEvent) => _events.Enqueue(brakeEvent, (due, _scheduled++));

    // Segment 0 stands for no cylinder.
    private sealed record BrakeEvent(string Name, int Segment = 0, int Cylinder = 0, int? ReleasedAt = null, bool CutsOut = false);
}
