using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;
using static TpnVerify.Nets.JitHints;
using static TpnVerify.StateClasses.Domains.TimeScale;

namespace TpnVerify.StateClasses.Domains;

/// <summary>
/// Clock zones, for the nets whose firings depend on how long other transitions have waited, which firing domains forget.
/// D[i, j] bounds the clock of i minus that of j, at any moment in the marking. Priorities are exact: the lower transition
/// needs every higher clock short of its earliest time, which is convex. Stopwatches give sets that are no zones, so time
/// passes to the smallest zone around them (Cassez and Larsen, CONCUR 2000), an over-approximation.
/// </summary>
internal sealed unsafe class ClockZones(TimeScale scale, PriorityOrder priorities, NativeHeap heap) : ObservableRule
{
    private readonly NativeList<long> _atFiring = new(heap), _exact = new(heap), _vector = new(heap);
    private long* _zone;
    private ClockSet _clocks;

    public override int WordsFor(int size) => checked(1 + (size * size));

    public override void Prepare(FiringStep* step, in ClockSet target, Arena arena)
    {
        step->Tables = arena.Take<ClockSet>(1);
        *(ClockSet*)step->Tables = target;
    }

    public override void OpenOrigin()
    {
        _clocks = new ClockSet { Size = 1 };
        *Room(_atFiring, 1) = AtMostZero;
    }

    public override void Open(ulong* domain, in ClockSet clocks)
    {
        _zone = (long*)domain + 1;
        _clocks = clocks;
    }

    /// <summary>Narrows the zone to the moments at which the transition can fire.</summary>
    [MethodImpl(Hot)]
    public override bool CanFire(Move* move)
    {
        int size = _clocks.Size;
        long* zone = Room(_atFiring, size * size);
        new Span<long>(_zone, size * size).CopyTo(new Span<long>(zone, size * size));
        bool possible = move->Variable == 0 || Constrain(zone, size, 0, move->Variable, scale.NegatedEarliest[move->Transition]);
        for (int rival = 1; possible && rival < size; rival++)
        {
            int higher = _clocks.Transitions[rival];
            if (_clocks.IsRunning(rival) && priorities.Outranks(higher, move->Transition))
            {
                possible = Constrain(zone, size, rival, 0, 1 - scale.NegatedEarliest[higher]); // The complement of having started.
            }
        }

        return possible;
    }

    [MethodImpl(Hot)]
    public override void Fire(Move* move, ulong* successor)
    {
        ref readonly var target = ref *(ClockSet*)move->Step->Tables;
        int size = target.Size;
        int* sources = move->Step->Sources;
        long* next = Room(_exact, size * size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                bool drifts = !target.Urgent && target.IsRunning(i) && !target.IsRunning(j);
                next[(i * size) + j] = drifts ? Infinity : _atFiring.Items[(sources[i] * _clocks.Size) + sources[j]];
            }
        }

        for (int i = 1; i < size; i++)
        {
            _ = Constrain(next, size, i, 0, scale.Latest[target.Transitions[i]]);
        }

