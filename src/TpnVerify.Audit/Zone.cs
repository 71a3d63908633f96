namespace TpnVerify.Audit;

/// <summary>
/// A difference bound matrix in canonical form, as in Bengtsson and Yi, "Timed Automata: Semantics, Algorithms and Tools" (2004).
/// Entry [i, j] bounds clock i minus clock j in ticks, and clock 0 is always zero. A bound is 2c for "below c" and 2c + 1 for "at most c".
/// </summary>
internal sealed class Zone(int size, long[] bounds)
{
    public const long NoBound = long.MaxValue, AtMostZero = 1;

    public static Zone Origin => new(1, [AtMostZero]);

    public int Size => size;

    public long this[int i, int j] { get => bounds[(i * size) + j]; private set => bounds[(i * size) + j] = value; }

    public static long Bound(long ticks, bool strict) => (2 * ticks) + (strict ? 0 : 1);

    /// <summary>Reads the entries row by row, each as "5", "&lt;5" or "*", and makes them canonical by Floyd and Warshall's algorithm.</summary>
    public static Zone Parse(string text, Limits limits)
    {
        long[] bounds = [.. text.Split(' ').Select(word => word == "*" ? NoBound : Bound(Fraction.Whole(word.TrimStart('<')), word.StartsWith('<')))];
        var zone = new Zone((int)Math.Sqrt(bounds.Length), bounds);
        Rejection.Unless(zone.Size * zone.Size == bounds.Length, "a zone is no square matrix");
        for (int k = 0; k < zone.Size; k++)
        {
            limits.Check();
            zone.TightenThrough(k, k, AtMostZero);
            Rejection.Unless(Enumerable.Range(0, zone.Size).All(i => zone[i, i] == AtMostZero), "a zone is empty, or its diagonal is not 0");
        }

        return zone;
    }

    public Zone Copy() => new(size, [.. bounds]);

    /// <summary>Adds a bound on clock i minus clock j. Returns false if no valuation is left.</summary>
    public bool Constrain(int i, int j, long bound)
    {
        bool possible = Sum(bound, this[j, i]) >= AtMostZero;
        if (possible && bound < this[i, j])
        {
            TightenThrough(i, j, bound);
        }

        return possible;
    }

    /// <summary>The zone whose clock i has the value of this one's clock sources[i]. A source of 0 is a reset.</summary>
    public Zone Select(int[] sources)
    {
        var selected = new Zone(sources.Length, new long[sources.Length * sources.Length]);
        for (int i = 0; i < sources.Length; i++)
        {
            for (int j = 0; j < sources.Length; j++)
            {
                selected[i, j] = this[sources[i], sources[j]];
            }
        }

        return selected;
    }

    public void LetTimePass()
    {
        for (int i = 1; i < size; i++)
        {
            this[i, 0] = NoBound;
        }
    }

    public bool Includes(Zone other)
    {
        bool includes = size == other.Size;
        for (int i = 0; includes && i < size; i++)
        {
            for (int j = 0; includes && j < size; j++)
            {
                includes = other[i, j] <= this[i, j];
            }
        }

        return includes;
    }

    private static long Sum(long a, long b) => a == NoBound || b == NoBound ? NoBound : Bound((a >> 1) + (b >> 1), strict: (a & b & 1) == 0);

    /// <summary>Shortens every path that can take an edge from one clock to another.</summary>
    private void TightenThrough(int from, int to, long edge)
    {
        for (int i = 0; i < size; i++)
        {
            long toEnd = Sum(this[i, from], edge);
            for (int j = 0; j < size; j++)
            {
                this[i, j] = Math.Min(this[i, j], Sum(toEnd, this[to, j]));
            }
        }
    }
}
