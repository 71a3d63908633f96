using System.Numerics;
using System.Runtime.CompilerServices;
using TpnVerify.Nets;

namespace TpnVerify.StateClasses.Storage;

/// <summary>Packs a marking into words, giving each place only the bits that it has needed so far.</summary>
internal sealed unsafe class MarkingLayout
{
    private const int WideField = 8, WidestField = 31;

    private readonly Field[] _fields;
    private readonly int[] _placeAtBit;

    private MarkingLayout(int[] widths)
    {
        _fields = new Field[widths.Length];
        var placeAtBit = new List<int>();
        for (int place = 0; place < widths.Length; place++)
        {
            while ((placeAtBit.Count & 63) + widths[place] > 64)
            {
                placeAtBit.Add(-1); // A field never straddles two words.
            }

            _fields[place] = new Field(placeAtBit.Count >> 6, placeAtBit.Count & 63, (1u << widths[place]) - 1);
            for (int bit = 0; bit < widths[place]; bit++)
            {
                placeAtBit.Add(place);
            }
        }

        _placeAtBit = [.. placeAtBit];
        WideBits = Array.FindAll(widths, width => width >= WideField).Sum();
        Words = Math.Max(1, (_placeAtBit.Length + 63) >> 6);
    }

    public int Words { get; }

    /// <summary>The bits of the places that have held many tokens. It keeps rising in an unbounded net.</summary>
    public int WideBits { get; }

    public static MarkingLayout For(Net net) => new([.. net.Places.Select(place => BitsFor(place.Variable?.Steps ?? place.InitialTokens))]);

    /// <summary>A layout with room for the given token counts. A field at least doubles, so each grows only a few times.</summary>
    public MarkingLayout Widened(IReadOnlyDictionary<int, int> needed, int leastWidth)
    {
        int[] widths = Array.ConvertAll(_fields, field => Math.Max(BitsFor((int)field.Most), leastWidth));
        foreach (var (place, tokens) in needed)
        {
            widths[place] = Math.Min(WidestField, Math.Max(BitsFor(tokens), 2 * widths[place]));
        }

        return new MarkingLayout(widths);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ulong* words, int place)
    {
        ref readonly var field = ref _fields[place];
        return (int)((uint)(words[field.Word] >> field.Shift) & field.Most);
    }

    /// <summary>Returns false, and writes nothing, when the field is too narrow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(ulong* words, int place, int tokens)
    {
        ref readonly var field = ref _fields[place];
        if ((uint)tokens > field.Most)
        {
            return false;
        }

        words[field.Word] = (words[field.Word] & ~((ulong)field.Most << field.Shift)) | ((ulong)(uint)tokens << field.Shift);
        return true;
    }

    /// <summary>The place that owns the lowest set bit of <paramref name="bits"/>, whose whole field is then cleared there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakePlace(int word, ref ulong bits)
    {
        int place = _placeAtBit[(word << 6) + BitOperations.TrailingZeroCount(bits)];
        bits &= ~((ulong)_fields[place].Most << _fields[place].Shift);
        return place;
    }

    /// <summary>The first word, from <paramref name="start"/> on, in which two markings differ; <see cref="Words"/> if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextDifference(ulong* first, ulong* second, int start)
    {
        var firstRest = new ReadOnlySpan<ulong>(first + start, Words - start);
        var secondRest = new ReadOnlySpan<ulong>(second + start, Words - start);
        return start + firstRest.CommonPrefixLength(secondRest);
    }

    /// <summary>The places in which two markings differ, in order, with their tokens in the second.</summary>
    public List<(int Place, int Tokens)> Changes(ulong* from, ulong* to)
    {
        List<(int, int)> changes = [];
        for (int word = NextDifference(from, to, 0); word < Words; word = NextDifference(from, to, word + 1))
        {
            for (ulong changed = from[word] ^ to[word]; changed != 0;)
            {
                int place = TakePlace(word, ref changed);
                changes.Add((place, Read(to, place)));
            }
        }

        return changes;
    }

    /// <summary>Packs a marking that is known to fit.</summary>
    public void Pack(ReadOnlySpan<int> marking, ulong* words)
    {
        new Span<ulong>(words, Words).Clear();
        for (int place = 0; place < marking.Length; place++)
        {
            if (!TryWrite(words, place, marking[place]))
            {
                throw new InvalidOperationException($"Place {place} does not fit its field.");
            }
        }
    }

    public void Unpack(ulong* words, Span<int> marking)
    {
        for (int place = 0; place < marking.Length; place++)
        {
            marking[place] = Read(words, place);
        }
    }

    private static int BitsFor(int tokens) => BitOperations.Log2((uint)tokens) + 1;

    private readonly record struct Field(int Word, int Shift, uint Most);
}
