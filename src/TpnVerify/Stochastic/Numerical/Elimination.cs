using System.Runtime.InteropServices;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// Removes a chain's states one by one, the cheapest first, without ever subtracting (the method of Grassmann, Taksar and Heyman).
/// Every result is a ratio of sums of products with one entry from each row, so a relative error in a row moves it by at most twice as much.
/// </summary>
internal sealed class Elimination
{
    private const int BytesPerState = 576, BytesPerEntry = 96;

    private readonly Allowance _allowance;
    private readonly Dictionary<int, Wide>?[] _rows;
    private readonly HashSet<int>[] _sources;
    private readonly PriorityQueue<int, long> _cheapest = new();

    /// <summary>The last removed is on top. The moves into it and out of it are divided by its rate out.</summary>
    private readonly Stack<(int State, RowEntry[] In, RowEntry[] Out)> _removed = new();

    private double _error;

    private Elimination(Chain chain, Allowance allowance)
    {
        allowance.Charge(((long)chain.Count * BytesPerState) + ((long)chain.Entries * BytesPerEntry));
        (_allowance, _rows, _error) = (allowance, new Dictionary<int, Wide>[chain.Count], 2 * Wide.Rounding * chain.Entries);
        _sources = [.. _rows.Select(_ => new HashSet<int>())];
        for (int state = 0; state < chain.Count; state++)
        {
            _rows[state] = [];
            AddTo(state, chain[state], 1);
        }

        _cheapest.EnqueueRange(Enumerable.Range(0, chain.Count).Select(state => (state, CostOf(state))));
    }

    /// <summary>A multiple of an irreducible chain's stationary distribution; null if it would take more multiplications than allowed.</summary>
    public static (Wide[] Shares, double Error)? Stationary(Chain chain, double work, Allowance allowance)
    {
        using var loan = allowance.Borrow();
        var elimination = new Elimination(chain, allowance);
        if (!elimination.RemoveAllBut(1, work))
        {
            return null;
        }

        Wide[] shares = [.. elimination._rows.Select(row => row is null ? default : (Wide)1)];
        foreach (var (state, moves, _) in elimination._removed)
        {
            foreach (var (source, rate) in moves)
            {
                shares[state] += shares[source] * rate;
            }
        }

        return (shares, elimination._error);
    }

    /// <summary>For each state of a chain that all runs leave: the probability of each way out, and the rewards earned until then.</summary>
    public static (RowEntry[][] Rows, double Error) Exits(Chain chain, Allowance allowance)
    {
        using var loan = allowance.Borrow();
        var elimination = new Elimination(chain, allowance);
        elimination.RemoveAllBut(0, double.PositiveInfinity);
        var exits = new RowEntry[chain.Count][];
        foreach (var (state, _, moves) in elimination._removed)
        {
            var row = new Dictionary<int, Wide>();
            foreach (var (column, share) in moves)
            {
                foreach (var exit in chain.IsState(column) ? exits[column] : [new RowEntry(column, 1)])
                {
                    row.Accumulate(exit.Column, share * exit.Rate);
                }

                allowance.Spend(row.Count);
            }

            allowance.Charge((long)row.Count * BytesPerEntry);
            exits[state] = row.ToEntries();
        }

        return (exits, elimination._error);
    }

    private long CostOf(int state) => (long)_sources[state].Count * _rows[state]!.Count;

    private bool IsState(int column) => (uint)column < (uint)_rows.Length;

    private bool RemoveAllBut(int kept, double work)
    {
        for (int left = _rows.Length; left > kept && _cheapest.TryDequeue(out int state, out long cost);)
        {
            if (_rows[state] is null || cost != CostOf(state))
            {
                continue;
            }

            // Costs tend to rise until the rest is dense, and a dense rest takes a third of this product.
            if ((work -= cost) < cost * (left / 3.0))
            {
                return false;
            }

            Remove(state);
            left--;
        }

        return true;
    }

    private void Remove(int state)
    {
        var moves = _rows[state]!.ToEntries();
        var rateOut = Chain.RateOut(moves, state);
        foreach (ref var move in moves.AsSpan())
        {
            move = move with { Rate = move.Rate / rateOut };
        }

        var arrivals = new RowEntry[_sources[state].Count];
        foreach (var (i, source) in _sources[state].Index())
        {
            _rows[source]!.Remove(state, out var rate);
            arrivals[i] = new RowEntry(source, rate / rateOut);
            _allowance.Charge((long)AddTo(source, moves, rate) * BytesPerEntry);
        }

        _rows[state] = null;
        _removed.Push((state, arrivals, moves));
        _error += (((2 * arrivals.Length) + 1) * (Chain.ErrorOfSum(moves.Length) + (4 * Wide.Rounding))) + (moves.Length * Wide.Rounding);
        foreach (var (neighbour, _) in moves.Concat(arrivals).Where(move => IsState(move.Column)))
        {
            _sources[neighbour].Remove(state);
            _cheapest.Enqueue(neighbour, CostOf(neighbour));
        }
    }

    /// <summary>Returns how many entries are new. A move from a state to itself changes nothing, and is dropped.</summary>
    private int AddTo(int state, ReadOnlySpan<RowEntry> moves, Wide factor)
    {
        var row = _rows[state]!;
        int before = row.Count;
        foreach (var (column, rate) in moves)
        {
            if (column != state)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(row, column, out bool existed) += factor * rate;
                if (!existed && IsState(column))
                {
                    _sources[column].Add(state);
                }
            }
        }

        _allowance.Spend(moves.Length);
        return row.Count - before;
    }
}
