namespace TpnVerify.Stochastic.Simulation;

/// <summary>A run's totals and marking at one time.</summary>
/// <param name="Steps">As in <see cref="Player.Steps"/>.</param>
internal sealed record Mark(Int128 Time, long Steps, double[] Sums, long[] Hits, double[] Values, int[] Marking)
{
    public double SlopeTo(Mark later, int gauge) => later.Time == Time ? 0 : (later.Sums[gauge] - Sums[gauge]) / (double)(later.Time - Time);
}

/// <summary>One run of a long-run experiment. Between an eighth and a quarter of it is dropped as warm-up.</summary>
internal sealed class SteadyRun
{
    private readonly List<Mark> _marks = [];
    private readonly double _stretch;
    private int _endsReached;

    /// <param name="stretch">Scales its times, so that the runs of a periodic net are not all cut at the same phase.</param>
    public SteadyRun(Runner runner, double stretch)
    {
        (Runner, _stretch) = (runner, stretch);
        AddMark();
    }

    public Runner Runner { get; }

    public bool WasCut { get; private set; }

    /// <summary>After the last rare event that splitting led to, the net did not come back to where it had been.</summary>
    public bool HasStrayed { get; private set; }

    /// <summary>Where the warm-up ends.</summary>
    public Mark First => _marks[0];

    public Mark Middle => _marks.FindLast(mark => mark.Time <= Last.Time / 4 * 3) ?? First;

    public Mark Last => _marks[^1];

    public bool IsBehind(List<Int128> ends) => _endsReached < ends.Count;

    public void Extend(List<Int128> ends, long events)
    {
        Runner.EventLimit = Runner.Events + events;
        while (!WasCut && IsBehind(ends))
        {
            WasCut = !Runner.RunUntil(Int128.Max(Runner.Clock, (Int128)((double)ends[_endsReached++] * _stretch)));
            if (!Runner.IsSpoiled && Runner.Clock > Last.Time)
            {
                AddMark();
            }
        }

        HasStrayed = Runner.RecoveryTrial?.ComesBack(Runner.Events) == false;
    }

    private void AddMark()
    {
        var (tally, player) = (Runner.Tally, Runner.Player);

        // A cut falls just after a firing, so its marking is not a typical one.
        int[] marking = WasCut ? Last.Marking : [.. player.State.Marking];
        _marks.Add(new Mark(Runner.Clock, player.Steps, [.. tally.Sums], [.. tally.Hits], [.. tally.Values], marking));
        _marks.RemoveRange(0, _marks.FindLastIndex(mark => mark.Time <= Last.Time / 4));
    }
}
