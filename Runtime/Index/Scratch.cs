using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BnGen.Index;

/// <summary>Room for a query that is too large for the stack. A thread allocates it once, at its first such query.</summary>
internal static class Scratch
{
    public const int MostOnStack = 64 << 10;

    [ThreadStatic]
    private static ulong[]? t_words;

    /// <summary>All but one vector's worth of stack space, moved so that no load crosses a cache line.</summary>
    public static unsafe Span<Vector<byte>> Align(Span<Vector<byte>> stack)
    {
        int skipped = (int)(-(nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(stack)) & (Vector<byte>.Count - 1));
        return MemoryMarshal.Cast<byte, Vector<byte>>(MemoryMarshal.AsBytes(stack)[skipped..]);
    }

    public static Span<T> Take<T>(int count)
        where T : unmanaged
    {
        long words = (((long)count * Unsafe.SizeOf<T>()) + 7) / 8;
        if (t_words is null || t_words.Length < words)
            t_words = GC.AllocateUninitializedArray<ulong>((int)words);
        return MemoryMarshal.Cast<ulong, T>(t_words.AsSpan(0, (int)words));
    }
}
