using System.Numerics;
using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Search;

/// <summary>Takes a <see cref="Census"/> during a search that is made anyway.</summary>
internal sealed class CensusWatch(Net net) : MarkingWatch
{
    private const int MostExamples = 10;

    private readonly Lock _lock = new();
    private readonly int[] _lowest = net.InitialMarking(), _highest = net.InitialMarking();
    private readonly SortedList<int, int[]> _dead = [];
    private volatile int _lastExample = int.MaxValue;

    public override void SeeDead(int index, ReadOnlySpan<int> marking)
    {
        if (index < _lastExample)
        {
            lock (_lock)
            {
                _dead[index] = marking.ToArray();
                if (_dead.Count > MostExamples)
                {
                    _dead.RemoveAt(MostExamples);
                    _lastExample = _dead.Keys[^1];
                }
            }
        }
    }

    public Census Of(ClassSearch search) => new(search.IsExhaustive, search.Stop)
    {
        Classes = search.Classes,
        Edges = search.Edges,
        Markings = search.Markings,
        DeadMarkings = search.DeadMarkings,
        DeadExamples = [.. _dead.Values],
        Lowest = _lowest,
        Highest = _highest,
        Growing = [.. search.Growth?.Places ?? []],
        Unfired = [.. Enumerable.Range(0, net.Transitions.Count).Where(index => net.Transitions[index].IsMeantToFire && !search.HasFired(index))],
    };

    protected override void Examine(int index, ReadOnlySpan<int> marking, FiringRule rule)
    {
        if (IsWithinBounds(marking))
        {
            return;
        }

        lock (_lock)
        {
            int place = 0;
            for (; place + Vector<int>.Count <= _lowest.Length; place += Vector<int>.Count)
            {
                var tokens = new Vector<int>(marking[place..]);
                Vector.Min(tokens, new Vector<int>(_lowest, place)).CopyTo(_lowest, place);
                Vector.Max(tokens, new Vector<int>(_highest, place)).CopyTo(_highest, place);
            }

            for (; place < _lowest.Length; place++)
            {
                _lowest[place] = Math.Min(_lowest[place], marking[place]);
                _highest[place] = Math.Max(_highest[place], marking[place]);
            }
        }
    }

    /// <summary>The bounds only widen, so reading them without the lock can at worst cause a needless update.</summary>
    [MethodImpl(Hot)]
    private bool IsWithinBounds(ReadOnlySpan<int> marking)
    {
        int place = 0;
        var outside = Vector<int>.Zero;
        for (; place + Vector<int>.Count <= _lowest.Length; place += Vector<int>.Count)
        {
            var tokens = new Vector<int>(marking[place..]);
            outside |= Vector.LessThan(tokens, new Vector<int>(_lowest, place));
            outside |= Vector.GreaterThan(tokens, new Vector<int>(_highest, place));
        }

        while (place < _lowest.Length && marking[place] >= _lowest[place] && marking[place] <= _highest[place])
        {
            place++;
        }

        return place == _lowest.Length && outside == Vector<int>.Zero;
    }
}
