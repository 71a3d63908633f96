using System.Numerics;
using System.Runtime.CompilerServices;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Storage;

/// <summary>A record on its way into an <see cref="InternTable"/>, which writes its number to <see cref="Id"/>.</summary>
internal unsafe struct PendingRecord
{
    public ulong* Words;
    public uint* Id;
    public int Length;
    public uint Hash;
}

/// <summary>
/// Stores each distinct record once and numbers it. Records are compared in full; the hash only finds the slot.
/// Records of different lengths must differ in their first word. Threads insert at once, so numbers vary from run to run,
/// and nothing that users see may depend on them.
/// </summary>
internal sealed unsafe class InternTable
{
    private const int FirstSlotBits = 9, LeastCredit = 128;

    private readonly NativeHeap _heap;
    private readonly List<Writer> _writers = [];
    private readonly Lock _growth = new();
    private readonly bool _fixedLength;
    private RecordPages _records;
    private ulong* _slots; // The hash in the high half and the number plus one in the low; 0 when free.
    private int _slotBits = FirstSlotBits;
    private long _promised;

    private InternTable(NativeHeap heap, RecordPages records, bool fixedLength)
    {
        (_heap, _records, _fixedLength) = (heap, records, fixedLength);
        _slots = heap.Allocate<ulong>(1L << _slotBits, zeroed: true);
    }

    public delegate void Rewriter(ulong* source, ulong* target);

    /// <summary>Every number is below this.</summary>
    public long Extent => _records.Extent;

    public ulong* this[uint id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _records[id];
    }

    /// <summary>Records of one length, whose numbers are dense enough to index an array.</summary>
    public static InternTable OfFixedLength(NativeHeap heap, int words) => new(heap, new RecordPages(heap, words, words > 64 ? 4 : 10), true);

    public static InternTable OfAnyLength(NativeHeap heap) => new(heap, new RecordPages(heap, 1, 11), false);

    /// <summary>One thread's way in. Create all writers before any of them is used by another thread.</summary>
    public Writer NewWriter()
    {
        var writer = new Writer();
        _writers.Add(writer);
        return writer;
    }

    /// <summary>Interns a batch in three sweeps, so that its cache misses overlap.</summary>
    [MethodImpl(Hot)]
    public void InternAll(Writer writer, PendingRecord* batch, int count)
    {
        if (writer.Credit < count)
        {
            Promise(writer, Math.Max(count, LeastCredit));
        }

        lock (writer.Gate)
        {
            ulong* slots = _slots;
            int shift = 32 - _slotBits;
            ulong mask = (1UL << _slotBits) - 1;
            for (var record = batch; record < batch + count; record++)
            {
                record->Hash = HashOf(record->Words, record->Length);
                Cache.Prefetch(slots + (record->Hash >> shift));
            }

            for (var record = batch; record < batch + count; record++)
            {
                PrefetchMatch(slots, mask, record->Hash >> shift, record);
            }

            for (var record = batch; record < batch + count; record++)
            {
                *record->Id = Intern(writer, slots, mask, record->Hash >> shift, record);
            }
        }
    }

    /// <summary>Changes every record to a new fixed length, keeping its number. No other thread may be at work.</summary>
    public void Rewrite(int words, Rewriter rewrite)
    {
        var records = new RecordPages(_heap, words, _records.PageShift);
        while (records.Extent < _records.Extent)
        {
            records.Claim(1);
        }

        ulong* slots = _heap.Allocate<ulong>(1L << _slotBits, zeroed: true);
        for (long i = 0; i < 1L << _slotBits; i++)
        {
            if (_slots[i] != 0)
            {
                _heap.Budget.ThrowIfExpired();
                uint id = (uint)_slots[i] - 1;
                rewrite(_records[id], records[id]);
                Place(slots, _slotBits, ((ulong)HashOf(records[id], words) << 32) | (id + 1));
            }
        }

        _records.Free();
        _heap.Free(_slots);
        _records = records;
        _slots = slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HashOf(ulong* words, int length)
    {
        uint hash = 1;
        for (int i = 0; i < length; i++)
        {
            hash = BitOperations.Crc32C(hash, words[i]);
        }

        return hash * 0x9E3779B1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEqual(ulong* a, ulong* b, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (a[i] != b[i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(ulong* slots, int bits, ulong entry)
    {
        ulong i = entry >> (64 - bits);
        while (slots[i] != 0)
        {
            i = (i + 1) & ((1UL << bits) - 1);
        }

        slots[i] = entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchMatch(ulong* slots, ulong mask, ulong i, PendingRecord* record)
    {
        for (ulong entry; (entry = Volatile.Read(ref slots[i])) != 0; i = (i + 1) & mask)
        {
            if (entry >> 32 == record->Hash)
            {
                ulong* stored = _records[(uint)entry - 1];
                Cache.Prefetch(stored);
                Cache.Prefetch(stored + record->Length - 1);
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Intern(Writer writer, ulong* slots, ulong mask, ulong i, PendingRecord* record)
    {
        for (; ; i = (i + 1) & mask)
        {
            ulong entry = Volatile.Read(ref slots[i]);
            if (entry == 0)
            {
                uint units = _fixedLength ? 1 : (uint)record->Length;
                if (writer.End - writer.Next < units)
                {
                    (writer.Next, writer.End) = _records.Claim(units);
                }

                uint id = writer.Next;
                ulong* copy = _records[id];
                for (int word = 0; word < record->Length; word++)
                {
                    copy[word] = record->Words[word];
                }

                entry = Interlocked.CompareExchange(ref slots[i], ((ulong)record->Hash << 32) | (id + 1), 0);
                if (entry == 0)
                {
                    writer.Next += units;
                    writer.Credit--;
                    return id;
                }
            }

            if (entry >> 32 == record->Hash && AreEqual(_records[(uint)entry - 1], record->Words, record->Length))
            {
                return (uint)entry - 1;
            }
        }
    }

    /// <summary>Makes sure that the slots have room for this many more records from the writer.</summary>
    private void Promise(Writer writer, int records)
    {
        lock (_growth)
        {
            while ((_promised + records) * 4 > 3L << _slotBits)
            {
                Grow();
            }

            _promised += records;
            writer.Credit += records;
        }
    }

    [MethodImpl(Hot)]
    private void Grow()
    {
        ulong* larger = _slotBits < 32 ? _heap.Allocate<ulong>(2L << _slotBits, zeroed: true) : throw new MemoryLimitException();
        ulong* smaller = _slots;
        _writers.ForEach(writer => writer.Gate.Enter());
        try
        {
            for (long i = 0; i < 1L << _slotBits; i++)
            {
                _heap.CheckTimeAt(i);
                if (smaller[i] != 0)
                {
                    Place(larger, _slotBits + 1, smaller[i]);
                }
            }

            _slots = larger;
            _slotBits++;
        }
        finally
        {
            _writers.ForEach(writer => writer.Gate.Exit());
        }

        _heap.Free(smaller);
    }

    internal sealed class Writer
    {
        /// <summary>Held while the thread uses the slots. Growing them takes every writer's gate.</summary>
        public Lock Gate { get; } = new();

        public uint Next { get; set; }

        public uint End { get; set; }

        public long Credit { get; set; }
    }
}
