using System.Runtime.CompilerServices;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Storage;

/// <summary>An exact set of non-zero 64-bit keys, for one thread.</summary>
internal sealed unsafe class KeySet(NativeHeap heap)
{
    private ulong* _slots = heap.Allocate<ulong>(64, zeroed: true);
    private int _bits = 6;
    private long _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong key) => Cache.Prefetch(_slots + SlotOf(key));

    /// <summary>Returns whether the key is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(ulong key)
    {
        ulong* slot = Find(key);
        if (*slot == key)
        {
            return false;
        }

        *slot = key;
        if (++_count * 4 > 3L << _bits)
        {
            Grow();
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong SlotOf(ulong key)
    {
        key *= 0x9E3779B97F4A7C15;
        return ((key ^ (key >> 32)) * 0xD6E8FEB86659FD93) >> (64 - _bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Find(ulong key)
    {
        ulong i = SlotOf(key);
        while (_slots[i] != 0 && _slots[i] != key)
        {
            i = (i + 1) & ((1UL << _bits) - 1);
        }

        return _slots + i;
    }

    [MethodImpl(Hot)]
    private void Grow()
    {
        ulong* smaller = _slots, end = _slots + (1L << _bits);
        _slots = heap.Allocate<ulong>(2L << _bits, zeroed: true);
        _bits++;
        for (ulong* key = smaller; key < end; key++)
        {
            heap.CheckTimeAt(key - smaller);
            if (*key != 0)
            {
                *Find(*key) = *key;
            }
        }

        heap.Free(smaller);
    }
}
