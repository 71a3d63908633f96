namespace TpnVerify.Audit;

/// <summary>
/// An immutable vector of token counts, as a tree. A changed vector shares all but one path with the original, so a firing costs
/// what it changes, however many places there are. Two vectors are equal only if all their counts are; the hash just finds them.
/// </summary>
internal sealed class Tokens : IEquatable<Tokens>
{
    private const int BitsPerLevel = 4;

    // A leaf has counts and a shift of 0. Any other node has parts, each of 2^shift places.
    private readonly int[] _counts;
    private readonly Tokens[] _parts;
    private readonly int _shift, _hash;

    private Tokens(int[] counts, Tokens[] parts, int shift, int hash) => (_counts, _parts, _shift, _hash) = (counts, parts, shift, hash);

    /// <exception cref="IndexOutOfRangeException">There is no such place.</exception>
    public int this[int place]
    {
        get
        {
            var node = this;
            while (node._shift > 0)
            {
                (node, place) = (node._parts[place >> node._shift], node.WithinPart(place));
            }

            return node._counts[place];
        }
    }

    public static Tokens Of(IEnumerable<int> counts)
    {
        Tokens[] level = [.. counts.Chunk(1 << BitsPerLevel).DefaultIfEmpty([]).Select(leaf => new Tokens(leaf, [], 0, HashOf(leaf)))];
        while (level.Length > 1)
        {
            int shift = level[0]._shift + BitsPerLevel;
            level = [.. level.Chunk(1 << BitsPerLevel).Select(parts => new Tokens([], parts, shift, HashOf(parts.Select(part => part._hash))))];
        }

        return level[0];
    }

    public Tokens With(int place, int count)
    {
        int slot = place >> _shift;
        if (_shift == 0)
        {
            int old = _counts[slot];
            return old == count ? this : new Tokens(Replace(_counts, slot, count), [], 0, Rehash(slot, old, count));
        }

        Tokens before = _parts[slot], after = before.With(WithinPart(place), count);
        return ReferenceEquals(before, after) ? this : new Tokens([], Replace(_parts, slot, after), _shift, Rehash(slot, before._hash, after._hash));
    }

    /// <summary>The places in which another vector of the same net has another count.</summary>
    public List<int> Differences(Tokens other)
    {
        List<int> places = [];
        AddDifferences(other, 0, places);
        return places;
    }

    /// <summary>An equal vector whose parts are those of the pool, which gains any that are new. This is hash consing.</summary>
    public Tokens SharedWith(HashSet<Tokens> pool)
    {
        Tokens Pooled(Tokens part)
        {
            if (!pool.TryGetValue(part, out var known))
            {
                known = part.SharedWith(pool);
                pool.Add(known);
            }

            return known;
        }

        return _shift == 0 ? this : new Tokens([], Array.ConvertAll(_parts, Pooled), _shift, _hash);
    }

    public bool Equals(Tokens? other) => ReferenceEquals(this, other)
        || (other?._hash == _hash && _counts.AsSpan().SequenceEqual(other._counts) && _parts.AsSpan().SequenceEqual(other._parts));

    public override bool Equals(object? obj) => Equals(obj as Tokens);

    public override int GetHashCode() => _hash;

    private static int HashOf(IEnumerable<int> values) => values.Index().Aggregate(0, (hash, value) => hash ^ HashCode.Combine(value.Index, value.Item));

    private static T[] Replace<T>(T[] items, int slot, T item)
    {
        T[] copy = [.. items];
        copy[slot] = item;
        return copy;
    }

    private int WithinPart(int place) => place & ((1 << _shift) - 1);

    private int Rehash(int slot, int before, int after) => _hash ^ HashCode.Combine(slot, before) ^ HashCode.Combine(slot, after);

    private void AddDifferences(Tokens other, int firstPlace, List<int> places)
    {
        for (int slot = 0; slot < _counts.Length; slot++)
        {
            if (_counts[slot] != other._counts[slot])
            {
                places.Add(firstPlace + slot);
            }
        }

        for (int slot = 0; slot < _parts.Length; slot++)
        {
            if (!ReferenceEquals(_parts[slot], other._parts[slot]))
            {
                _parts[slot].AddDifferences(other._parts[slot], firstPlace + (slot << _shift), places);
            }
        }
    }
}
