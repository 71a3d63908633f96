using TpnVerify.StateClasses.Storage;

namespace TpnVerify.StateClasses.Domains;

/// <summary>
/// The timing half of a state class, and how a firing changes it. A domain is a canonical run of words that begins
/// with its size as an int, so equal sets have equal words. An instance serves one thread.
/// </summary>
internal abstract unsafe class DomainRule
{
    public abstract int WordsFor(int size);

    /// <summary>Fills in a step's <see cref="FiringStep.Tables"/>.</summary>
    public abstract void Prepare(FiringStep* step, in ClockSet target, Arena arena);

    /// <summary>Makes the domain before the first step, which has no clocks, the source of <see cref="Fire"/>.</summary>
    public abstract void OpenOrigin();

    /// <summary>Makes a domain the source of <see cref="CanFire"/> and <see cref="Fire"/>.</summary>
    public abstract void Open(ulong* domain, in ClockSet clocks);

    public abstract bool CanFire(Move* move);

    /// <summary>Follows <see cref="CanFire"/>. It may scribble up to <see cref="NativeHeap.Slack"/> bytes past the successor.</summary>
    public abstract void Fire(Move* move, ulong* successor);

    /// <summary>Whether one domain contains another of the same marking.</summary>
    public abstract bool Includes(ulong* larger, ulong* smaller);

    /// <summary>Makes a domain the least one that also contains another of the same marking, if there is one.</summary>
    public abstract bool TryEnlarge(ulong* domain, ulong* other);

    /// <summary>The coded bound on variable <paramref name="row"/> minus variable <paramref name="column"/>.</summary>
    public abstract long BoundOf(ulong* domain, int row, int column);
}

/// <summary>A rule to whose domains <see cref="ObservedDomains"/> can add a clock, as one bound for each variable.</summary>
internal abstract unsafe class ObservableRule : DomainRule
{
    /// <summary>The upper bound on the observer's clock when the open domain is left.</summary>
    public abstract long ElapsedOnLeaving(long* bounds, in ClockSet clocks);

    /// <summary>Follows <see cref="DomainRule.Fire"/>, and computes the successor's bounds.</summary>
    /// <param name="bounds">Those of the open domain, or null if the clock starts with this firing.</param>
    /// <param name="leaving">For upper bounds, what <see cref="ElapsedOnLeaving"/> gave.</param>
    public abstract void CarryObserver(Move* move, ulong* successor, long* bounds, long leaving, bool shortest, Span<long> next);
}
