using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>The event queue: when each transition is due, in a tree of minima. It neither allocates nor branches on the times.</summary>
internal readonly struct EventQueue
{
    public const long Never = long.MaxValue;

    private readonly long[] _tree;
    private readonly int _leaves;

    public EventQueue(int transitions)
    {
        _leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(transitions, 1));
        _tree = new long[2 * _leaves];
        Array.Fill(_tree, Never);
    }

    public long Next => Node(1);

    public long this[int transition]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _tree[_leaves + transition];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            ref long tree = ref Node(0);
            nint node = _leaves + transition;
            for (_tree[node] = value; node > 1;)
            {
                long ahead = Unsafe.Add(ref tree, node ^ 1) - value;
                Unsafe.Add(ref tree, node >>= 1) = value += ahead & (ahead >> 63);
            }
        }
    }

    /// <summary>A transition that is due next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First()
    {
        ref long tree = ref Node(0);
        nint node = 1, leaves = _leaves;
        for (long next = Next; node < leaves;)
        {
            node = (2 * node) + (nint)((ulong)(next - Unsafe.Add(ref tree, 2 * node)) >> 63);
        }

        return (int)(node - leaves);
    }

    /// <summary>Lists all the transitions that are due next, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AllFirst(int[] found)
    {
        long[] tree = _tree;
        int count = 0;
        for (int node = 1; ; node++)
        {
            for (; node < _leaves && tree[node] == tree[1]; node *= 2)
            {
            }

            if (tree[node] == tree[1])
            {
                found[count++] = node - _leaves;
            }

            node >>= BitOperations.TrailingZeroCount(~node);
            if (node == 0)
            {
                return count;
            }
        }
    }

    public void CopyFrom(EventQueue other) => other._tree.CopyTo(_tree, 0);

    /// <summary>Unchecked: a walk between the root and a leaf stays within the tree.</summary>
    private ref long Node(nint node) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_tree), node);
}
