using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Planning;

/// <summary>
/// Gives engines turns until each has finished, or has nothing left to answer. The next turn goes to the engine that has taken the fewest
/// steps for its share, as in stride scheduling (Waldspurger and Weihl, MIT/LCS/TM-528, 1995). So none starves another.
/// </summary>
internal static class Planner
{
    public static Agenda Solve(Net net, Budget budget, IEnumerable<Obligation> obligations) =>
        Solve(new Agenda(net, budget, obligations), EngineList.For(budget.Options));

    public static Agenda Solve(Agenda agenda, IEnumerable<ListedEngine> engines)
    {
        List<EngineRun> runs = [.. engines.Select(engine => new EngineRun(engine, agenda))];
        try
        {
            TakeTurns(runs);
        }
        finally
        {
            runs.ForEach(run => run.Dispose());
        }

        foreach (var obligation in agenda.Open.ToList())
        {
            var reasons = runs.Select(run => run.WhyNoAnswer(obligation));
            agenda.Post(obligation, new Inconclusive(reasons.FirstOrDefault(reason => reason is not null) ?? NoEngine));
        }

        return agenda;
    }

    private static Stop NoEngine => new(StopReason.Unsupported, "no engine has decided it");

    private static void TakeTurns(List<EngineRun> runs)
    {
        HashSet<EngineRun> waiting = [];
        while (true)
        {
            runs.ForEach(run => run.EndIfNotNeeded());
            var ready = runs.Where(run => !run.HasEnded && !waiting.Contains(run));
            if (ready.MinBy(run => run.StepsForShare) is not { } next)
            {
                return;
            }

            if (next.TakeTurn())
            {
                waiting.Clear();
            }
            else
            {
                waiting.Add(next);
            }
        }
    }

    /// <summary>One engine at work on one agenda.</summary>
    private sealed class EngineRun : IDisposable
    {
        private readonly ListedEngine _listed;
        private readonly Agenda _agenda;
        private readonly Dictionary<Obligation, Stop?> _refusals;
        private readonly List<Obligation> _taken;
        private readonly IEnumerator<Turn> _turns;
        private Stop? _stop;
        private long _steps;

        // An answer is never withdrawn, so each obligation is passed over only once.
        private int _firstOpen;

        public EngineRun(ListedEngine listed, Agenda agenda)
        {
            (_listed, _agenda) = (listed, agenda);
            _refusals = agenda.All.ToDictionary(obligation => obligation, obligation => listed.Engine.WhyNot(obligation, agenda.Net));
            _taken = [.. agenda.All.Where(obligation => _refusals[obligation] is null)];
            _turns = listed.Engine.Work(agenda, _taken).GetEnumerator();
        }

        public bool HasEnded { get; private set; }

        public long StepsForShare => (_steps - _listed.HeadStart) / _listed.Share;

        public Stop? WhyNoAnswer(Obligation obligation) => _refusals[obligation] ?? _stop;

        public void EndIfNotNeeded()
        {
            while (_firstOpen < _taken.Count && _agenda.EvidenceFor(_taken[_firstOpen]) is not null)
            {
                _firstOpen++;
            }

            if (_firstOpen == _taken.Count)
            {
                Dispose();
            }
        }

        /// <summary>Returns false if the engine only waited. A limit or an undefined value that it does not handle ends it.</summary>
        public bool TakeTurn()
        {
            bool goesOn = false;
            _stop = _agenda.Budget.Guard(() =>
            {
                goesOn = _turns.MoveNext();
                return null;
            });
            if (!goesOn)
            {
                Dispose();
                return true;
            }

            _steps += _turns.Current.Steps;
            _agenda.Classes += _turns.Current.Classes;
            return _turns.Current != Turn.Waiting;
        }

        public void Dispose()
        {
            HasEnded = true;
            _turns.Dispose();
        }
    }
}
