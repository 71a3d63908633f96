using TpnVerify.Nets;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// The chance of a goal when a fixed delay always runs and starts only as another ends, as with periodic tests. All of them then start at
/// known times, and the run is followed from each of those to the next.
/// </summary>
internal sealed class ClockedChance(Passage passage, Allowance allowance)
{
    private const double MostWork = 2e8;
    private const int WorkOfAnExpiry = 16;

    private readonly Phases _phases = new(passage.Moves, allowance);
    private readonly Dictionary<(int State, Rational Time), (Wide Reached, RowEntry[] Next)> _periods = [];
    private double _periodError;

    public static bool Suits(Passage passage) => Enumerable.Range(1, passage.Count - 1).All(state => passage.DelayOf(state) is not null
        && passage.Moves[state].ToArray().All(move => move.Column is <= Chain.Outside + Passage.Goal or Passage.Lost));

    public Enclosure By(Rational end)
    {
        double periods = (end / Enumerable.Range(1, passage.Count - 1).Min(state => passage.DelayOf(state)!.Value)).ToDouble() + 1, work = 0;
        var longest = Enumerable.Range(1, passage.Count - 1).Max(state => passage.DelayOf(state)!.Value);

        // A run that outlasts one delay for each state has met a state twice, and so goes on to the end.
        var hopeless = (end / longest).ToDouble() * WorkOfAnExpiry > MostWork ? longest * passage.Count : end;
        var starts = new Dictionary<Rational, Dictionary<int, Wide>>();
        var times = new PriorityQueue<Rational, Rational>();
        Wide reached = default;
        Schedule(0, 1, [.. passage.Start.Where(entry => entry.Column != Passage.Lost)]);
        while (times.TryDequeue(out var now, out _) && starts.Remove(now, out var states))
        {
            foreach (var (state, probability) in states)
            {
                if (state == Passage.Goal || now == end)
                {
                    reached += state == Passage.Goal ? probability : default;
                    continue;
                }

                var delay = passage.DelayOf(state)!.Value;
                var (within, next) = Period(state, delay <= end - now ? delay : end - now);
                reached += probability * within;
                if (delay <= end - now)
                {
                    Schedule(now + delay, probability, next);
                }
            }
        }

        return new Enclosure(reached, passage.StartError + (periods * (_periodError + ((passage.Count + 2) * Wide.Rounding))) + (work * Wide.Rounding));

        void Schedule(Rational time, Wide probability, RowEntry[] next)
        {
            allowance.Spend(next.Length + WorkOfAnExpiry);
            if ((work += next.Length + WorkOfAnExpiry) > MostWork || time > hopeless)
            {
                throw Allowance.Refusal($"the fixed delays of {passage.Timers} end too often before the time of the chance: it takes more than {MostWork:N0} steps");
            }

            if (!starts.TryGetValue(time, out var states))
            {
                starts[time] = states = [];
                times.Enqueue(time, time);
            }

            Array.ForEach(next, entry => states.Accumulate(entry.Column, probability * entry.Rate));
        }
    }

    /// <summary>The chance of the goal within a time after a delay starts, and where an expiry at that time leads.</summary>
    private (Wide Reached, RowEntry[] Next) Period(int start, Rational time)
    {
        if (_periods.TryGetValue((start, time), out var known))
        {
            return known;
        }

        var (states, error) = _phases.Run(start, time, () => passage.Timers);
        var (reached, next, terms) = (default(Wide), new Dictionary<int, Wide>(), 2);
        foreach (var (state, end, stay) in states)
        {
            foreach (var (column, rate) in passage.Moves[state])
            {
                reached += column == Chain.Outside + Passage.Goal ? stay * rate : default;
            }

            foreach (var (column, probability) in passage.Expiries[state])
            {
                next.Accumulate(column, end * probability);
            }

            terms += passage.Moves[state].Length + 1;
        }

        allowance.Charge(128 + (24L * next.Count));
        _periodError = Math.Max(_periodError, error + passage.Moves.WorstError + passage.Expiries.WorstError + (terms * Wide.Rounding));
        return _periods[(start, time)] = (reached, next.ToEntries());
    }
}
