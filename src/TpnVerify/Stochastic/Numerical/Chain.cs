using System.Runtime.InteropServices;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>A positive rate or probability in a row of a <see cref="Chain"/>.</summary>
/// <param name="Column">A state; or <see cref="Chain.Outside"/> and above for a way out; or ~k for what reward k earns, which is no move.</param>
internal readonly record struct RowEntry(int Column, Wide Rate);

/// <summary>The moves of a Markov chain as sparse rows, built one after another. A column may come twice in a row.</summary>
internal sealed class Chain(Allowance allowance)
{
    public const int Outside = 1 << 30;

    private readonly List<RowEntry> _entries = [];
    private readonly List<int> _starts = [0];

    public int Count => _starts.Count - 1;

    public int Entries => _entries.Count;

    /// <summary>The most relative error of any entry.</summary>
    public double WorstError { get; private set; }

    /// <summary>The sum of the rows' relative errors.</summary>
    public double TotalError { get; private set; }

    public ReadOnlySpan<RowEntry> this[int state] => CollectionsMarshal.AsSpan(_entries)[_starts[state].._starts[state + 1]];

    /// <summary>The most relative error of <c>RateOut</c>.</summary>
    public static double ErrorOfSum(int terms) => (Math.Log2(terms + 1) + 1) * Wide.Rounding;

    /// <summary>The sum of a row's moves to other states, added in pairs.</summary>
    public static Wide RateOut(ReadOnlySpan<RowEntry> row, int state) => row.Length > 1
        ? RateOut(row[..(row.Length / 2)], state) + RateOut(row[(row.Length / 2)..], state)
        : row is [{ Column: >= 0 } only] && only.Column != state ? only.Rate : default;

    public bool IsState(int column) => (uint)column < (uint)Count;

    public Wide RateOut(int state) => RateOut(this[state], state);

    public double FastestRate() => Enumerable.Range(0, Count).Max(state => RateOut(state).ToDouble());

    /// <summary>The longest row, and the longest column of a state other than the one given.</summary>
    public (int Row, int Column) Longest(int except = -1)
    {
        int[] lengths = new int[Count];
        foreach (var entry in _entries)
        {
            if (IsState(entry.Column) && entry.Column != except)
            {
                lengths[entry.Column]++;
            }
        }

        return (Enumerable.Range(0, Count).Max(state => this[state].Length), lengths.Max());
    }

    public void Add(int column, Wide rate)
    {
        if (_entries.Count == _entries.Capacity)
        {
            Reserve(Math.Max(4, 2L * _entries.Count));
        }

        _entries.Add(new RowEntry(column, rate));
    }

    public void Reserve(long entries) => allowance.Grow(_entries, entries);

    public void EndRow(double error = 0)
    {
        allowance.Charge(2 * sizeof(int));
        allowance.Spend(1 + _entries.Count - _starts[^1]);
        _starts.Add(_entries.Count);
        (WorstError, TotalError) = (Math.Max(WorstError, error), TotalError + error);
    }

    /// <summary>The rows of some states, with each state's column renumbered.</summary>
    public Chain Select(int[] states, int[] numbers)
    {
        var part = new Chain(allowance);
        part.Reserve(states.Sum(state => this[state].Length));
        foreach (int state in states)
        {
            foreach (var (column, rate) in this[state])
            {
                part.Add(IsState(column) ? numbers[column] : column, rate);
            }

            part.EndRow(WorstError);
        }

        return part;
    }
}

internal static class SparseRows
{
    public static void Accumulate(this Dictionary<int, Wide> row, int column, Wide amount) =>
        CollectionsMarshal.GetValueRefOrAddDefault(row, column, out _) += amount;

    public static RowEntry[] ToEntries(this Dictionary<int, Wide> row) => [.. row.Select(pair => new RowEntry(pair.Key, pair.Value))];
}
