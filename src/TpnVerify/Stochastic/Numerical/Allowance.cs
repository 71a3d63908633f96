using System.Runtime.CompilerServices;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>Counts the solver's memory against the limit, and looks at the clock every so much work.</summary>
internal sealed class Allowance(Budget budget, NativeHeap heap)
{
    private const long WorkBetweenChecks = 1 << 16;

    private long _bytes, _workToCheck;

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

    internal readonly struct Loan(Allowance owner, long bytes) : IDisposable
    {
        public void Dispose() => owner._bytes = bytes;
    }
}
