using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TpnVerify.StateClasses;
using Arrivals = System.Collections.Generic.Dictionary<(double From, double To), (double Weight, long Count)>;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// Runs one stream of an experiment, with RESTART splitting where there are thresholds (Villén-Altamirano, ITC 13, 1991): a trial that
/// rises past one is copied, timers and all, and each copy ends when it falls back below it. The importance is read only where time
/// passes, since it flickers in between.
/// </summary>
internal sealed class Runner
{
    public const long FirstPatience = 1 << 10;

    private const int MostRises = 1 << 14;

    private readonly PreparedNet _prepared;
    private readonly Gauges _gauges;
    private readonly Thresholds _thresholds;
    private readonly Budget _budget;
    private readonly Player _player;
    private readonly PlayState _initial;
    private readonly (PlayState State, double[] Values)?[] _saved;
    private readonly bool _isTransient;
    private readonly ImportanceEvaluator? _evaluator;
    private bool _isImportanceStale;
    private int _region;
    private long _pauseAt, _importanceChangesAt = EventQueue.Never, _hitsSeen;

    public Runner(PreparedNet prepared, Gauges gauges, Thresholds thresholds, RandomStream random, Budget budget)
    {
        (_prepared, _gauges, _thresholds, _budget) = (prepared, gauges, thresholds, budget);
        (_player, _initial) = (new Player(prepared, random), new PlayState(prepared));
        _saved = new (PlayState, double[])?[thresholds.Levels.Length];
        _isTransient = gauges.All[0].Kind >= GaugeKind.Chance;
        _evaluator = gauges.Importance is { } importance ? new ImportanceEvaluator(prepared, importance) : null;
        Tally = new Tally(prepared, gauges, _player);
        Restart();
    }

    public Tally Tally { get; }

    public Player Player => _player;

    public double Importance { get; private set; }

    /// <summary>Set where the net must be seen to recover from what splitting leads to.</summary>
    public RecoveryTrial? RecoveryTrial { get; init; }

    public long Events { get; private set; }

    /// <summary>The run is cut short when <see cref="Events"/> reaches this.</summary>
    public long EventLimit { get; set; }

    /// <summary>For a chance with no horizon: the events after which a trial is given up.</summary>
    public long Patience { get; set; } = FirstPatience;

    /// <summary>The weight of the trials that were given up.</summary>
    public double Undecided { get; private set; }

    /// <summary>A cut fell within a retrial, so the sums lack its siblings and are of no use.</summary>
    public bool IsSpoiled { get; private set; }

    /// <summary>Set during a pilot run, to collect the rises in importance.</summary>
    public Arrivals? Arrivals { get; init; }

    public Int128 Clock => _player.Clock;

    public bool IsDead => _player.NextEvent == EventQueue.Never;

    public void Restart()
    {
        (_region, Tally.Weight, _isImportanceStale) = (0, 1, false);
        _player.State.CopyFrom(_initial);
        _player.Start();
        (Importance, _importanceChangesAt) = _evaluator?.Read(_player.State) ?? (0, EventQueue.Never);
        Tally.Start();
    }

    /// <summary>Plays until a time, events at it included, or until every awaited condition has held. Returns false if cut short.</summary>
    public bool RunUntil(Int128 end)
    {
        _pauseAt = Events;
        bool finished = Trial(0, end);
        if (!finished)
        {
            _player.RefuseIfTrapped();
        }

        return finished;
    }

