using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>The operations whose results are cached. There is room for fifteen.</summary>
internal enum Operation
{
    /// <summary>Any operation on one or two nodes, named by a <see cref="Binary"/> in the third place.</summary>
    Binary = 1,
    Fire,
    Saturate,
    Compose,

    /// <summary>From here on the third operand is a node.</summary>
    Choose,
    OrAnd,
    AndExists,
    ServeSome,
    ServeEach,
    TogglesSome,
    TogglesEvery,
}

internal enum Binary
{
    And,
    Or,
    Xor,
    Except,
    Meets,
    Exists,
    Project,
    Relax,
    Upward,
}

/// <summary>A table of results in native memory, in which a new entry replaces whichever has its place.</summary>
internal unsafe struct ResultCache
{
    public const int EntryBytes = 16;

    /// <summary>The bits of a node's number. Those above it in an entry's first operand hold the operation.</summary>
    public const int NodeBits = 28;

    private Entry* _entries;
    private uint _mask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(int a, int b, int c)
    {
        ulong hash = (((ulong)(uint)b << 32 | (uint)c) * 0x9E3779B97F4A7C15) + ((uint)a * 0xC2B2AE3D27D4EB4F);
        return (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryGet(Operation operation, int a, int b, int c, out int result)
    {
        Entry* entry = Find(a |= (int)operation << NodeBits, b, c);
        result = entry->Result;
        return entry->A == a && entry->B == b && entry->C == c;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Set(Operation operation, int a, int b, int c, int result)
    {
        Entry* entry = Find(a |= (int)operation << NodeBits, b, c);
        entry->A = a;
        entry->B = b;
        entry->C = c;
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
            if (!Bits.Get(live, entry->A & ((1 << NodeBits) - 1)) || !Bits.Get(live, entry->B) || !Bits.Get(live, entry->Result)
                || (entry->A >>> NodeBits >= (int)Operation.Choose && !Bits.Get(live, entry->C)))
            {
                *entry = default;
            }
        }
    }

    public void Free()
    {
        NativeMemory.Free(_entries);
        _entries = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Entry* Find(int a, int b, int c) => _entries + ((uint)(Hash(a, b, c) >> 32) & _mask);

    private struct Entry
    {
        public int A;
        public int B;
        public int C;
        public int Result;
    }
}
