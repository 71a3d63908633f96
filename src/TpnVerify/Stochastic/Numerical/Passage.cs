using TpnVerify.Nets;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>The way to a goal: the tangible markings from which one can still be reached. State 0 stands for all goals.</summary>
internal sealed class Passage
{
    public const int Goal = 0;

    /// <summary>The column of a move after which no goal can be reached.</summary>
    public const int Lost = int.MaxValue;

    private readonly MarkingGraph _graph;
    private readonly bool[] _goals, _leadsToGoal;
    private readonly int[] _numbers;
    private readonly List<int> _markings = [-1];
    private readonly VanishingRemoval _removal;

    public Passage(MarkingGraph graph, bool[] goals, Allowance allowance)
    {
        (_graph, _goals, _numbers, _leadsToGoal) = (graph, goals, allowance.Array<int>(graph.Count), LeadingTo(graph, goals, allowance));
        (Moves, Expiries, _removal) = (new Chain(allowance), new Chain(allowance), new VanishingRemoval(graph, FirstMoves, allowance));
        IsTimed = Enumerable.Range(0, graph.Count).Any(marking => _leadsToGoal[marking] && !goals[marking] && graph.TimerOf(marking) is not null);
        var running = IsTimed ? RunningTimers.Moves(graph, goals, [], allowance) : null;
        (Start, StartError) = Settle([MoveTo(0, 1)]);
        Moves.Reserve(graph.FiringCount);
        Moves.EndRow();
        Expiries.EndRow();
        while (Moves.Count < _markings.Count)
        {
            AddRows(_markings[Moves.Count], running);
        }
    }

    public bool IsTimed { get; }

    /// <summary>The probability of each first state.</summary>
    public RowEntry[] Start { get; }

    public double StartError { get; }

    /// <summary>With fixed delays, a move that keeps no timer running has <see cref="Chain.Outside"/> added to its column.</summary>
    public Chain Moves { get; }

    /// <summary>Where the end of each state's fixed delay leads.</summary>
    public Chain Expiries { get; }

    public int Count => _markings.Count;

    /// <summary>The names of the transitions with a fixed delay.</summary>
    public string Timers => _graph.NamesOf(_markings.Skip(1).Select(_graph.TimerOf).OfType<int>().Order());

    public Rational? DelayOf(int state) => state != Goal && _graph.TimerOf(_markings[state]) is { } timer ? _graph.DelayOf(timer) : null;

    private static bool[] LeadingTo(MarkingGraph graph, bool[] goals, Allowance allowance)
    {
        using var loan = allowance.Borrow();
        int[] lastInto = allowance.Array<int>(graph.Count);
        var links = allowance.Array<(int Source, int Previous)>(graph.FiringCount + 1L);
        for (int marking = 0, link = 1; marking < graph.Count; marking++)
        {
            foreach (var firing in graph[marking])
            {
                links[link] = (marking, lastInto[firing.Target]);
                lastInto[firing.Target] = link++;
            }
        }

        bool[] leads = [.. goals];
        var pending = new Queue<int>(Enumerable.Range(0, graph.Count).Where(marking => goals[marking]));
        while (pending.TryDequeue(out int marking))
        {
            allowance.Spend(8);
            for (int link = lastInto[marking]; link != 0; link = links[link].Previous)
            {
                if (!leads[links[link].Source])
                {
                    leads[links[link].Source] = true;
                    pending.Enqueue(links[link].Source);
                }
            }
        }

        return leads;
    }

    private RowEntry MoveTo(int marking, Wide rate) => new(_goals[marking] ? Chain.Outside : _leadsToGoal[marking] ? marking : Chain.Outside + 1, rate);

    private List<RowEntry> FirstMoves(int marking)
    {
        List<RowEntry> row = new(_graph[marking].Length);
        foreach (var firing in _graph[marking])
        {
            row.Add(MoveTo(firing.Target, firing.Rate));
        }

        return row;
    }

    /// <summary>Follows moves through vanishing markings, and numbers the states that they reach.</summary>
    private (RowEntry[] Row, double Error) Settle(List<RowEntry> moves)
    {
        var (row, error) = _removal.Apply(moves);
        return ([.. row.Select(entry => entry with { Column = NumberOf(entry.Column) })], error);
    }

    private int NumberOf(int column)
    {
        if (column >= Chain.Outside || !_leadsToGoal[column])
        {
            return column == Chain.Outside ? Goal : Lost;
        }

        if (_numbers[column] == 0)
        {
            _numbers[column] = _markings.Count;
            _markings.Add(column);
        }

        return _numbers[column];
    }

    private void AddRows(int marking, Chain? running)
    {
        bool hasTimer = _graph.TimerOf(marking) is not null;
        RowEntry[] own = hasTimer ? [.. running![marking]] : [];
        var (fresh, error) = Settle(hasTimer
            ? [.. own.Where(move => move.Column >= Chain.Outside).Select(move => MoveTo(move.Column - Chain.Outside, move.Rate))]
            : FirstMoves(marking));
        foreach (var (column, rate) in own.Where(move => move.Column < Chain.Outside))
        {
            Moves.Add(NumberOf(column), rate);
        }

        foreach (var (column, rate) in fresh)
        {
            if (hasTimer || column != Moves.Count)
            {
                Moves.Add(IsTimed && column != Lost ? column + Chain.Outside : column, rate);
            }
        }

        Moves.EndRow(error + (hasTimer ? running!.WorstError : _graph.ErrorOf(marking)));
        var (expiry, expiryError) = hasTimer ? Settle([MoveTo(RunningTimers.AfterExpiry(_graph, marking), 1)]) : ([], 0);
        foreach (var (column, probability) in expiry.Where(entry => entry.Column != Lost))
        {
            Expiries.Add(column, probability);
        }

        Expiries.EndRow(expiryError);
    }
}