        *successor = (uint)size;
        Extrapolate(next, target, (long*)successor + 1);
    }

    public override bool Includes(ulong* larger, ulong* smaller)
    {
        for (int i = WordsFor(*(int*)larger) - 1; i > 0; i--)
        {
            if ((long)smaller[i] > (long)larger[i])
            {
                return false;
            }
        }

        return true;
    }

    public override bool TryEnlarge(ulong* domain, ulong* other)
    {
        for (int i = WordsFor(*(int*)domain) - 1; i > 0; i--)
        {
            domain[i] = (ulong)Math.Max((long)domain[i], (long)other[i]);
        }

        return true;
    }

    public override long BoundOf(ulong* domain, int row, int column) => (long)domain[1 + (row * *(int*)domain) + column];

    /// <summary>Upper bounds limit the observer's clock minus clock j; lower ones, clock j minus the observer's.</summary>
    public override long ElapsedOnLeaving(long* bounds, in ClockSet clocks) => bounds[0];

    [MethodImpl(Hot)]
    public override void CarryObserver(Move* move, ulong* successor, long* bounds, long leaving, bool shortest, Span<long> next)
    {
        ref readonly var target = ref *(ClockSet*)move->Step->Tables;
        long* onEntry = Room(_vector, target.Size);
        for (int j = 0; j < target.Size; j++)
        {
            int source = move->Step->Sources[j];
            bool drifts = !shortest && !target.Urgent && !target.IsRunning(j) && target.Cue != ObserverCue.End;
            onEntry[j] = drifts ? Infinity
                : bounds == null ? _atFiring.Items[shortest ? source * _clocks.Size : source]
                : Tightest(bounds, _atFiring.Items, _clocks.Size, source, shortest);
        }

        for (int j = 0; j < target.Size; j++)
        {
            next[j] = Tightest(onEntry, _exact.Items, target.Size, j, shortest);
        }

        if (!shortest && target.Cue != ObserverCue.End)
        {
            ForgetLowClocks(target, (long*)successor + 1, next);
        }
    }

    private static long* Room(NativeList<long> buffer, int count)
    {
        buffer.ExtendTo(count);
        return buffer.Items;
    }

    private static long Tightest(long* bounds, long* zone, int size, int j, bool transposed)
    {
        long tightest = Infinity;
        for (int k = 0; k < size; k++)
        {
            tightest = Math.Min(tightest, Add(bounds[k], zone[transposed ? (j * size) + k : (k * size) + j]));
        }

        return tightest;
    }

    /// <summary>Adds one bound to a closed matrix and keeps it closed. Returns false if nothing is left.</summary>
    [MethodImpl(Hot)]
    private static bool Constrain(long* zone, int size, int row, int column, long bound)
    {
        if (bound >= zone[(row * size) + column])
        {
            return true;
        }

        if (Add(bound, zone[(column * size) + row]) < AtMostZero)
        {
            return false;
        }

        for (int i = 0; i < size; i++)
        {
            Relax(zone + (i * size), Add(zone[(i * size) + row], bound), zone + (column * size), size);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(long* row, long toPivot, long* pivotRow, int size)
    {
        for (int j = 0; j < size && toPivot != Infinity; j++)
        {
            row[j] = Math.Min(row[j], Add(toPivot, pivotRow[j]));
        }
    }

    /// <summary>
    /// Keeps the zones finitely many with ExtraLU+ (Behrmann, Bouyer, Larsen and Pelánek, STTT 8(3), 2006), which adds only
    /// states that can do no more than those already there. It concerns only the clocks that have no deadline.
    /// </summary>
    [MethodImpl(Hot)]
    private void Extrapolate(long* zone, in ClockSet clocks, long* widened)
    {
        int size = clocks.Size;
        new Span<long>(zone, size * size).CopyTo(new Span<long>(widened, size * size));
        bool changed = false;
        for (int i = 1; i < size; i++)
        {
            int transition = clocks.Transitions[i];
            if (scale.Latest[transition] != Infinity)
            {
                continue;
            }

            long earliest = -(scale.NegatedEarliest[transition] >> 1);
            bool surelyPast = zone[i] >> 1 < -earliest;
            bool lowValuesMatter = LowValuesMatter(transition, zone[i]);
            for (int j = 0; j < size; j++)
            {
                int inRow = (i * size) + j, inColumn = (j * size) + i;
                bool dropsUpper = j != i && (surelyPast || zone[inRow] >> 1 > earliest);
                widened[inRow] = dropsUpper ? Infinity : widened[inRow];
                bool dropsLower = j != i && j != 0 && !lowValuesMatter;
                widened[inColumn] = dropsLower ? Infinity : widened[inColumn];
            }

            widened[i] = lowValuesMatter ? zone[i] : priorities.OutranksAny(transition) ? Code(-earliest, strict: true) : AtMostZero;
            changed = true;
        }

        for (int pivot = 0; changed && pivot < size; pivot++)
        {
            for (int i = 0; i < size; i++)
            {
                Relax(widened + (i * size), widened[(i * size) + pivot], widened + (pivot * size), size);
            }
        }
    }

    /// <summary>A clock with no deadline is tested from above only by a priority, and only until it is past its earliest time.</summary>
    private bool LowValuesMatter(int transition, long negatedLowest) =>
        priorities.OutranksAny(transition) && negatedLowest >> 1 >= scale.NegatedEarliest[transition] >> 1;

    /// <summary>The observer's share of the extrapolation.</summary>
    private void ForgetLowClocks(in ClockSet clocks, long* widened, Span<long> bounds)
    {
        long* kept = _vector.Items;
        for (int j = 0; j < clocks.Size; j++)
        {
            bool hasNoDeadline = j > 0 && scale.Latest[clocks.Transitions[j]] == Infinity;
            bool forgotten = hasNoDeadline && !LowValuesMatter(clocks.Transitions[j], _exact.Items[j]);
            kept[j] = forgotten ? Infinity : bounds[j];
        }

        for (int j = 0; j < clocks.Size; j++)
        {
            bounds[j] = Tightest(kept, widened, clocks.Size, j, transposed: false);
        }
    }
}
