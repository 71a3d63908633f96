using System.Numerics;

namespace TpnVerify.Structure;

/// <summary>An entry of a sparse vector. A vector lists those that are not zero, in the order of their indices.</summary>
internal readonly record struct SparseEntry(int Index, BigInteger Weight);

/// <summary>
/// Finds the minimal non-negative combinations of rows that add up to zero, by Farkas elimination (Colom and Silva, Advances in
/// Petri Nets 1990). The rows are at all times the minimal combinations that cancel the columns done so far, so one that
/// already cancels every column is a minimal answer even if the work is cut short.
/// </summary>
internal sealed class Farkas
{
    private const int StepsToWriteAWord = 10;

    private readonly Dictionary<int, Column> _columns = [];
    private readonly PriorityQueue<int, (long Growth, long Size, int Index)> _cheapest = new();
    private readonly Dictionary<int, HashSet<Row>> _byFirstMember = [];
    private readonly HashSet<int> _touched = [];
    private readonly long[] _lastPairOf;
    private long _stepsLeft, _pair;

    private Farkas(int rows, long steps) => (_lastPairOf, _stepsLeft) = (new long[rows], steps);

    /// <param name="rows">A null row takes no part.</param>
    /// <returns>The combinations in the order of their members, and whether they are all that there are.</returns>
    public static (List<SparseEntry[]> Found, bool Complete) Solve(IReadOnlyList<SparseEntry[]?> rows, long steps, CancellationToken cancellation)
    {
        var farkas = new Farkas(rows.Count, steps);
        foreach (var (index, row) in rows.Index().Where(row => row.Item is not null))
        {
            farkas.File(new Row([new SparseEntry(index, 1)], row!), present: true);
        }

        bool complete = true;
        while (complete && farkas.NextColumn() is { } column)
        {
            complete = farkas.Eliminate(column, cancellation);
        }

        List<SparseEntry[]> found = [.. farkas._byFirstMember.Values.SelectMany(set => set).Where(row => row.Sum.Length == 0).Select(row => row.Members)];
        found.Sort((a, b) => a.Zip(b, (x, y) => x.Index.CompareTo(y.Index)).FirstOrDefault(order => order != 0));
        return (found, complete);
    }

    private static SparseEntry[] Mix(SparseEntry[] a, BigInteger timesA, SparseEntry[] b, BigInteger timesB)
    {
        List<SparseEntry> mixed = [];
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            int index = Math.Min(i < a.Length ? a[i].Index : int.MaxValue, j < b.Length ? b[j].Index : int.MaxValue);
            var weight = (i < a.Length && a[i].Index == index ? a[i++].Weight * timesA : 0)
                + (j < b.Length && b[j].Index == index ? b[j++].Weight * timesB : 0);
            if (!weight.IsZero)
            {
                mixed.Add(new SparseEntry(index, weight));
            }
        }

        return [.. mixed];
    }

    private int? NextColumn()
    {
        foreach (int index in _touched)
        {
            _cheapest.Enqueue(index, _columns[index].Cost);
        }

        _touched.Clear();
        while (_cheapest.TryDequeue(out int index, out var cost))
        {
            if (_columns[index].Size > 0 && _columns[index].Cost == cost)
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>Returns false, with the rows as they were, if the steps run out or the caller cancels.</summary>
    private bool Eliminate(int index, CancellationToken cancellation)
    {
        var column = _columns[index];
        List<Row> made = [];
        foreach (var (gain, loss) in column.Gains.SelectMany(_ => column.Losses, (gain, loss) => (gain, loss)))
        {
            if (_stepsLeft <= 0 || cancellation.IsCancellationRequested)
            {
                return false;
            }

            if (IsMinimal(gain.Key, loss.Key))
            {
                made.Add(Combine(gain.Key, -loss.Value, loss.Key, gain.Value));
            }
        }

        column.Gains.Keys.Concat(column.Losses.Keys).ToList().ForEach(row => File(row, present: false));
        made.ForEach(row => File(row, present: true));
        return true;
    }

    /// <summary>Two rows combine into a minimal one unless a third has all its members among theirs.</summary>
    private bool IsMinimal(Row a, Row b)
    {
        _pair++;
        _stepsLeft -= a.Members.Length + b.Members.Length;
        List<int> members = [];
        foreach (var member in a.Members.Concat(b.Members).Where(member => _lastPairOf[member.Index] != _pair))
        {
            _lastPairOf[member.Index] = _pair;
            members.Add(member.Index);
        }

        foreach (int first in members)
        {
            foreach (var third in _byFirstMember[first])
            {
                int inside = 0;
                while (inside < third.Members.Length && _lastPairOf[third.Members[inside].Index] == _pair)
                {
                    inside++;
                }

                _stepsLeft -= inside;
                if (inside == third.Members.Length && third != a && third != b)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private Row Combine(Row a, BigInteger timesA, Row b, BigInteger timesB)
    {
        SparseEntry[] members = Mix(a.Members, timesA, b.Members, timesB), sum = Mix(a.Sum, timesA, b.Sum, timesB);
        _stepsLeft -= StepsToWriteAWord * members.Concat(sum).Sum(term => 1 + (term.Weight.GetBitLength() / 32));
        var divisor = members.Aggregate(BigInteger.Zero, (common, term) => BigInteger.GreatestCommonDivisor(common, term.Weight));
        SparseEntry[] Divided(SparseEntry[] terms) => divisor.IsOne ? terms : Array.ConvertAll(terms, term => term with { Weight = term.Weight / divisor });
        return new Row(Divided(members), Divided(sum));
    }

    /// <summary>Enters a row in the indexes, or takes it out.</summary>
    private void File(Row row, bool present)
    {
        var peers = _byFirstMember.TryGetValue(row.Members[0].Index, out var known) ? known : _byFirstMember[row.Members[0].Index] = [];
        _ = present ? peers.Add(row) : peers.Remove(row);
        foreach (var (index, weight) in row.Sum)
        {
            var column = _columns.TryGetValue(index, out var existing) ? existing : _columns[index] = new Column(index);
            var side = weight.Sign > 0 ? column.Gains : column.Losses;
            _ = present ? side.TryAdd(row, weight) : side.Remove(row);
            column.Size += (present ? 1 : -1) * (row.Members.Length + row.Sum.Length);
            _touched.Add(index);
        }
    }

    private sealed class Row(SparseEntry[] members, SparseEntry[] sum)
    {
        public SparseEntry[] Members { get; } = members;

        public SparseEntry[] Sum { get; } = sum;
    }

    private sealed class Column(int index)
    {
        public Dictionary<Row, BigInteger> Gains { get; } = [];

        public Dictionary<Row, BigInteger> Losses { get; } = [];

        /// <summary>The terms in all its rows. Taking short rows first merges a long ring by halves, not one place at a time.</summary>
        public long Size { get; set; }

        public (long Growth, long Size, int Index) Cost => (((long)Gains.Count * Losses.Count) - Gains.Count - Losses.Count, Size, index);
    }
}
