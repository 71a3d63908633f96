using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>What followed a forced firing until the net was back, or until its goal. Both are in quanta, as in <see cref="Tally.Sums"/>.</summary>
/// <param name="Time">Infinite if that was not seen to happen.</param>
internal readonly record struct Detour(double Time, double Sum);

/// <summary>
/// Finds how much a transition that has seldom or never fired could matter to one quantity, by making it fire in a run apart.
/// What it finds only ever widens an interval.
/// </summary>
internal sealed class Detours(Setup setup, int gauge)
{
    private const int Trials = 12, LeastEvents = 1 << 18, LeastEventsToGiveUp = 1 << 13, GrowthBeforeRetry = 8;

    private readonly Dictionary<int, (Detour[]? Found, long Allowed)> _known = [];
    private readonly HashSet<int> _places = [.. setup.Gauges.All[gauge].ConeOfInfluence.Places];
    private readonly bool _awaitsGoal = setup.Gauges.All[gauge].Kind == GaugeKind.MeanTime;

    /// <summary>An upper bound on the mean number of firings in all groups, if so many of them saw any.</summary>
    public static double MostFirings(int groups) =>
        -Experiment.Groups * Math.Log(1 - Quantiles.Binomial(Math.Min(groups, Experiment.Groups - 1), Experiment.Groups, 0.005).High);

    /// <summary>Null if the transition could not be made to fire.</summary>
    /// <param name="start">A state of a run that has warmed up; null to start afresh.</param>
    /// <param name="isUnusual">Whether the runs have seldom fired a transition.</param>
    /// <param name="events">Those of the experiment, of which a small share is spent here.</param>
    /// <param name="rivals">How many transitions that is divided among.</param>
    public Detour[]? After(int transition, PlayState? start, Func<int, bool> isUnusual, long events, int rivals)
    {
        long allowed = Math.Max(LeastEvents, events / 8 / setup.Queries.Count) / rivals;
        var (found, allowedBefore) = _known.GetValueOrDefault(transition);
        bool isSettled = found is [.., { Time: < double.PositiveInfinity }];
        if (isSettled || allowed < GrowthBeforeRetry * allowedBefore || setup.Budget.Expired() is not null)
        {
            return found;
        }

        try
        {
            var detours = new Probe(setup, gauge, transition, start, allowed).Play(_awaitsGoal ? null : _places, isUnusual);
            found = setup.Budget.Expired() is null ? detours : found;
        }
        catch (Exception undefined) when (undefined is EvaluationException or Text.InputException)
        {
            // The firing may be one that no run can make, so what follows it is no error of the model.
            found = null;
        }

        _known[transition] = (found, allowed);
        return found;
    }

    private sealed class Probe
    {
        private readonly Setup _setup;
        private readonly int _gauge, _forced;
        private readonly Player _player;
        private readonly Tally _tally;
        private readonly PlayState _start;
        private readonly bool _isFresh;
        private long _eventsLeft;

        public Probe(Setup setup, int gauge, int forced, PlayState? start, long events)
        {
            (_setup, _gauge, _forced, _eventsLeft) = (setup, gauge, forced, events);
            (_start, _isFresh) = (start ?? new PlayState(setup.PreparedNet), start is null);
            _player = new Player(setup.PreparedNet, setup.Stream(forced, Purpose.Detour));
            _tally = new Tally(setup.PreparedNet, setup.Gauges, _player);
        }

        private bool CanGoOn => _eventsLeft > 0 && _tally.Open > 0 && _player.NextEvent != EventQueue.Never;

        /// <param name="places">Those that must get their tokens back; null to play on to the goal.</param>
        public Detour[]? Play(HashSet<int>? places, Func<int, bool> isUnusual)
        {
            List<Detour> detours = [];
            long allowed = _eventsLeft;
            while (detours.Count < Trials && AwaitEnabling())
            {
                bool hasTimeToReturn = _eventsLeft >= Math.Max(LeastEventsToGiveUp, detours.Count == 0 ? 0 : allowed / 2);
                _tally.Flush();
                var (began, sum) = (_player.Clock, _tally.Sums[_gauge]);
                if (!Follow(places, isUnusual))
                {
                    bool isEndless = _player.NextEvent == EventQueue.Never || hasTimeToReturn;
                    detours.AddRange(isEndless ? [new Detour(double.PositiveInfinity, 0)] : []);
                    break;
                }

                _tally.Flush();
                detours.Add(new Detour((double)(_player.Clock - began), _tally.Sums[_gauge] - sum));
            }

            return detours.Count > 0 ? [.. detours] : null;
        }

        private bool AwaitEnabling()
        {
            while (_eventsLeft > 0)
            {
                Restart();
                while (CanGoOn && !_player.CanForce(_forced))
                {
                    Advance();
                }

                if (CanGoOn)
                {
                    return true;
                }
            }

            return false;
        }

        private void Restart()
        {
            _eventsLeft -= 1 + (_setup.PreparedNet.Timings.Length / 8);
            _player.State.CopyFrom(_start);
            if (_isFresh)
            {
                _player.Start();
            }
            else
            {
                _player.Redraw();
            }

            _tally.Start();
        }

        /// <summary>The net is back once each place that an unusual firing changed has again had its tokens of before.</summary>
        private bool Follow(HashSet<int>? places, Func<int, bool> isUnusual)
        {
            int[] marking = _player.State.Marking, origin = [.. marking];
            HashSet<int> away = [];
            _player.Force(_forced);
            _tally.Note(_forced);
            for (int? fired = _forced; ; fired = Advance())
            {
                foreach (int place in fired is { } transition && places is not null ? _setup.PreparedNet.Rule.PlacesWritten(transition) : [])
                {
                    if (marking[place] == origin[place])
                    {
                        away.Remove(place);
                    }
                    else if (places!.Contains(place) && isUnusual(fired!.Value))
                    {
                        away.Add(place);
                    }
                }

                bool isBack = places is null ? _tally.Open == 0 : away.Count == 0;
                if (isBack || !CanGoOn)
                {
                    return isBack;
                }
            }
        }

        /// <summary>Returns the transition that fired, or null if only an epoch passed.</summary>
        private int? Advance()
        {
            bool looksAtClock = _eventsLeft % Math.Min(256, _setup.PreparedNet.EventsBetweenChecks) == 0;
            _eventsLeft = looksAtClock && _setup.Budget.Expired() is not null ? 0 : _eventsLeft - 1;
            if (_player.NextEvent < Player.EpochLength)
            {
                int fired = _player.Step();
                _tally.Note(fired);
                return fired;
            }

            _player.State.Now = Player.EpochLength;
            _tally.Flush();
            _player.NextEpoch();
            _tally.Resume(_tally.Values, _tally.Open);
            return null;
        }
    }
}
