namespace TpnVerify.Stochastic.Numerical;

/// <summary>A chain's states in groups. It works on flat arrays, since a chain may have millions of states.</summary>
internal sealed class Partition
{
    private readonly int[] _groups, _starts, _members;

    private Partition(int[] groups, int count, Allowance allowance)
    {
        (_groups, _starts, _members, Positions) = (groups, allowance.Array<int>(count + 1), allowance.Array<int>(groups.Length), allowance.Array<int>(groups.Length));
        for (int state = 0; state < groups.Length; state++)
        {
            Positions[state] = _starts[groups[state] + 1]++;
        }

        for (int group = 0; group < count; group++)
        {
            _starts[group + 1] += _starts[group];
        }

        for (int state = 0; state < groups.Length; state++)
        {
            _members[_starts[groups[state]] + Positions[state]] = state;
        }
    }

    public int Count => _starts.Length - 1;

    /// <summary>For each state, where it stands among its group's members.</summary>
    public int[] Positions { get; }

    /// <summary>The strongly connected components, by Tarjan's method, and for each whether no move leaves it.</summary>
    public static (Partition Parts, bool[] IsClosed) Strong(Chain chain, Allowance allowance, Func<int, Entry, bool>? follows = null)
    {
        int[] groups = allowance.Array<int>(chain.Count), lowest = allowance.Array<int>(chain.Count);
        bool[] leaves = allowance.Array<bool>(chain.Count);
        Array.Fill(groups, -1);

        // The stacks, which double as they grow.
        allowance.Charge(32L * chain.Count);
        var (calls, waiting, closed) = (new Stack<(int State, int Next, int Entry)>(), new Stack<int>(), new List<bool>());
        for (int root = 0, entered = 0; root < chain.Count; root++)
        {
            for (int fresh = lowest[root] == 0 ? root : -1; fresh >= 0 || calls.Count > 0;)
            {
                var (state, next, entry) = fresh >= 0 ? (fresh, 0, lowest[fresh] = ++entered) : calls.Pop();
                var row = chain[state];
                for (fresh = -1; next < row.Length; next++)
                {
                    int target = row[next].Column;
                    if (follows?.Invoke(state, row[next]) == false)
                    {
                        continue;
                    }

                    if (lowest[target] == 0)
                    {
                        fresh = target;
                        break;
                    }

                    leaves[state] |= groups[target] >= 0;
                    lowest[state] = groups[target] >= 0 ? lowest[state] : Math.Min(lowest[state], lowest[target]);
                }

                allowance.Spend(4);
                if (fresh >= 0)
                {
                    calls.Push((state, next, entry));
                    continue;
                }

                waiting.Push(state);
                if (lowest[state] == entry)
                {
                    bool isClosed = true;
                    while (waiting.TryPeek(out int member) && lowest[member] >= entry)
                    {
                        groups[waiting.Pop()] = closed.Count;
                        isClosed &= !leaves[member];
                    }

                    closed.Add(isClosed);
                }
            }
        }

        return (new Partition(groups, closed.Count, allowance), [.. closed]);
    }

    /// <summary>The groups that moves in either direction join.</summary>
    public static Partition Weak(Chain chain, Allowance allowance)
    {
        int[] parents = [.. Enumerable.Range(0, chain.Count)], groups = allowance.Array<int>(chain.Count);
        for (int state = 0; state < chain.Count; state++)
        {
            foreach (var entry in chain[state])
            {
                if (chain.IsState(entry.Column))
                {
                    int a = RootOf(state), b = RootOf(entry.Column);
                    parents[Math.Max(a, b)] = Math.Min(a, b);
                }
            }
        }

        int count = 0;
        for (int state = 0; state < chain.Count; state++)
        {
            groups[state] = parents[state] == state ? count++ : groups[parents[state]];
        }

        return new Partition(groups, count, allowance);

        int RootOf(int state)
        {
            while (parents[state] != state)
            {
                state = parents[state] = parents[parents[state]];
            }

            return state;
        }
    }

    public int Of(int state) => _groups[state];

    /// <summary>In rising order.</summary>
    public int[] Members(int group) => _members[_starts[group].._starts[group + 1]];
}
