using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>A table of results in native memory, in which a new entry replaces whichever has its place.</summary>
internal unsafe struct ResultCache
{
    public const int EntryBytes = 16;

    private Entry* _entries;
    private uint _mask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ulong pair, int third)
    {
        ulong hash = (pair * 0x9E3779B97F4A7C15) + ((uint)third * 0xC2B2AE3D27D4EB4F);
        return (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryGet(ulong key, int third, out int result)
    {
        Entry* entry = Find(key, third);
        result = entry->Result;
        return entry->Key == key && entry->Third == third;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Set(ulong key, int third, int result)
    {
        Entry* entry = Find(key, third);
        entry->Key = key;
        entry->Third = third;
        entry->Result = result;
    }

    public readonly void Clear() => NativeMemory.Clear(_entries, (_mask + 1) * (nuint)EntryBytes);

    /// <summary>
    /// Grows to a power of two, keeping every entry: its new place is its old one plus a multiple of the old size.
    /// </summary>
    public void Grow(uint size)
    {
        uint before = _entries == null ? 0 : _mask + 1;
        _entries = (Entry*)NativeMemory.Realloc(_entries, size * (nuint)EntryBytes);
        _mask = size - 1;
        HugePages.Advise(_entries, (long)size * EntryBytes);
        if (before == 0)
            Clear();
        for (uint at = before; at != 0 && at < size; at += before)
            NativeMemory.Copy(_entries, _entries + at, before * (nuint)EntryBytes);
    }

    /// <summary>Drops the entries that name a node which is not alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Sweep(ulong[] live, Meter meter)
    {
        for (uint at = 0; at <= _mask; at++)
        {
            if ((at & 0xFFFFF) == 0)
                meter.Check();
            Entry* entry = _entries + at;
            bool isAlive = Bits.Get(live, Operation.FirstOf(entry->Key))
                && Bits.Get(live, Operation.SecondOf(entry->Key))
                && Bits.Get(live, entry->Result)
                && (!Operation.HasThirdNode(entry->Key) || Bits.Get(live, entry->Third));
            if (!isAlive)
                *entry = default;
        }
    }

    public void Free()
    {
        NativeMemory.Free(_entries);
        _entries = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Entry* Find(ulong key, int third) => _entries + ((uint)(Hash(key, third) >> 32) & _mask);

    private struct Entry
    {
        public ulong Key;
        public int Third;
        public int Result;
    }
}
