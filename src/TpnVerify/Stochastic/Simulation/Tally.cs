using System.Runtime.CompilerServices;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>Adds up the gauges along a run and its retrials. Averages are integrated only when they change.</summary>
internal sealed class Tally(PreparedNet prepared, Gauges gauges, Player player)
{
    private readonly Gauge[] _gauges = gauges.All;
    private readonly int[][] _moved = gauges.Moved;
    private readonly PlayState _state = player.State;
    private readonly long[] _since = new long[gauges.All.Length];

    // By gauge: the last value that an average kept for some time.
    private readonly double[] _lasting = new double[gauges.All.Length];

    /// <summary>By gauge: its value now; for a chance or a mean time, 1 once its condition has held.</summary>
    public double[] Values { get; } = new double[gauges.All.Length];

    /// <summary>By gauge: the weighted integral over quanta, count of events or hits, or sum of quanta until a hit.</summary>
    public double[] Sums { get; } = new double[gauges.All.Length];

    /// <summary>By gauge: how often an average changed for some time, an event occurred or a condition was reached, unweighted.</summary>
    public long[] Hits { get; } = new long[gauges.All.Length];

    /// <summary>By gauge: the least value that an average kept for some time, or 0 if that is less.</summary>
    public double[] Lowest { get; } = new double[gauges.All.Length];

    /// <summary>By gauge: the most, or 0 if that is more.</summary>
    public double[] Highest { get; } = new double[gauges.All.Length];

    /// <summary>What the current trial counts for. Call <see cref="Flush"/> before changing it.</summary>
    public double Weight { get; set => field = player.Weight = value; } = 1;

    /// <summary>The chances and mean times whose condition has not yet held in this run.</summary>
    public int Open { get; private set; }

    public void Start()
    {
        Open = _gauges.Length;
        for (int gauge = 0; gauge < _gauges.Length; gauge++)
        {
            bool awaitsHit = _gauges[gauge].Kind >= GaugeKind.Chance;
            (Values[gauge], _since[gauge]) = (awaitsHit ? 0 : Read(_gauges[gauge]), _state.Now);
            _lasting[gauge] = Values[gauge];
            if (awaitsHit)
            {
                NoteOther(gauge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int fired)
    {
        foreach (int gauge in _moved[fired])
        {
            if (_gauges[gauge].Kind != GaugeKind.Average)
            {
                NoteOther(gauge);
                continue;
            }

            Integrate(gauge);
            Values[gauge] = Read(_gauges[gauge]);
        }
    }

    public void Flush()
    {
        for (int gauge = 0; gauge < _gauges.Length; gauge++)
        {
            if (_gauges[gauge].Kind == GaugeKind.Average)
            {
                Integrate(gauge);
            }
        }
    }

    /// <summary>Goes on from the player's state, after that has jumped.</summary>
    public void Resume(double[] values, int open)
    {
        values.CopyTo(Values, 0);
        values.CopyTo(_lasting, 0);
        Array.Fill(_since, _state.Now);
        Open = open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Integrate(int gauge)
    {
        if (_state.Now - _since[gauge] is not 0 and var quanta)
        {
            double value = Values[gauge];
            Sums[gauge] += Weight * value * quanta;
            Hits[gauge] += value != _lasting[gauge] ? 1 : 0;
            Lowest[gauge] = double.MinNative(Lowest[gauge], value);
            Highest[gauge] = double.MaxNative(Highest[gauge], value);
            (_since[gauge], _lasting[gauge]) = (_state.Now, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Read(Gauge gauge) => gauge.PlainPlace >= 0 ? _state.Marking[gauge.PlainPlace] : Evaluate(gauge);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Evaluate(Gauge gauge) => gauge.Expression.Evaluate(_state.Marking, prepared.Rule).ToDouble();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteOther(int index)
    {
        var gauge = _gauges[index];
        bool held = Values[index] != 0;
        if (held && gauge.Kind >= GaugeKind.Chance)
        {
            return;
        }

        Values[index] = Read(gauge) != 0 ? 1 : 0;
        if (gauge.Kind == GaugeKind.Firings || (Values[index] != 0 && !held))
        {
            Open -= gauge.Kind >= GaugeKind.Chance ? 1 : 0;
            if (player.Clock <= gauge.Horizon)
            {
                Sums[index] += gauge.Kind == GaugeKind.MeanTime ? Weight * (double)player.Clock : Weight;
                Hits[index]++;
            }
        }
    }
}
