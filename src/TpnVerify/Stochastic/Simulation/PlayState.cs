namespace TpnVerify.Stochastic.Simulation;

/// <summary>Everything that a run's future depends on, so that splitting can copy it.</summary>
internal sealed class PlayState(PreparedNet prepared)
{
    public int[] Marking { get; } = prepared.Stochastic.Net.InitialMarking();

    public EventQueue EventQueue { get; } = new(prepared.Timings.Length);

    /// <summary>By transition: the rate at which an exponential timer was drawn, or when any other that is far off is due.</summary>
    public double[] Notes { get; } = new double[prepared.Timings.Length];

    /// <summary>By transition: one more than the quanta left on a frozen timer, or 0.</summary>
    public long[] Frozen { get; } = new long[prepared.Timings.Length];

    /// <summary>For a transition with several servers and a memory: when each busy one is due, oldest first.</summary>
    public Dictionary<int, List<long>> Servers { get; } = [];

    /// <summary>The quanta since the epoch began.</summary>
    public long Now { get; set; }

    public long Epoch { get; set; }

    public void CopyFrom(PlayState other)
    {
        other.Marking.CopyTo(Marking, 0);
        other.Notes.CopyTo(Notes, 0);
        other.Frozen.CopyTo(Frozen, 0);
        EventQueue.CopyFrom(other.EventQueue);
        (Now, Epoch) = (other.Now, other.Epoch);
        foreach (var timers in Servers.Values)
        {
            timers.Clear();
        }

        foreach (var (transition, timers) in other.Servers)
        {
            ServersOf(transition).AddRange(timers);
        }
    }

    public List<long> ServersOf(int transition) => Servers.TryGetValue(transition, out var timers) ? timers : Servers[transition] = [];
}
