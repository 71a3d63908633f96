using System.Numerics;
using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Successors;

/// <summary>Lists the transitions that a marking lets fire, clocks aside: enabled, not frozen, and not outranked for good.</summary>
internal sealed class Firability(Net net)
{
    private readonly FiringRule _rule = net.Rule;
    private readonly int[] _candidates = new int[net.Transitions.Count], _rivals = new int[net.Transitions.Count];
    private readonly bool[] _alwaysBlocks =
        [.. net.Transitions.Select((transition, index) => transition.Interval.StartsAtOnce && net.Rule.Priorities.OutranksAny(index))];

    public bool HasStopwatches { get; } = net.Transitions.Any(transition => transition.HasStopwatch);

    /// <summary>In the order of their indices, and valid until the next call.</summary>
    [MethodImpl(Hot)]
    public ReadOnlySpan<int> At(MarkingCursor cursor)
    {
        int count = 0;
        var enabled = cursor.Enabled;
        for (int word = 0; word < enabled.Length; word++)
        {
            for (ulong bits = enabled[word]; bits != 0; bits &= bits - 1)
            {
                _candidates[count] = (word << 6) + BitOperations.TrailingZeroCount(bits);
                count += !HasStopwatches || _rule.IsRunning(_candidates[count], cursor.Marking) ? 1 : 0;
            }
        }

        return _candidates.AsSpan(0, _rule.Priorities.Exists ? DropOutranked(count) : count);
    }

    [MethodImpl(Hot)]
    private int DropOutranked(int count)
    {
        int rivals = 0, kept = 0;
        foreach (int transition in _candidates.AsSpan(0, count))
        {
            _rivals[rivals] = transition;
            rivals += _alwaysBlocks[transition] ? 1 : 0;
        }

        foreach (int transition in _candidates.AsSpan(0, count))
        {
            int rival = 0;
            while (rival < rivals && !_rule.Priorities.Outranks(_rivals[rival], transition))
            {
                rival++;
            }

            _candidates[kept] = transition;
            kept += rival == rivals ? 1 : 0;
        }

        return kept;
    }
}
