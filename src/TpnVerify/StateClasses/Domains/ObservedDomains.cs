using System.Runtime.CompilerServices;
using TpnVerify.StateClasses.Storage;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Domains;

/// <summary>
/// Adds an observer's clock to another rule's domains. The clock is one more variable of the matrix, but a bound on the time
/// needs only its column or only its row, which follows the matrix as 64-bit bounds. Leaving out the other half loses nothing
/// about that bound, and lets inclusion keep just the slowest, or the fastest, way into each class.
/// </summary>
internal sealed unsafe class ObservedDomains(ObservableRule inner, bool shortest) : DomainRule
{
    private long* _bounds; // Of the open domain; null unless the clock is running there.

    /// <summary>
    /// The open domain's coded bound on the elapsed time, negated when it is a lower one: on entry if the marking ends the
    /// observation, else on leaving. A greater reading is always the more extreme.
    /// </summary>
    public long Reading { get; private set; }

    public override int WordsFor(int size) => checked(inner.WordsFor(size) + size);

    [MethodImpl(Hot)]
    public override void Prepare(FiringStep* step, in ClockSet target, Arena arena) => inner.Prepare(step, target, arena);

    public override void OpenOrigin()
    {
        inner.OpenOrigin();
        _bounds = null;
    }

    [MethodImpl(Hot)]
    public override void Open(ulong* domain, in ClockSet clocks)
    {
        inner.Open(domain, clocks);
        long* bounds = BoundsOf(domain);
        _bounds = bounds[0] == Observer.Idle || clocks.Cue == ObserverCue.End ? null : bounds;
        Reading = _bounds == null || shortest ? bounds[0] : inner.ElapsedOnLeaving(bounds, clocks);
    }

    [MethodImpl(Hot)]
    public override bool CanFire(Move* move) => inner.CanFire(move);

    [MethodImpl(Hot)]
    public override void Fire(Move* move, ulong* successor)
    {
        inner.Fire(move, successor);
        var step = move->Step;
        var bounds = new Span<long>(BoundsOf(successor), step->Size);
        if (_bounds == null && step->Cue != ObserverCue.Start)
        {
            bounds.Fill(Observer.Idle);
            return;
        }

        inner.CarryObserver(move, successor, _bounds, Reading, shortest, bounds);
        if (step->Cue == ObserverCue.End)
        {
            bounds[1..].Fill(Observer.Idle);
        }
    }

    [MethodImpl(Hot)]
    public override bool Includes(ulong* larger, ulong* smaller)
    {
        long* loose = BoundsOf(larger), tight = BoundsOf(smaller);
        for (int i = 0; i < *(int*)larger; i++)
        {
            if (tight[i] > loose[i])
            {
                return false;
            }
        }

        return inner.Includes(larger, smaller);
    }

    /// <summary>A running clock covers an idle one only within its own matrix, so the two are not merged.</summary>
    public override bool TryEnlarge(ulong* domain, ulong* other)
    {
        if (IsRunning(domain) != IsRunning(other))
        {
            return false;
        }

        for (int i = 0; i < *(int*)domain; i++)
        {
            BoundsOf(domain)[i] = Math.Max(BoundsOf(domain)[i], BoundsOf(other)[i]);
        }

        return inner.TryEnlarge(domain, other);
    }

    public override long BoundOf(ulong* domain, int row, int column) => inner.BoundOf(domain, row, column);

    public bool IsRunning(ulong* domain) => *BoundsOf(domain) != Observer.Idle;

    /// <summary>The words of a domain that do not concern the observer.</summary>
    public ReadOnlySpan<ulong> Unobserved(ulong* domain) => new(domain, inner.WordsFor(*(int*)domain));

    /// <summary>
    /// Whether every finite bound on a running clock has risen by a tick or more. Firings change these bounds only by minima
    /// and by adding constants, so a loop that does this once does it every time.
    /// </summary>
    /// <param name="isInert">Whether a variable's bound has no effect on the others in the loop, so that it need not rise.</param>
    public bool HasRisen(ulong* before, ulong* after, Func<int, bool> isInert)
    {
        long* low = BoundsOf(before), high = BoundsOf(after);
        for (int i = 0; i < *(int*)before; i++)
        {
            if (high[i] != TimeScale.Infinity && (low[i] == TimeScale.Infinity || high[i] < low[i] + 2) && !isInert(i))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The observer's bound against each variable.</summary>
    public long* BoundsOf(ulong* domain) => (long*)domain + inner.WordsFor(*(int*)domain);
}
