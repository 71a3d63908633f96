using TpnVerify.Structure;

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

    /// <summary>The strongly connected components, and for each whether no move leaves it.</summary>
    public static (Partition Parts, bool[] IsClosed) Strong(Chain chain, Allowance allowance, Func<int, RowEntry, bool>? follows = null)
    {
        var moves = new FollowedMoves(chain, allowance, follows);
        int[] groups = allowance.Array<int>(chain.Count);

        // The stacks, which double as they grow.
        allowance.Charge(32L * chain.Count);
        int count = StrongComponents.Find<FollowedMoves, RowEntry>(moves, groups);
        bool[] isClosed = allowance.Array<bool>(count);
        Array.Fill(isClosed, true);
        for (int state = 0; count > 1 && state < chain.Count; state++)
        {
            foreach (var move in moves.EdgesOf(state))
            {
                if (groups[move.Column] != groups[state] && moves.Follows(state, move))
                {
                    isClosed[groups[state]] = false;
                    break;
                }
            }
        }

        return (new Partition(groups, count, allowance), isClosed);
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

    private readonly struct FollowedMoves(Chain chain, Allowance allowance, Func<int, RowEntry, bool>? follows) : IFlatGraph<RowEntry>
    {
        public ReadOnlySpan<RowEntry> EdgesOf(int node)
        {
            allowance.Spend(4);
            return chain[node];
        }

        public bool Follows(int node, in RowEntry edge) => follows is null || follows(node, edge);

        public int TargetOf(in RowEntry edge) => edge.Column;
    }
}
