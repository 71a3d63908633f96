using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TpnVerify.StateClasses.Storage;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Domains;

internal static class FiringDomains
{
    /// <summary>The rule on the narrowest bounds that hold the net's constants.</summary>
    public static ObservableRule For(TimeScale scale, EngineTuning tuning, int transitions, NativeHeap heap)
    {
        int hardware = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;
        int vectorBits = tuning.EmulatesVectors ? tuning.VectorBits : Math.Min(hardware, tuning.VectorBits);
        int vectorBytes = vectorBits / 8;
        return Fits(sizeof(sbyte), sbyte.MaxValue) ? new FiringDomains<sbyte>(scale, vectorBytes, transitions, heap)
            : Fits(sizeof(short), short.MaxValue) ? new FiringDomains<short>(scale, vectorBytes, transitions, heap)
            : Fits(sizeof(int), int.MaxValue) ? new FiringDomains<int>(scale, vectorBytes, transitions, heap)
            : new FiringDomains<long>(scale, vectorBytes, transitions, heap);

        bool Fits(int bytes, long infinity) => bytes >= tuning.MinBoundBytes && TimeScale.Code(scale.LargestConstant, strict: false) < infinity;
    }
}

/// <summary>
/// The firing domains of Berthomieu and Diaz (IEEE TSE 17(3), 1991): closed matrices D, where D[i, j] bounds the remaining
/// delay of i minus that of j. The successor is the O(n²) one of Vicario (IEEE TSE 27(8), 2001), which keeps D closed.
/// Its only sums add a bound in [0, K] to one in [−K, 0], for K the largest constant, so they cannot overflow.
/// </summary>
internal sealed unsafe class FiringDomains<T>(TimeScale scale, int vectorBytes, int transitions, NativeHeap heap) : ObservableRule
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>For each variable j, the bound on the fired delay minus delay j, given that the fired one is the least.</summary>
    private readonly T* _fromFired = heap.Allocate<T>(transitions + 1);

    private readonly T* _topRow = heap.Allocate<T>(transitions + 1), _gathered = heap.Allocate<T>(transitions + 1);
    private T* _matrix;
    private int _size;

    private static int HeaderBytes => Math.Max(sizeof(int), sizeof(T));

    private static T Infinity => T.MaxValue;

    private static T AtMostZero => T.One;

    [MethodImpl(Hot)]
    public override int WordsFor(int size) => checked((int)((HeaderBytes + ((long)size * size * sizeof(T)) + 7) >> 3));

    /// <summary>
    /// The tables are three rows: each variable's source; its negated earliest time if it is newly enabled, else infinity;
    /// and its latest time if new. Variable 0 counts as new, at [0, 0].
    /// </summary>
    [MethodImpl(Hot)]
    public override void Prepare(FiringStep* step, in ClockSet target, Arena arena)
    {
        int size = step->Size;
        T* sources = arena.Take<T>(3L * size), negatedEarliest = sources + size, latest = negatedEarliest + size;
        (sources[0], negatedEarliest[0], latest[0]) = (T.Zero, AtMostZero, AtMostZero);
        for (int i = 1; i < size; i++)
        {
            sources[i] = T.CreateTruncating(step->Sources[i]);
            negatedEarliest[i] = step->Sources[i] == 0 ? T.CreateTruncating(scale.NegatedEarliest[target.Transitions[i]]) : Infinity;
            latest[i] = T.CreateSaturating(scale.Latest[target.Transitions[i]]);
        }

        step->Tables = sources;
    }

    public override void OpenOrigin()
    {
        *_fromFired = AtMostZero;
        _matrix = _fromFired;
        _size = 1;
    }

    [MethodImpl(Hot)]
    public override void Open(ulong* domain, in ClockSet clocks)
    {
        _matrix = MatrixOf(domain);
        _size = clocks.Size;
        switch (WidthFor(_size))
        {
            case 16: ColumnMinima<Vector128<T>, Lanes128<T>>(clocks.Urgent); break;
            case 32: ColumnMinima<Vector256<T>, Lanes256<T>>(clocks.Urgent); break;
            case 64: ColumnMinima<Vector512<T>, Lanes512<T>>(clocks.Urgent); break;
            default: ColumnMinima<T, OneLane<T>>(clocks.Urgent); break;
        }
    }

    [MethodImpl(Hot)]
    public override bool CanFire(Move* move) => move->Variable == 0 || _fromFired[move->Variable] >= AtMostZero;

    [MethodImpl(Hot)]
    public override void Fire(Move* move, ulong* successor)
    {
        var step = move->Step;
        int size = step->Size, variable = move->Variable;
        T* next = MatrixOf(successor);
        *successor = (uint)size;
        switch (WidthFor(Math.Max(size, _size)))
        {
            case 16: Successor<Vector128<T>, Lanes128<T>>(variable, step, next); break;
            case 32: Successor<Vector256<T>, Lanes256<T>>(variable, step, next); break;
            case 64: Successor<Vector512<T>, Lanes512<T>>(variable, step, next); break;
            default: Successor<T, OneLane<T>>(variable, step, next); break;
        }

        Unsafe.WriteUnaligned(next + ((long)size * size), 0UL); // The padding is compared too.
    }

    [MethodImpl(Hot)]
    public override bool Includes(ulong* larger, ulong* smaller)
    {
        long entries = (long)*(int*)larger * *(int*)larger;
        return WidthFor(entries) switch
        {
            16 => Dominates<Vector128<T>, Lanes128<T>>(MatrixOf(larger), MatrixOf(smaller), entries),
            32 => Dominates<Vector256<T>, Lanes256<T>>(MatrixOf(larger), MatrixOf(smaller), entries),
            64 => Dominates<Vector512<T>, Lanes512<T>>(MatrixOf(larger), MatrixOf(smaller), entries),
            _ => Dominates<T, OneLane<T>>(MatrixOf(larger), MatrixOf(smaller), entries),
        };
    }

    [MethodImpl(Hot)]
    public override bool TryEnlarge(ulong* domain, ulong* other)
    {
        for (long i = ((long)*(int*)domain * *(int*)domain) - 1; i >= 0; i--)
        {
            MatrixOf(domain)[i] = T.Max(MatrixOf(domain)[i], MatrixOf(other)[i]);
        }

        return true;
    }

    public override long BoundOf(ulong* domain, int row, int column) => Widen(MatrixOf(domain)[((long)row * *(int*)domain) + column]);

    /// <summary>The observer's variable is minus the elapsed time, and bounds[i] limits delay i minus it.</summary>
    [MethodImpl(Hot)]
    public override long ElapsedOnLeaving(long* bounds, in ClockSet clocks)
    {
        long least = clocks.Urgent ? bounds[0] : TimeScale.Infinity;
        for (int i = 1; i < clocks.Size; i++)
        {
            least = Math.Min(least, bounds[i]);
        }

        return least;
    }

    /// <summary>The successor's formula once more, for a variable that persists and need not come after the fired one.</summary>
    [MethodImpl(Hot)]
    public override void CarryObserver(Move* move, ulong* successor, long* bounds, long leaving, bool shortest, Span<long> next)
    {
        next[0] = bounds == null ? TimeScale.AtMostZero : shortest ? bounds[move->Variable] : leaving;
        for (int i = 1; i < next.Length; i++)
        {
            int source = move->Step->Sources[i];
            long throughZero = TimeScale.Add(next[0], Widen(MatrixOf(successor)[shortest ? i : (long)i * next.Length]));
            next[i] = bounds == null || source == 0 ? throughZero : Math.Min(throughZero, bounds[source]);
        }
    }

    private static long Widen(T bound) => bound == Infinity ? TimeScale.Infinity : long.CreateTruncating(bound);

    private static T* MatrixOf(ulong* domain) => (T*)((byte*)domain + HeaderBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Load<TVector>(T* address)
        where TVector : unmanaged => Unsafe.ReadUnaligned<TVector>(address);

    [MethodImpl(Hot)]
    private static bool Dominates<TVector, TLanes>(T* larger, T* smaller, long entries)
        where TVector : unmanaged
        where TLanes : ILanes<TVector, T>
    {
        for (long i = 0; i < entries; i += sizeof(TVector) / sizeof(T))
        {
            ulong looser = TLanes.Greater(Load<TVector>(smaller + i), Load<TVector>(larger + i));
            if (looser != 0)
            {
                return i + BitOperations.TrailingZeroCount(looser) >= entries;
            }
        }

        return true;
    }

    /// <summary>The narrowest vector, in bytes, that holds this many bounds; else the widest that there is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WidthFor(long bounds) => Math.Min(vectorBytes, bounds * sizeof(T) <= 16 ? 16 : bounds * sizeof(T) <= 32 ? 32 : 64);

    [MethodImpl(Hot)]
    private void ColumnMinima<TVector, TLanes>(bool urgent)
        where TVector : unmanaged
        where TLanes : ILanes<TVector, T>
    {
        long size = _size;
        for (long j = 0; j < size; j += sizeof(TVector) / sizeof(T))
        {
            var least = urgent ? Load<TVector>(_matrix + j) : TLanes.Repeat(Infinity);
            for (long i = 1; i < size; i++)
            {
                least = TLanes.Min(least, Load<TVector>(_matrix + (i * size) + j));
            }

            Unsafe.WriteUnaligned(_fromFired + j, least);
        }
    }

    /// <summary>
    /// N[i, j] = min(D[i, j] if both persist, N[i, 0] + N[0, j]). Rows are written in order and tightly packed, so the
    /// lanes past the end of one are overwritten by the next. A new variable's lane takes old column 0, which is never the tighter.
    /// </summary>
    [MethodImpl(Hot)]
    private void Successor<TVector, TLanes>(int fired, FiringStep* step, T* next)
        where TVector : unmanaged
        where TLanes : ILanes<TVector, T>
    {
        long size = step->Size, oldSize = _size, lanes = sizeof(TVector) / sizeof(T);
        if (size > lanes || oldSize > lanes)
        {
            SuccessorInStrips<TVector, TLanes>(fired, step, next);
            return;
        }

        T* tables = (T*)step->Tables, latest = tables + (2 * size), matrix = _matrix;
        TVector order = Load<TVector>(tables), unbounded = TLanes.Repeat(Infinity);
        var topRow = TLanes.Min(TLanes.Shuffle(Load<TVector>(_fromFired), order), Load<TVector>(tables + size));
        Unsafe.WriteUnaligned(next, topRow);
        for (long i = 1; i < size; i++)
        {
            long source = step->Sources[i];
            T* oldRow = matrix + (source * oldSize);
            var upper = *(source == 0 ? latest + i : oldRow + fired);
            var row = upper == Infinity ? unbounded : TLanes.AddBounds(TLanes.Repeat(upper), topRow);
            if (source != 0)
            {
                row = TLanes.Min(row, TLanes.Shuffle(Load<TVector>(oldRow), order));
            }

            Unsafe.WriteUnaligned(next + (i * size), row);
            next[(i * size) + i] = AtMostZero;
        }
    }

    /// <summary>The same for rows longer than a vector, whose columns are gathered one by one.</summary>
    [MethodImpl(Hot)]
    private void SuccessorInStrips<TVector, TLanes>(int fired, FiringStep* step, T* next)
        where TVector : unmanaged
        where TLanes : ILanes<TVector, T>
    {
        long size = step->Size;
        int* sources = step->Sources;
        T* negatedEarliest = (T*)step->Tables + size, latest = negatedEarliest + size;
        for (long j = 0; j < size; j++)
        {
            _topRow[j] = sources[j] == 0 ? negatedEarliest[j] : _fromFired[sources[j]];
        }

        for (long i = 0; i < size; i++)
        {
            T* oldRow = _matrix + ((long)sources[i] * _size);
            var upper = sources[i] == 0 ? latest[i] : oldRow[fired];
            for (long j = 0; j < size; j++)
            {
                _gathered[j] = sources[i] == 0 || sources[j] == 0 ? Infinity : oldRow[sources[j]];
            }

            for (long j = 0; j < size; j += sizeof(TVector) / sizeof(T))
            {
                var kept = Load<TVector>(_gathered + j);
                var row = upper == Infinity ? kept : TLanes.Min(kept, TLanes.AddBounds(TLanes.Repeat(upper), Load<TVector>(_topRow + j)));
                Unsafe.WriteUnaligned(next + (i * size) + j, row);
            }

            next[(i * size) + i] = AtMostZero;
        }
    }
}
