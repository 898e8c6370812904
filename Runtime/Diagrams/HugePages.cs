using System.Runtime.InteropServices;

namespace BnGen.Diagrams;

/// <summary>
/// Asks Linux to back a large table with huge pages. Random access to it otherwise misses the TLB nearly every time.
/// </summary>
internal static unsafe class HugePages
{
    private const int HugePageAdvice = 14;
    private const long Smallest = 2 << 20;

    private static readonly delegate* unmanaged<nint, nint, int, int> Madvise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nint, int, int>)address
            : null;

    /// <summary>It is only advice, so a refusal is ignored.</summary>
    public static void Advise(void* start, long bytes)
    {
        if (bytes < Smallest || Madvise == null)
            return;
        nint first = (nint)start & -Environment.SystemPageSize;
        _ = Madvise(first, (nint)start + (nint)bytes - first, HugePageAdvice);
    }
}
