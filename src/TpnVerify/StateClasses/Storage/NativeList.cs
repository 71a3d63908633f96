using System.Runtime.CompilerServices;

namespace TpnVerify.StateClasses.Storage;

/// <summary>A growable array in flat memory, for one thread. Growing it moves it.</summary>
internal sealed unsafe class NativeList<T>(NativeHeap heap)
    where T : unmanaged
{
    private int _capacity;

    public T* Items { get; private set; }

    public int Count { get; set; }

    /// <summary>Appends an item for the caller to fill in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Add()
    {
        if (Count == _capacity)
        {
            Grow(Count + 1L);
        }

        return Items + Count++;
    }

    public void AddRange(T* items, int count)
    {
        Grow((long)Count + count);
        new Span<T>(items, count).CopyTo(new Span<T>(Items + Count, count));
        Count += count;
    }

    /// <summary>Appends zeroes up to a length.</summary>
    public void ExtendTo(long count)
    {
        if (count > Count)
        {
            Grow(count);
            new Span<T>(Items + Count, (int)count - Count).Clear();
            Count = (int)count;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long needed)
    {
        if (needed <= _capacity)
        {
            return;
        }

        if (needed > int.MaxValue)
        {
            throw new MemoryLimitException();
        }

        int capacity = (int)Math.Clamp(_capacity * 2L, Math.Max(needed, 64), int.MaxValue);
        var items = heap.Allocate<T>(capacity);
        new Span<T>(Items, Count).CopyTo(new Span<T>(items, Count));
        heap.Free(Items);
        Items = items;
        _capacity = capacity;
    }
}
