using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TpnVerify.StateClasses.Storage;

internal sealed class MemoryLimitException : Exception;

/// <summary>All the flat memory of one search. It is counted against a limit, and freed together. Thread-safe.</summary>
/// <param name="budget">If given, its other heaps count against the limit too, and its time bounds the rebuilding of a table.</param>
internal sealed unsafe partial class NativeHeap(long limit, Budget? budget = null) : IDisposable
{
    /// <summary>Every block may be read and written this far past its end, so vector code needs no tail loops.</summary>
    public const int Slack = 64;

    public const int HugePage = 2 << 20;

    private const int AdviseHugePages = 14, ClearedAtOnce = 64 << 20;

    private readonly Dictionary<nint, long> _blocks = [];
    private readonly Lock _lock = new();

    public long Limit { get; } = limit;

    public long Bytes { get; private set; }

    public Budget Budget { get; } = budget ?? new Budget(new AnalysisOptions { MaxMemory = limit });

    /// <summary>For a loop over a table, which can take seconds. A small table is always finished.</summary>
    /// <exception cref="SearchStoppedException">The time is up.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckTimeAt(long slot)
    {
        if ((ushort)slot == ushort.MaxValue)
        {
            Budget.ThrowIfExpired();
        }
    }

    /// <param name="dense">The block will be filled, so huge pages save page faults and TLB misses without wasting memory.</param>
    /// <exception cref="MemoryLimitException">The limit, or the machine's memory, would be passed.</exception>
    public T* Allocate<T>(long count, bool zeroed = false, bool dense = true)
        where T : unmanaged
    {
        long bytes = count * sizeof(T);
        bool huge = dense && bytes >= HugePage && OperatingSystem.IsLinux();
        void* block;
        lock (_lock)
        {
            block = Obtain(bytes, huge ? HugePage : 64);
            _blocks.Add((nint)block, bytes);
            Bytes += bytes;
        }

        if (huge)
        {
            _ = Advise(block, (nuint)(bytes & -HugePage), AdviseHugePages);
        }

        if (zeroed)
        {
            Clear((byte*)block, bytes);
        }

        return (T*)block;
    }

    public void Free(void* block)
    {
        lock (_lock)
        {
            if (_blocks.Remove((nint)block, out long bytes))
            {
                Bytes -= bytes;
                NativeMemory.AlignedFree(block);
                Release(bytes);
            }
        }
    }

    public void Dispose()
    {
        foreach (nint block in _blocks.Keys)
        {
            NativeMemory.AlignedFree((void*)block);
        }

        Release(_blocks.Values.Sum());
        _blocks.Clear();
    }

    private void* Obtain(long bytes, int alignment)
    {
        if (!Budget.TryStore(bytes))
        {
            throw new MemoryLimitException();
        }

        if (!ProcessMemory.TryReserve(bytes))
        {
            _ = Budget.TryStore(-bytes);
            throw new MemoryLimitException();
        }

        try
        {
            return NativeMemory.AlignedAlloc((nuint)(bytes + Slack), (nuint)alignment);
        }
        catch (OutOfMemoryException)
        {
            Release(bytes);
            throw new MemoryLimitException();
        }
    }

    private void Release(long bytes)
    {
        _ = Budget.TryStore(-bytes);
        ProcessMemory.Release(bytes);
    }

    private void Clear(byte* block, long bytes)
    {
        for (long done = 0; done < bytes; done += ClearedAtOnce)
        {
            if (done > 0)
            {
                Budget.ThrowIfExpired();
            }

            NativeMemory.Clear(block + done, (nuint)Math.Min(ClearedAtOnce, bytes - done));
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