    /// <param name="birth">The region below which this trial ends.</param>
    private bool Trial(int birth, Int128 end)
    {
        long played = 0, nextLook = _gauges.Reach?.FirstLook ?? long.MaxValue;
        while (true)
        {
            if (Tally.Open > 0 && _thresholds.RegionOf(Importance) is var region && region != _region)
            {
                Tally.Flush();
                if (region < birth)
                {
                    return true;
                }

                bool rises = region > _region;
                _region = rises ? _region + 1 : region;
                Tally.Weight = _thresholds.Weights[_region];
                if (rises && !Split(end))
                {
                    return false;
                }

                continue;
            }

            var left = end - ((Int128)_player.State.Epoch * Player.EpochLength);
            long last = (long)Int128.Min(left, Player.EpochLength - 1);
            long before = Events;
            _pauseAt = _gauges.Reach is null ? _pauseAt : Math.Min(_pauseAt, Events + nextLook - played);
            bool hasMoved = Play(last);
            played += Events - before;
            NoteHits(birth);
            if (hasMoved)
            {
                continue;
            }

            bool waits = Tally.Open > 0 && Math.Min(_player.NextEvent, _importanceChangesAt) > last;
            if (waits && !(IsDead && end == Int128.MaxValue))
            {
                _player.State.Now = Math.Max(_player.State.Now, (long)Int128.Min(left, Player.EpochLength));
            }

            if (Tally.Open == 0)
            {
                _player.ForgetLastStarts();
            }

            Tally.Flush();
            if (Tally.Open == 0 || (waits && (left == last || (IsDead && (_isTransient || end == Int128.MaxValue)))))
            {
                return true;
            }

            if (Events >= EventLimit || _budget.Expired() is not null)
            {
                return false;
            }

            if (played >= nextLook)
            {
                nextLook *= 2;
                bool hasMissed = _gauges.Reach!.IsOutOfReach(_player.State.Marking, played);
                if (hasMissed || played >= Patience)
                {
                    Undecided += hasMissed ? 0 : Tally.Weight;
                    return true;
                }
            }

            _pauseAt = Math.Min(EventLimit, Events + _prepared.EventsBetweenChecks);
            if (waits)
            {
                _player.NextEpoch();
                Tally.Resume(Tally.Values, Tally.Open);
                _importanceChangesAt = _evaluator?.Read(_player.State).ChangesAt ?? EventQueue.Never;
                Events++;
            }
        }
    }

    /// <summary>The event loop. Returns true when the importance has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Play(long last)
    {
        var (player, tally, movesImportance) = (_player, Tally, _gauges.MovesImportance);
        while (Math.Min(player.NextEvent, _importanceChangesAt) <= last && Events < _pauseAt && tally.Open > 0)
        {
            if (_importanceChangesAt < player.NextEvent)
            {
                (player.State.Now, _isImportanceStale) = (_importanceChangesAt, true);
            }
            else
            {
                int fired = player.Step();
                Events++;
                tally.Note(fired);
                _isImportanceStale |= movesImportance[fired];
            }

            if (_isImportanceStale && player.NextEvent > player.State.Now && NoteImportance())
            {
                return true;
            }
        }

        return false;
    }

    private bool NoteImportance()
    {
        double before = Importance;
        ((Importance, _importanceChangesAt), _isImportanceStale) = (_evaluator!.Read(_player.State), false);
        if (Arrivals is not null && Importance > before && (Arrivals.Count < MostRises || Arrivals.ContainsKey((before, Importance))))
        {
            ref var rise = ref CollectionsMarshal.GetValueRefOrAddDefault(Arrivals, (before, Importance), out _);
            rise = (rise.Weight + Tally.Weight, rise.Count + 1);
        }

        return Importance != before;
    }

    private void NoteHits(int birth)
    {
        if (RecoveryTrial is { IsIdle: true } && birth > 0 && Tally.Hits[0] != _hitsSeen)
        {
            RecoveryTrial.Follow(_player.State, _saved[0]!.Value.State.Marking);
        }

        _hitsSeen = Tally.Hits[0];
    }

    /// <summary>Plays the retrials of the region just entered. In the long run they outlast the horizon, or their share would be lost.</summary>
    private bool Split(Int128 horizon)
    {
        var (region, open, importance, changesAt) = (_region, Tally.Open, Importance, _importanceChangesAt);
        var (state, values) = _saved[region - 1] ??= (new PlayState(_prepared), new double[_gauges.All.Length]);
        state.CopyFrom(_player.State);
        Tally.Values.CopyTo(values, 0);
        for (int retrial = 1; retrial < _thresholds.Factors[region - 1]; retrial++)
        {
            _player.Redraw();
            if (!Trial(region, _isTransient ? horizon : Int128.MaxValue) || (!_isTransient && IsDead && _thresholds.RegionOf(Importance) >= region))
            {
                IsSpoiled = true;
                return false;
            }

            _player.State.CopyFrom(state);
            (_region, Importance, _importanceChangesAt, _isImportanceStale) = (region, importance, changesAt, false);
            Tally.Weight = _thresholds.Weights[region];
            Tally.Resume(values, open);
        }

        return true;
    }
}
