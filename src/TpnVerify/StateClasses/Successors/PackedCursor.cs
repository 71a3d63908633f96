using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Successors;

/// <summary>Moves a <see cref="MarkingCursor"/> among stored markings, touching only the places in which they differ.</summary>
internal sealed unsafe class PackedCursor(ClassStore store)
{
    /// <summary>Past this, vector instructions repay the cost of calling them.</summary>
    private const int FewWords = 32;

    private MarkingLayout? _layout;
    private ulong* _packed;
    private int[]? _sorted;

    public MarkingCursor Cursor { get; private set; } = new(store.Dependencies);

    /// <summary>The token counts that did not fit their fields, by place. Their successors are missing.</summary>
    public Dictionary<int, int> Overflows { get; } = [];

    [MethodImpl(Hot)]
    public void MoveTo(uint marking)
    {
        var layout = store.Layout;
        if (layout != _layout)
        {
            Adopt(layout);
        }

        ulong* target = store.Markings[marking];
        for (int word = 0; word < layout.Words; word++)
        {
            if (layout.Words > FewWords && (word = layout.NextDifference(target, _packed, word)) == layout.Words)
            {
                break;
            }

            ulong changed = target[word] ^ _packed[word];
            _packed[word] = target[word];
            while (changed != 0)
            {
                int place = layout.TakePlace(word, ref changed);
                Cursor.Set(place, layout.Read(target, place));
            }
        }

        Cursor.Settle();
    }

    /// <summary>Packs the marking after the firing just tried. Returns false when a field overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPackTrial(ulong* words)
    {
        var layout = _layout!;
        if (layout.Words > FewWords)
        {
            new Span<ulong>(_packed, layout.Words).CopyTo(new Span<ulong>(words, layout.Words));
        }
        else
        {
            for (int word = 0; word < layout.Words; word++)
            {
                words[word] = _packed[word];
            }
        }

        bool fits = true;
        foreach (int place in Cursor.TrialPlaces)
        {
            if (!layout.TryWrite(words, place, Cursor.Trial[place]))
            {
                NoteOverflow(place, Cursor.Trial[place]);
                fits = false;
            }
        }

        return fits;
    }

    /// <summary>The same after sorting its symmetric components, which renames the given transitions too.</summary>
    [MethodImpl(Hot)]
    public bool TryPackSorted(ulong* words, Span<int> transitions)
    {
        Span<int> sorted = _sorted ??= new int[Cursor.Trial.Length];
        Cursor.Trial.CopyTo(sorted);
        store.Symmetry!.Sort(Cursor.Marking, sorted, transitions);
        new Span<ulong>(words, _layout!.Words).Clear();
        bool fits = true;
        for (int place = 0; place < sorted.Length; place++)
        {
            if (sorted[place] != 0 && !_layout.TryWrite(words, place, sorted[place]))
            {
                NoteOverflow(place, sorted[place]);
                fits = false;
            }
        }

        return fits;
    }

    /// <summary>Starts afresh after an expression failed half-way through an update.</summary>
    public void Recover() => (Cursor, _layout) = (new MarkingCursor(store.Dependencies), null);

    private void NoteOverflow(int place, int tokens) => Overflows[place] = Math.Max(tokens, Overflows.GetValueOrDefault(place));

    private void Adopt(MarkingLayout layout)
    {
        ulong* packed = store.Heap.Allocate<ulong>(layout.Words);
        layout.Pack(Cursor.Marking, packed);
        store.Heap.Free(_packed);
        _packed = packed;
        _layout = layout;
    }
}
