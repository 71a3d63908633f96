using System.Runtime.CompilerServices;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>Counts the solver's memory against the limit, and looks at the clock every so much work.</summary>
internal sealed class Allowance(Budget budget, NativeHeap heap)
{
    private const long WorkBetweenChecks = 1 << 16, LeastGarbage = 8 << 20;

    private long _bytes, _garbage, _workToCheck;

    public Budget Budget => budget;

    public NativeHeap Heap => heap;

    /// <summary>A stop for what only simulation can do.</summary>
    public static SearchStoppedException Refusal(string cause) => new(new Stop(StopReason.Unsupported, $"{cause}; use 'simulate'"));

    /// <exception cref="MemoryLimitException">The limit would be passed.</exception>
    public void Charge(long bytes)
    {
        if ((_bytes += bytes) + heap.Bytes > heap.Limit)
        {
            throw new MemoryLimitException();
        }

        // What was given back stays in memory until a full collection, which the runtime is in no hurry to make.
        if (_garbage > Math.Max(LeastGarbage, heap.Limit / 16) && _bytes + _garbage + heap.Bytes > heap.Limit)
        {
            _garbage = 0;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Grows a list, whose old items are held beside the new until they are copied.</summary>
    public void Grow<T>(List<T> list, long capacity)
    {
        long before = (long)list.Capacity * Unsafe.SizeOf<T>();
        Charge(capacity * Unsafe.SizeOf<T>());
        list.Capacity = capacity <= System.Array.MaxLength ? (int)capacity : throw new MemoryLimitException();
        GiveBack(before);
    }

    public T[] Array<T>(long length)
    {
        // Whoever asks for an array goes on to fill it.
        Spend(length);
        Charge(length * Unsafe.SizeOf<T>());
        return length <= System.Array.MaxLength ? new T[length] : throw new MemoryLimitException();
    }

    public void Spend(long work)
    {
        if ((_workToCheck -= work) < 0)
        {
            _workToCheck = WorkBetweenChecks;
            budget.ThrowIfExpired();
        }
    }

    /// <summary>What is charged from now on is given back when the result is disposed.</summary>
    public Loan Borrow() => new(this, _bytes);

    private void GiveBack(long bytes) => (_bytes, _garbage) = (_bytes - bytes, _garbage + Math.Max(0, bytes));

    internal readonly struct Loan(Allowance owner, long bytes) : IDisposable
    {
        public void Dispose() => owner.GiveBack(owner._bytes - bytes);
    }
}
