namespace TpnVerify.Stochastic.Numerical;

/// <summary>What can happen while a fixed delay runs.</summary>
internal static class RunningTimers
{
    /// <summary>
    /// A row for each marking, empty unless a fixed delay runs in it. A move to a tangible marking keeps the timer. One that ends it, or
    /// reaches a goal, leads to <see cref="Chain.Outside"/> plus the marking. The rewards' flows are there too.
    /// </summary>
    public static Chain Moves(MarkingGraph graph, bool[]? goals, Reward[] rewards, Allowance allowance)
    {
        var (moves, removals) = (new Chain(allowance), new Dictionary<int, VanishingRemoval>());
        for (int state = 0; state < graph.Count; state++)
        {
            if (graph.TimerOf(state) is not { } timer || goals?[state] == true)
            {
                moves.EndRow();
                continue;
            }

            if (!removals.TryGetValue(timer, out var removal))
            {
                removals[timer] = removal = new VanishingRemoval(graph, vanishing => RowOf(vanishing, timer), allowance);
            }

            var (row, error) = removal.Apply(RowOf(state, timer));
            foreach (var (column, rate) in row.Where(entry => entry.Column != state))
            {
                moves.Add(column, rate);
            }

            moves.EndRow(error + graph.ErrorOf(state) + (graph[state].Length * Wide.Rounding));
        }

        return moves;

        List<RowEntry> RowOf(int state, int timer)
        {
            List<RowEntry> row = [.. rewards.Select((reward, index) => new RowEntry(~index, reward.Flow[state])).Where(entry => !entry.Rate.IsZero)];
            foreach (var firing in graph[state])
            {
                if (firing.Transition != timer)
                {
                    row.Add(new RowEntry(firing.Target + (goals?[firing.Target] != true && graph.Keeps(state, firing, timer) ? 0 : Chain.Outside), firing.Rate));
                }
            }

            return row;
        }
    }

    /// <summary>The marking that follows when the fixed delay of this one ends.</summary>
    public static int AfterExpiry(MarkingGraph graph, int state)
    {
        int index = 0;
        while (graph[state][index].Transition != graph.TimerOf(state))
        {
            index++;
        }

        return graph[state][index].Target;
    }
}
