using System.Runtime.InteropServices;

namespace TpnVerify.StateClasses.Storage;

/// <summary>
/// One limit for all the memory of the process. What native heaps hold is taken off the hard limit of the managed heap, so the sum
/// stays bounded, and managed code that passes it gets an <see cref="OutOfMemoryException"/>. Only a program's entry point may set it.
/// </summary>
internal static partial class ProcessMemory
{
    /// <summary>What the managed heap may hold beyond the limit, so that a small model loads and reports under any limit.</summary>
    public const long ManagedAllowance = 128 << 20;

    /// <summary>Changing the managed limit pauses every thread, so it moves in steps.</summary>
    private const long Step = 8 << 20;

    /// <summary>A search leaves this much of the managed heap free, for the report of its stop.</summary>
    private const long Headroom = 32 << 20;

    private static readonly Lock Gate = new();
    private static long? _total;
    private static long _held, _granted;

    public static void Limit(long bytes)
    {
        lock (Gate)
        {
            // A limit above the machine's memory would only keep the collector from noticing a shortage.
            if (bytes < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - ManagedAllowance)
            {
                _total = bytes + ManagedAllowance;
                _ = TrySetManagedLimit(_total.Value - _granted);
            }
        }
    }

    public static bool TryReserve(long bytes)
    {
        if (_total is not { } total)
        {
            return true;
        }

        lock (Gate)
        {
            if (_held + bytes > _granted)
            {
                long wanted = _held + bytes + Step;
                if (!TryShrinkManagedHeapTo(total - wanted))
                {
                    return false;
                }

                _granted = wanted;
            }

            _held += bytes;
            return true;
        }
    }

    /// <summary>Call it once the memory is freed.</summary>
    public static void Release(long bytes)
    {
        if (_total is not { } total)
        {
            return;
        }

        lock (Gate)
        {
            _held -= bytes;
            if (_granted - _held > 3 * Step)
            {
                ReturnFreedPages();
                _granted = _held + Step;
                _ = TrySetManagedLimit(total - _granted);
            }
        }
    }

    private static bool TryShrinkManagedHeapTo(long bytes)
    {
        if (bytes <= Headroom)
        {
            return false;
        }

        bool TryShrink() => GC.GetTotalMemory(forceFullCollection: false) + Headroom <= bytes && TrySetManagedLimit(bytes);
        if (TryShrink())
        {
            return true;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return TryShrink();
    }

    private static bool TrySetManagedLimit(long bytes)
    {
        try
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)bytes);
            GC.RefreshMemoryLimit();
            return true;
        }
        catch (InvalidOperationException)
        {
            // The heap has committed more than that already.
            return false;
        }
    }

    /// <summary>The GNU allocator keeps freed blocks, where they would count against the process beside a growing managed heap.</summary>
    private static void ReturnFreedPages()
    {
        try
        {
            _ = OperatingSystem.IsLinux() ? Trim(0) : 0;
        }
        catch (EntryPointNotFoundException)
        {
            // Other C libraries return large blocks at once.
        }
    }

    [LibraryImport("libc", EntryPoint = "malloc_trim")]
    private static partial int Trim(nuint padding);
}
