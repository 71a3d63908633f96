using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.StateClasses.Domains;

/// <summary>
/// A net's times as whole ticks, and its intervals as difference bounds. A bound is coded as 2c for "below c" and
/// 2c + 1 for "at most c", so that a smaller code is a tighter bound.
/// </summary>
internal sealed class TimeScale
{
    public const long Infinity = long.MaxValue, AtMostZero = 1;

    public TimeScale(Net net)
    {
        var transitions = net.Transitions;
        Tick = LargestTick(transitions);
        NegatedEarliest = new long[transitions.Count];
        Latest = new long[transitions.Count];
        Clocked = new ulong[(transitions.Count + 63) / 64];
        Immediate = new ulong[Clocked.Length];
        for (int t = 0; t < transitions.Count; t++)
        {
            var interval = transitions[t].Interval;
            long earliest = Ticks(interval.Earliest, transitions[t]), latest = Ticks(interval.Latest ?? Rational.Zero, transitions[t]);
            NegatedEarliest[t] = Code(-earliest, interval.EarliestOpen);
            Latest[t] = interval.Latest is null ? Infinity : Code(latest, interval.LatestOpen);
            LargestConstant = Math.Max(LargestConstant, Math.Max(earliest, latest));
            if (interval.IsImmediate)
            {
                Immediate[t >> 6] |= 1UL << t;
            }
            else if (!interval.IsAnytime)
            {
                Clocked[t >> 6] |= 1UL << t;
                HasClocks = true;
            }
        }
    }

    /// <summary>The largest time that divides all the net's bounds, so that they are as narrow as can be.</summary>
    public Rational Tick { get; }

    public long LargestConstant { get; }

    public long[] NegatedEarliest { get; }

    public long[] Latest { get; }

    /// <summary>
    /// One bit for each transition that needs a variable in the domain. The delay of a [0, 0] transition is always zero,
    /// and that of a [0, inf) one is always free, so leaving both out loses nothing and merges no classes.
    /// </summary>
    public ulong[] Clocked { get; }

    /// <summary>One bit for each [0, 0] transition.</summary>
    public ulong[] Immediate { get; }

    public bool HasClocks { get; }

    public static long Code(long constant, bool strict) => (2 * constant) + (strict ? 0 : 1);

    public static bool IsStrict(long bound) => (bound & 1) == 0;

    /// <exception cref="OverflowException">The sum is out of range; the limit on times keeps that far away.</exception>
    public static long Add(long a, long b) => a == Infinity || b == Infinity ? Infinity : checked(a + b) - ((a | b) & 1);

    public bool IsClocked(int transition) => (Clocked[transition >> 6] & (1UL << transition)) != 0;

    public Rational TimeOf(long bound) => Tick * (bound >> 1);

    private static Rational LargestTick(IReadOnlyList<Transition> transitions)
    {
        BigInteger above = 0, below = 1;
        foreach (var transition in transitions)
        {
            Include(transition.Interval.Earliest, transition);
            Include(transition.Interval.Latest ?? Rational.Zero, transition);
        }

        return above.IsZero ? Rational.One : Rational.Of(above, below);

        void Include(Rational time, Transition transition)
        {
            above = BigInteger.GreatestCommonDivisor(above, time.Numerator);
            below *= time.Denominator / BigInteger.GreatestCommonDivisor(below, time.Denominator);
            if (below.GetBitLength() > 8 * Rational.MaxDigits)
            {
                throw TooFine(transition);
            }
        }
    }

    private static InputException TooFine(Transition transition) => new(
        Problem.Limit, transition.Source ?? SourceLocation.StartOf("net"),
        $"the interval of '{transition.Name}' is too large: it spans more than {NetLimits.MaxTime} of the net's smallest time steps",
        "round the delays outwards to a common step");

    private long Ticks(Rational time, Transition transition) =>
        (time / Tick).TryGetInteger(out long ticks) && ticks <= NetLimits.MaxTime ? ticks : throw TooFine(transition);
}
