using System.Runtime.CompilerServices;

namespace BnGen;

/// <summary>One thread's table from states' indices to their cycles' numbers.</summary>
internal sealed class LabelMemo(Meter meter) : IDisposable
{
    // An index in the low half, and its label plus one in the high half.
    private ulong[] _entries = new ulong[256];
    private int _count;
    private long _reserved;

    /// <summary>Scratch space for the trajectory being followed.</summary>
    public List<uint> Path { get; } = [];

    /// <summary>The label of a state, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(uint index) => (int)(_entries[Slot(_entries, index)] >> 32) - 1;

    public void Set(uint index, int label)
    {
        if ((++_count & 0xFFFF) == 0)
            meter.Check();
        if (_count > _entries.Length / (_entries.Length < 1 << 20 ? 8 : 2))
            Grow();
        _entries[Slot(_entries, index)] = ((ulong)(label + 1) << 32) | index;
    }

    public void Dispose() => meter.Release(_reserved);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slot(ulong[] entries, uint index)
    {
        int slot = (int)(index * 0x9E3779B97F4A7C15 >> 33) & (entries.Length - 1);
        while ((uint)entries[slot] != index && entries[slot] != 0)
            slot = (slot + 1) & (entries.Length - 1);
        return slot;
    }

    private void Grow()
    {
        if (_entries.Length == 1 << 30)
            throw meter.OutOfMemory();
        meter.Reserve(16L * _entries.Length);
        _reserved += 16L * _entries.Length;
        var larger = new ulong[2 * _entries.Length];
        for (int i = 0; i < _entries.Length; i++)
        {
            if ((i & 0xFFFFF) == 0)
                meter.Check();
            if (_entries[i] != 0)
                larger[Slot(larger, (uint)_entries[i])] = _entries[i];
        }

        _entries = larger;
    }
}
