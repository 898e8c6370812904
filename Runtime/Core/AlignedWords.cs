using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BnGen.Core;

/// <summary>Words on cache lines of their own, so that no vector load is split and no thread disturbs another.</summary>
internal sealed class AlignedWords
{
    private const int Line = 8;

    private readonly ulong[] _pinned;
    private readonly int _start;
    private readonly int _length;

    public unsafe AlignedWords(int length)
    {
        _pinned = GC.AllocateArray<ulong>(length + (2 * Line), pinned: true);
        (_start, _length) = ((int)(-(nint)Unsafe.AsPointer(ref _pinned[0]) & 63) / sizeof(ulong), length);
    }

    public Span<TVector> As<TVector>()
        where TVector : unmanaged => MemoryMarshal.Cast<ulong, TVector>(_pinned.AsSpan(_start, _length));
}
