using System.Runtime.CompilerServices;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.StateClasses.Successors;

/// <summary>All that the classes of one marking have in common.</summary>
internal unsafe struct Plan
{
    public ClockSet Clocks;
    public Move* Moves;
    public int MoveCount;
    public uint Marking;

    /// <summary>The marking is outside a scope, so nothing fires and no time passes.</summary>
    public bool IsOutside;
}

/// <summary>One thread's recent plans. A timed net has many classes for each marking, so most successors need no marking work.</summary>
internal sealed unsafe class PlanCache(NativeHeap heap)
{
    private const int FirstSlots = 1 << 8, MostSlots = 1 << 16, FullBytes = 8 << 20;

    private Plan** _slots = (Plan**)heap.Allocate<nint>(FirstSlots, zeroed: true);
    private uint _mask = FirstSlots - 1;
    private int _count;

    /// <summary>Holds the plans and their steps.</summary>
    public Arena Arena { get; } = new(heap);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan* Find(uint marking)
    {
        var plan = _slots[marking & _mask];
        return plan != null && plan->Marking == marking ? plan : null;
    }

    public void Add(Plan* plan)
    {
        _slots[plan->Marking & _mask] = plan;
        _count++;
    }

    /// <summary>Starts again when the cache is full. Nothing may point into a plan at this moment.</summary>
    public void Trim()
    {
        if (_count > _mask / 2 && _mask + 1 < MostSlots)
        {
            var larger = (Plan**)heap.Allocate<nint>((_mask + 1) * 16);
            heap.Free(_slots);
            _slots = larger;
            _mask = ((_mask + 1) * 16) - 1;
        }
        else if (Arena.Bytes <= FullBytes)
        {
            return;
        }

        new Span<nint>(_slots, (int)_mask + 1).Clear();
        Arena.Reset();
        _count = 0;
    }
}
