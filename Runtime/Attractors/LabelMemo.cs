using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Attractors;

/// <summary>One thread's table from states' indices to their cycles' numbers.</summary>
internal sealed class LabelMemo(Meter meter) : IDisposable
{
    private int _count;
    private long _reserved;

    /// <summary>The table, which is replaced as it grows.</summary>
    public Entry[] Entries { get; private set; } = new Entry[256];

    /// <summary>The first place at which a state is looked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Home(Entry[] entries, uint index) => (int)(index * 0x9E3779B97F4A7C15 >> 33) & (entries.Length - 1);

    /// <summary>The entry of a state, or the empty one where it would go.</summary>
    public ref Entry Find(uint index) => ref Find(Entries, index);

    public void Set(uint index, int label)
    {
        if ((++_count & 0xFFFF) == 0)
            meter.Check();
        if (_count > Entries.Length / (Entries.Length < 1 << 16 ? 8 : 2))
            Grow();
        ref Entry entry = ref Find(index);
        (entry.Index, entry.LabelPlusOne) = (index, label + 1);
    }

    public void Dispose() => meter.Release(_reserved);

    private static ref Entry Find(Entry[] entries, uint index)
    {
        int slot = Home(entries, index);
        while (entries[slot].Index != index && entries[slot].LabelPlusOne != 0)
            slot = (slot + 1) & (entries.Length - 1);
        return ref entries[slot];
    }

    private void Grow()
    {
        if (Entries.Length == 1 << 30)
            throw meter.Memory.Exceeded();
        long bytes = 2L * Entries.Length * Unsafe.SizeOf<Entry>();
        meter.Reserve(bytes);
        _reserved += bytes;
        var larger = new Entry[2 * Entries.Length];
        for (int i = 0; i < Entries.Length; i++)
        {
            if ((i & 0xFFFFF) == 0)
                meter.Check();
            if (Entries[i].LabelPlusOne != 0)
                Find(larger, Entries[i].Index) = Entries[i];
        }

        Entries = larger;
    }

    internal struct Entry
    {
        public uint Index;
        public int LabelPlusOne;
    }
}
