namespace TpnVerify.Stochastic.Numerical;

/// <summary>Replaces moves into vanishing markings by moves to where they lead, working each loop out once, when it is first met.</summary>
/// <param name="rowOf">The moves of a vanishing marking. Columns that are not markings are passed through.</param>
internal sealed class VanishingRemoval(MarkingGraph graph, Func<int, List<RowEntry>> rowOf, Allowance allowance)
{
    private readonly Dictionary<int, (RowEntry[] Row, double Error)> _outcomes = [];

    /// <summary>The row with no vanishing marking left in it, and the relative error that this adds.</summary>
    public (IReadOnlyList<RowEntry> Row, double Error) Apply(IReadOnlyList<RowEntry> row)
    {
        if (graph.Loops is null || !row.Any(entry => IsVanishing(entry.Column)))
        {
            return (row, 0);
        }

        Resolve(row.Select(entry => entry.Column), graph.Loops);
        return Substitute(row);
    }

    private bool IsVanishing(int column) => (uint)column < (uint)graph.Count && graph.IsVanishing(column);

    private bool IsOpen(int column) => IsVanishing(column) && !_outcomes.ContainsKey(column);

    private void Resolve(IEnumerable<int> columns, Partition loops)
    {
        var pending = new Stack<int>(columns);
        while (pending.TryPeek(out int state))
        {
            if (!IsOpen(state))
            {
                pending.Pop();
                continue;
            }

            int loop = loops.Of(state), waiting = pending.Count;
            int[] members = loops.Members(loop);
            var rows = Array.ConvertAll(members, member => rowOf(member));
            foreach (var (column, _) in rows.SelectMany(row => row).Where(entry => IsOpen(entry.Column) && loops.Of(entry.Column) != loop))
            {
                pending.Push(column);
            }

            if (pending.Count == waiting)
            {
                Solve(members, rows, loops);
            }
        }
    }

    private void Solve(int[] members, List<RowEntry>[] rows, Partition loops)
    {
        var (exits, error) = ExitsOf(members, rows, loops);
        foreach (var (member, exit) in members.Zip(exits))
        {
            var (row, added) = Substitute(Array.ConvertAll(exit, entry => entry.Column < 0 ? entry : entry with { Column = entry.Column - members.Length }));
            allowance.Charge(96 + (24L * row.Length));
            _outcomes[member] = (row, error + added);
        }
    }

    /// <summary>The columns that lead out of the loop are moved up, past its members.</summary>
    private (RowEntry[][] Rows, double Error) ExitsOf(int[] members, List<RowEntry>[] rows, Partition loops)
    {
        using var loan = allowance.Borrow();
        var chain = new Chain(allowance);
        foreach (var (member, row) in members.Zip(rows))
        {
            foreach (var (column, rate) in row)
            {
                bool isInside = IsVanishing(column) && loops.Of(column) == loops.Of(member);
                chain.Add(isInside ? loops.Positions[column] : column < 0 ? column : column + members.Length, rate);
            }

            chain.EndRow(2 * graph.ErrorOf(member));
        }

        var (exits, error) = Elimination.Exits(chain, allowance);
        return (exits, error + (2 * chain.TotalError));
    }

    private (RowEntry[] Row, double Error) Substitute(IReadOnlyList<RowEntry> row)
    {
        var (sums, worst) = (new Dictionary<int, Wide>(), 0.0);
        foreach (var (column, rate) in row)
        {
            var (outcome, error) = IsVanishing(column) ? _outcomes[column] : ([new RowEntry(column, 1)], 0);
            worst = Math.Max(worst, error);
            allowance.Spend(outcome.Length);
            foreach (var entry in outcome)
            {
                sums.Accumulate(entry.Column, rate * entry.Rate);
            }
        }

        return (sums.ToEntries(), worst + ((row.Count + 1) * Wide.Rounding));
    }
}
